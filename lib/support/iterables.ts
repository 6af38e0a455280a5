import { isFunction } from './objects.js';

/** Any object that `for…of` can go through. */
export const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && isFunction((value as Partial<Iterable<unknown>> | null)?.[Symbol.iterator]);

/** Reading it would use it up: it is an iterator, such as a generator's, or always hands out the same one. */
export const isOneShot = (value: Iterable<unknown>): boolean => value[Symbol.iterator]() === value[Symbol.iterator]();

/** False where it cannot be told without loss, or at all: an ORM's collection may throw until it is loaded. */
export function isEmptyIterable(value: Iterable<unknown>): boolean {
  try {
    if (isOneShot(value)) return false;
    for (const _ of value) return false;
    return true;
  } catch {
    return false;
  }
}
