import { misuse } from '../support/misuse.js';
import { isClass, isFunction, type Fields } from '../support/objects.js';
import type { Caller } from './caller.js';

const hasMethod = (object: unknown, name: string): boolean => isFunction((object as Fields | null | undefined)?.[name]);

export const hookCaller =
  (holder: object, hook: string): Caller =>
  (record, first, second) =>
    (holder as Record<string, Caller>)[hook]!(record, first, second);

/** A function, or an object or class with a method named for the hook. A class with an instance method is constructed once. */
export function callerOf(target: unknown, hook: string, where: string): Caller {
  if (hasMethod(target, hook)) return hookCaller(target as object, hook);
  if (isClass(target) && hasMethod(target.prototype, hook)) return hookCaller(new (target as new () => object)(), hook);
  if (isFunction(target) && !/^class\b/.test(Function.prototype.toString.call(target))) return target;
  return misuse(where, `on a class it needs a function, or an object or class with a ${hook}() method.`);
}
