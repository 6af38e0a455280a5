import { cached, isFunction, isObject, type Fields } from '../support/objects.js';

/**
 * Whether class-transformer should not touch a field. It would call one that holds a function, such as an event
 * handler, and go through an enclosing record once more for each record within it.
 */
export function isWithheld(record: object, name: PropertyKey, enclosing?: ReadonlySet<unknown>): boolean {
  const value = (record as Fields)[name];
  return (isFunction(value) && Object.hasOwn(record, name)) || enclosing?.has(value) === true;
}

/** The record without the fields that are withheld. */
export function inputOf(record: unknown, enclosing?: ReadonlySet<unknown>): unknown {
  if (!isObject(record) || !Object.keys(record).some((name) => isWithheld(record, name, enclosing))) return record;
  const bound = new Map<unknown, unknown>();
  return new Proxy(record, {
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Object.getOwnPropertyDescriptor(record, key);
      return descriptor?.configurable && isWithheld(record, key, enclosing)
        ? { ...descriptor, enumerable: false }
        : descriptor;
    },
    get(_, key) {
      const member = record[key];
      return isFunction(member) && key !== 'constructor' ? cached(bound, key, () => member.bind(record)) : member;
    },
  });
}
