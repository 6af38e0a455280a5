import { misuse } from '../support/misuse.js';
import { classNameOf, isClass, isFunction, type AnyClass } from '../support/objects.js';
import type { Method, Site } from './declaration.js';
import { ownMetadata } from './store.js';

/** One application of a decorator. */
export interface Application {
  readonly site: Site;
  /** What the declarations are stored under. */
  readonly owner: object;
  /** What the decorator must return. */
  result?: unknown;
}

const STATIC = 'is static, and only instances are checked. Move it to an instance member.';

export function applicationOf(title: string, target: unknown, context: unknown, descriptor: unknown): Application {
  return typeof context === 'object' && context !== null
    ? standard(title, target, context as DecoratorContext)
    : legacy(
        title,
        target,
        context as string | symbol | undefined,
        descriptor as PropertyDescriptor | number | undefined,
      );
}

function legacy(
  title: string,
  target: unknown,
  key: string | symbol | undefined,
  descriptor?: PropertyDescriptor | number,
): Application {
  const Class = isClass(target) || key === undefined ? target : (target as object | undefined)?.constructor;
  if (!isClass(Class) || typeof descriptor === 'number')
    misuse(title, `write it, with its parentheses, on a class or a member: ${title}().`);
  const name = key === undefined ? classNameOf(Class) : `${classNameOf(Class)}.${String(key)}`;
  if (key !== undefined && Class === target) misuse(`${title} on ${name}`, `the member ${STATIC}`);
  const kind =
    key === undefined
      ? 'class'
      : isFunction(descriptor?.value)
        ? 'method'
        : (descriptor?.get ?? descriptor?.set)
          ? 'getter'
          : 'field';
  return {
    owner: Class,
    site: {
      kind,
      key: key ?? '',
      name,
      onClass: (callback) => callback(Class),
      wrapMethod(wrap) {
        descriptor!.value = wrap(descriptor!.value);
      },
    },
  };
}

function standard(title: string, target: unknown, context: DecoratorContext): Application {
  const name = String(context.name ?? '');
  const metadata = context.metadata as object | undefined;
  if (context.kind === 'class') return legacy(title, target, undefined);
  if (!metadata) misuse(`${title} on ${name}`, 'the compiler gave no decorator metadata. Use TypeScript 5.2 or later.');
  if (context.static) misuse(`${title} on ${name}`, `the member ${STATIC}`);
  let method = target as Method;
  const application: Application = {
    owner: metadata,
    site: {
      kind: context.kind === 'field' || context.kind === 'method' ? context.kind : 'getter',
      key: context.name,
      name,
      readPrivate: context.private ? (context as ClassFieldDecoratorContext).access.get : undefined,
      onClass(callback) {
        let called = false;
        context.addInitializer(function (this: unknown) {
          if (called) return;
          called = true;
          let Class = (this as object).constructor as AnyClass;
          while (ownMetadata(Class) !== metadata) Class = Object.getPrototypeOf(Class);
          callback(Class);
        });
      },
      wrapMethod(wrap) {
        application.result = method = wrap(method);
      },
    },
  };
  return application;
}

/** The type that `emitDecoratorMetadata` recorded for a member, if it is on. */
export const designType = (Class: AnyClass, key: string): unknown =>
  Reflect.getMetadata('design:type', Class.prototype, key);
