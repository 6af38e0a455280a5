import { misuse } from './misuse.js';
import { isFunction, isPlainObject, type Fields } from './objects.js';

/**
 * Throws if options follow a function's last parameter. Anything else there is what a caller such as `map` or
 * `JSON.stringify` hands to every callback: an index, a key, an event.
 */
export function refuseSurplus(where: string, [first]: readonly unknown[]): void {
  const [key] = isPlainObject(first) ? Object.keys(first) : [];
  if (key !== undefined) misuse(where, `unknown option "${key}", in an argument that it does not take.`);
}

/** The same for each method of a class. None may have a default value, which would hide a parameter from its `length`. */
export function refuseSurplusOfMethods(owner: string, prototype: object): void {
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!isFunction(value) || name === 'constructor') continue;
    // A function's length is slow to read.
    const { length } = value;
    (prototype as Fields)[name] = function (this: object, ...args: unknown[]) {
      if (args.length > length) refuseSurplus(`${owner}.${name}`, args.slice(length));
      return value.apply(this, args);
    };
  }
}
