import { misuse } from '../support/misuse.js';
import { classNameOf, hasTag, isClass, isFunction, type AnyClass } from '../support/objects.js';
import type { Application, Method, Site } from './declaration.js';
import { ownMetadata } from './store.js';

export const UNCALLED = 'write it, with its parentheses, on a class or a member.';
const OUTDATED = 'set "experimentalDecorators": true in tsconfig.json.';
const STATIC = 'the member is static. Use an instance member.';

export function siteOf(title: string, application: Application): Site {
  const { target, context, descriptor } = application;
  const isStandard = typeof context === 'object';
  if (isStandard && context.kind !== 'class') {
    const { kind, name: key, metadata } = context;
    const name = String(key);
    if (!metadata) misuse(`${title} on ${name}`, `use TypeScript 5.2 or later, or ${OUTDATED}`);
    if (context.static) misuse(`${title} on ${name}`, STATIC);
    const readPrivate = context.private ? (context as ClassFieldDecoratorContext).access.get : undefined;
    return {
      kind: kind === 'field' || kind === 'method' ? kind : 'getter',
      key,
      name,
      owner: metadata,
      readPrivate,
      application,
    };
  }
  // Turbopack and SWC default to a withdrawn proposal, in which a decorator gets one such object.
  if (hasTag(target, '[object Descriptor]')) misuse(title, OUTDATED);
  // On a class, the two dialects agree.
  const key = isStandard ? undefined : context;
  const Class = isClass(target) || key === undefined ? target : (target as object | undefined)?.constructor;
  if (!isClass(Class) || typeof descriptor === 'number') misuse(title, UNCALLED);
  if (key === undefined) return { kind: 'class', key: '', name: classNameOf(Class), owner: Class, application };
  const name = `${classNameOf(Class)}.${String(key)}`;
  if (Class === target) misuse(`${title} on ${name}`, STATIC);
  const kind = isFunction(descriptor?.value) ? 'method' : (descriptor?.get ?? descriptor?.set) ? 'getter' : 'field';
  return { kind, key, name, owner: Class, application };
}

/** Calls back once with the decorated class, no later than when it is first constructed. */
export function onClass({ owner, application }: Site, callback: (Class: AnyClass) => void): void {
  if (isClass(owner)) return callback(owner);
  let isCalled = false;
  (application.context as ClassFieldDecoratorContext<object>).addInitializer(function () {
    if (isCalled) return;
    isCalled = true;
    let Class = this.constructor as AnyClass;
    while (ownMetadata(Class) !== owner) Class = Object.getPrototypeOf(Class);
    callback(Class);
  });
}

/** Swaps the decorated method for a wrapper. */
export function wrapMethod({ owner, application }: Site, wrap: (method: Method) => Method): void {
  const descriptor = application.descriptor as PropertyDescriptor;
  if (isClass(owner)) descriptor.value = wrap(descriptor.value);
  else application.result = wrap(application.target as Method);
}

/** The type that `emitDecoratorMetadata` recorded for a member, if it is on. */
export const designType = (Class: AnyClass, key: string): unknown =>
  Reflect.getMetadata('design:type', Class.prototype, key);
