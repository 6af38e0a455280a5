import { cached, isClass, type AnyClass } from '../support/objects.js';

/** What Nest and its packages have recorded on a class or method, or on an ancestor. */
export const metadataOf = <Value>(key: string, target: object, member?: string): Value | undefined =>
  Reflect.getMetadata(key, target, member!) as Value | undefined;

/** Adds to a list of metadata, and gives the function that takes it out again. */
export function addMetadata(key: string, target: object, added: readonly unknown[], at: 'start' | 'end'): () => void {
  const current = () => metadataOf<unknown[]>(key, target) ?? [];
  Reflect.defineMetadata(key, at === 'start' ? [...added, ...current()] : [...current(), ...added], target);
  return () =>
    Reflect.defineMetadata(
      key,
      current().filter((each) => !added.includes(each)),
      target,
    );
}

/** The class, then its ancestors. */
export const ancestryOf = (Class: unknown): AnyClass[] =>
  isClass(Class) ? [Class, ...ancestryOf(Object.getPrototypeOf(Class))] : [];

/** The roots and every class that they lead to, each once. */
export function closureOf(roots: Iterable<AnyClass>, next: (Class: AnyClass) => Iterable<AnyClass>): AnyClass[] {
  const found = new Set(roots);
  for (const Class of found) for (const other of next(Class)) found.add(other);
  return [...found];
}

export function memoized<Key extends object, Value>(build: (key: Key) => Value): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => cached(cache, key, build);
}
