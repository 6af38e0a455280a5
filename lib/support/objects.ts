/** Any class, abstract ones and those with constructor parameters included. */
export type AnyClass<Instance = object> = abstract new (...args: never) => Instance;

export type Fields = Record<PropertyKey, unknown>;

export type OneOrMany<T> = T | readonly T[];

export const NONE: readonly never[] = Object.freeze([]);

export const isString = (value: unknown): value is string => typeof value === 'string';

export const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean';

export const isFunction = (value: unknown): value is (...args: unknown[]) => unknown => typeof value === 'function';

export const isArray: (value: unknown) => value is readonly unknown[] = Array.isArray;

/** Arrow functions have no prototype, which tells a thunk from a class. */
export const isClass = (value: unknown): value is AnyClass => isFunction(value) && value.prototype !== undefined;

// Tags, unlike instanceof, also hold for values from another realm (an iframe, a Jest sandbox).
export const hasTag = (value: unknown, tag: string): boolean =>
  typeof value === 'object' && Object.prototype.toString.call(value) === tag;

export const isDate = (value: unknown): value is Date => value instanceof Date || hasTag(value, '[object Date]');

export const isRegExp = (value: unknown): value is RegExp => hasTag(value, '[object RegExp]');

export const isSet = (value: unknown): value is ReadonlySet<unknown> => hasTag(value, '[object Set]');

export const isMap = (value: unknown): value is ReadonlyMap<unknown, unknown> => hasTag(value, '[object Map]');

/** A plain object or a class instance, but no array, date, map or other built-in. */
export const isObject = (value: unknown): value is Fields => hasTag(value, '[object Object]');

export function isPlainObject(value: unknown): value is Fields {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export const isInstance = (value: unknown): value is Fields => isObject(value) && !isPlainObject(value);

/** Unlike assignment, this runs no setter, and keeps `__proto__` an ordinary key. */
export function defineField(record: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
}

/** A field that cannot be deleted, such as one of MobX's, becomes undefined. */
export function removeField(record: Fields, key: string): void {
  if (!Reflect.deleteProperty(record, key)) record[key] = undefined;
}

/** Keys through which an assignment could reach a prototype. */
export const isUnsafeKey = (key: unknown): boolean =>
  key === '__proto__' || key === 'constructor' || key === 'prototype';

/** The class of an instance, whatever its own `constructor` key says. */
export const classOf = (record: object): AnyClass => Object.getPrototypeOf(record)?.constructor ?? Object;

export const classNameOf = (Class: AnyClass): string => Class.name || '(anonymous class)';

export const toList = <T>(value: OneOrMany<T> | undefined): readonly T[] =>
  value === undefined ? NONE : isArray(value) ? (value as readonly T[]) : [value as T];

export const withoutUndefined = <T extends object>(object: T): T =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;

export const mapValues = (object: object, map: (value: unknown, key: string) => unknown): Fields =>
  Object.fromEntries(Object.keys(object).map((key) => [key, map((object as Fields)[key], key)]));

export function findDescriptor(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ?? findDescriptor(Object.getPrototypeOf(object), key);
}

/** What a class or its ancestors define under a key. What every object has, such as `toString`, does not count. */
export function memberDescriptor({ prototype }: AnyClass, key: PropertyKey): PropertyDescriptor | undefined {
  for (let holder = prototype; Object.getPrototypeOf(holder); holder = Object.getPrototypeOf(holder))
    if (Object.hasOwn(holder, key)) return Object.getOwnPropertyDescriptor(holder, key);
  return undefined;
}

interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

export function cached<Key, Value>(cache: Cache<Key, Value>, key: Key, build: (key: Key) => Value): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = build(key)));
  return value;
}

/** Unlike a #private field, such a one can be read through a proxy. Spreading, logs and comparisons pass over it. */
export function defineHidden(holder: object, key: symbol, value: unknown): void {
  Object.defineProperty(holder, key, { value, writable: true, configurable: true });
}

/** The method through which Node's `console.log` asks how to show an object. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');
