import { defineField, isArray, isDate, isMap, isObject, isSet, type Fields } from '../support/objects.js';
import { infoOf, storedNamesOf } from './members.js';

/** What an object holds, one level deep. */
export type Contents = ReadonlyMap<unknown, unknown>;

/** A kind of object that can change in place. */
export interface Kind<T = object> {
  read(value: T): Contents;
  write(value: T, contents: Contents): void;
  /** An object of the same class, to be written to. */
  blank(value: T): T;
}

const indexed = (values: Iterable<unknown>): Contents => new Map([...values].entries());

const LIST: Kind<unknown[]> = {
  read: indexed,
  write(list, contents) {
    list.length = 0;
    for (const element of contents.values()) list.push(element);
  },
  blank: () => [],
};

const DATE: Kind<Date> = {
  read: (date) => indexed([date.getTime()]),
  write: (date, contents) => date.setTime(contents.get(0) as number),
  blank: () => new Date(0),
};

const SET: Kind<Set<unknown>> = {
  read: indexed,
  write(set, contents) {
    set.clear();
    contents.forEach((element) => set.add(element));
  },
  blank: () => new Set(),
};

const MAP: Kind<Map<unknown, unknown>> = {
  read: (map) => new Map(map),
  write(map, contents) {
    map.clear();
    contents.forEach((value, key) => map.set(key, value));
  },
  blank: () => new Map(),
};

// Buffer's own slice gives a view of the same memory.
const copyBytes = (bytes: Uint8Array): Uint8Array => Uint8Array.prototype.slice.call(bytes);

/** As text, so that a file is one value to compare and not a million. */
const BYTES: Kind<Uint8Array> = {
  read: (bytes) => indexed([bytes.join()]),
  write(bytes, contents) {
    if (bytes.length > 0) bytes.set((contents.get(0) as string).split(',').map(Number));
  },
  blank: copyBytes,
};

const FIELDS: Kind<Fields> = {
  read(record) {
    const contents = new Map(Object.entries(record));
    // An attribute may be a pair of accessors over a private field.
    for (const name of storedNamesOf(infoOf(record))) if (name in record) contents.set(name, record[name]);
    return contents;
  },
  write(record, contents) {
    for (const key of Object.keys(record)) if (!contents.has(key)) delete record[key];
    for (const [key, value] of contents as ReadonlyMap<string, unknown>) {
      if (!(key in record) || (key === '__proto__' && !Object.hasOwn(record, key))) defineField(record, key, value);
      else if (!Object.is(record[key], value)) record[key] = value;
    }
  },
  blank(record) {
    // Fields of its own keep the class's setters from running on a copy that lacks their private state.
    const copy: Fields = Object.create(Object.getPrototypeOf(record));
    for (const name of storedNamesOf(infoOf(record))) defineField(copy, name, undefined);
    return copy;
  },
};

const isBytes = (value: unknown) => Object.prototype.toString.call(value) === '[object Uint8Array]';

/** Undefined for a value that is known by its identity alone. */
export function kindOf(value: unknown): Kind | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (isObject(value)) return FIELDS as Kind;
  if (isArray(value)) return LIST as Kind;
  if (isDate(value)) return DATE as Kind;
  if (isBytes(value)) return BYTES as Kind;
  return isSet(value) ? (SET as Kind) : isMap(value) ? (MAP as Kind) : undefined;
}

/** The value of each named member, and then the time of each that is a date. Undefined if another can change in place. */
export function flatValuesOf(record: object, names: readonly string[]): unknown[] | undefined {
  const values = new Array<unknown>(names.length * 2);
  for (let index = 0; index < names.length; index++) {
    const value = (values[index] = (record as Fields)[names[index]!]);
    if (typeof value !== 'object' || value === null) continue;
    if (!isDate(value)) return undefined;
    values[names.length + index] = value.getTime();
  }
  return values;
}

/** What the record and its dates held, by `flatValuesOf`. */
export function contentsOf(
  record: object,
  names: readonly string[],
  values: readonly unknown[],
): Map<object, Contents> {
  const contents = new Map<object, Contents>([[record, new Map(names.map((name, index) => [name, values[index]]))]]);
  for (const [index, value] of values.entries())
    if (isDate(value)) contents.set(value, indexed([values[names.length + index]]));
  return contents;
}
