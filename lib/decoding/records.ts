import { isArray, isMap, isObject, isPlainObject, type AnyClass, type Fields } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { taggedClass } from '../types/tags.js';

export type MapRecord = (type: AttributeType, value: Fields, original: unknown) => unknown;

/** Rebuilds the collections in a value, with `map` applied to its records. `original` is followed alongside. */
export function mapRecords(type: AttributeType, value: unknown, original: unknown, map: MapRecord): unknown {
  const { element } = type;
  if (!type.classes) return value;
  if (!element) return isObject(value) ? map(type, value, original) : value;
  const mapElement = (each: unknown, key: unknown) =>
    mapRecords(element, each, (original as Fields | null | undefined)?.[key as string], map);
  if (type.name === 'list') return isArray(value) ? value.map(mapElement) : value;
  if (!isMap(value) && !isPlainObject(value)) return value;
  const entries = (isMap(value) ? [...value] : Object.entries(value)).map(
    ([key, each]) => [key, mapElement(each, key)] as const,
  );
  return type.name === 'map' && (isMap(value) || original === undefined)
    ? new Map(entries)
    : Object.fromEntries(entries);
}

/** Undefined where the value is an instance already, or has no known tag. */
export const classToBuild = (type: AttributeType, value: Fields): AnyClass | undefined =>
  !isPlainObject(value) ? undefined : type.tags ? taggedClass(type, value) : type.classes![0];
