import { isArray, isMap, isPlainObject, isSet } from './objects.js';
import { print } from './print.js';

/** One step of a path: a property name, a map key or an index. */
export type Segment = string | number;

export interface Elements {
  readonly values: readonly unknown[];
  /** Absent where the elements are known by position. */
  readonly keys?: readonly Segment[];
}

/** The contents of an array, Set, Map or plain object; undefined for anything else. */
export function elementsOf(value: unknown): Elements | undefined {
  if (isArray(value)) return { values: value };
  if (isSet(value)) return { values: [...value] };
  if (isMap(value)) return { values: [...value.values()], keys: [...value.keys()].map(toSegment) };
  return isPlainObject(value) ? { values: Object.values(value), keys: Object.keys(value) } : undefined;
}

export function sizeOf(value: unknown): number | undefined {
  if (isArray(value)) return value.length;
  if (isSet(value) || isMap(value)) return value.size;
  return isPlainObject(value) ? Object.keys(value).length : undefined;
}

const toSegment = (key: unknown): Segment => (typeof key === 'number' || typeof key === 'string' ? key : print(key));
