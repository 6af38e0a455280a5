import { misuse } from '../support/misuse.js';
import {
  isClass,
  isFunction,
  isObject,
  memberDescriptor,
  toList,
  type AnyClass,
  type OneOrMany,
} from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import type { AnyContext, Decorator, Given } from './decorator-types.js';
import { appending } from './store.js';

/** Decorators from other libraries are welcome too, if they speak the legacy dialect. */
type Decorators<Target> = OneOrMany<
  Decorator<Target, AnyContext> | PropertyDecorator | MethodDecorator | ClassDecorator
>;

/**
 * Applies decorators without decorator syntax, in the order given, and returns the class.
 * @example decorate(User, { name: [Presence()], tidy: [BeforeValidation()] }, [AtLeastOneOf(['email', 'phone'])])
 */
export function decorate<Class extends AnyClass>(
  Class: Class,
  members: Readonly<Record<string, Decorators<Given<InstanceType<Class>>>>>,
  classDecorators?: Decorators<Given<InstanceType<Class>>>,
  ...surplus: []
): Class {
  refuseSurplus('decorate', surplus);
  if (!isClass(Class) || !isObject(members))
    misuse('decorate', 'give a class, then an object such as { name: [Presence()] }.');
  appending(Class, () => {
    for (const [key, decorators] of Object.entries(members))
      decorateMember(Class, key, checked(`${Class.name}.${key}`, decorators));
    for (const decorator of checked<ClassDecorator>(Class.name, classDecorators))
      refuseUncalled(decorator(Class), Class);
  });
  return Class;
}

function decorateMember(Class: AnyClass, key: string, decorators: MethodDecorator[]): void {
  const original = memberDescriptor(Class, key);
  let descriptor = original && { ...original };
  for (const decorator of decorators)
    descriptor = refuseUncalled(decorator(Class.prototype, key, descriptor!), Class, key) ?? descriptor;
  if (descriptor && descriptor.value !== original?.value) Object.defineProperty(Class.prototype, key, descriptor);
}

/** `Presence` in place of `Presence()` gives a decorator back, and would declare nothing. */
function refuseUncalled<Result>(result: Result | void, Class: AnyClass, key?: string): Result | undefined {
  if (isFunction(result) && !isClass(result))
    misuse(`decorate on ${Class.name}${key ? `.${key}` : ''}`, 'write Presence(), not Presence.');
  return result as Result | undefined;
}

/** From the bottom up, as decorator syntax applies them. */
function checked<Fn = MethodDecorator>(name: string, decorators: unknown): Fn[] {
  const list = toList(decorators);
  if (!list.every(isFunction)) misuse(`decorate on ${name}`, 'give an array of decorators, such as [Presence()].');
  return [...list].reverse() as Fn[];
}
