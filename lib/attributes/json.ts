import { type Failure } from '../errors/failure.js';
import { wrongType, tooDeep, UNKNOWN_KEY } from '../errors/input-failures.js';
import { elementHop } from '../errors/trail.js';
import type { Segment } from '../support/collections.js';
import { defineField, isArray, isObject, isPlainObject, isUnsafeKey, type Fields } from '../support/objects.js';
import type { AttributeType } from './attribute-type.js';
import { isExhausted, leaveUnread, reject, Rejection, type Cast, type Reading } from './reading.js';

const NOT_JSON = wrongType('json');

const isJsonScalar = (value: unknown) =>
  value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

interface Copying {
  /**
   * For class-transformer: lets dates, files and the like through, takes an instance for its own properties,
   * and drops keys such as `valueOf`, which it would not copy but would trip over.
   */
  readonly isLenient: boolean;
  readonly rejectsUnsafeKeys: boolean;
}

/** A deep copy within the limits, without the keys that could reach a prototype. Stops at the first failure. */
export function copyTree(
  root: unknown,
  reading: Reading,
  rootDepth: number,
  { isLenient, rejectsUnsafeKeys }: Copying,
): unknown {
  const path: Segment[] = [];
  const refuse = (failed: Failure) => reject(reading, { ...failed, below: path.map(elementHop) }, root);
  const copy = (value: unknown): unknown => {
    if (isJsonScalar(value)) return value;
    const isList = isArray(value);
    if (!isList && !(isLenient ? isObject(value) : isPlainObject(value))) return isLenient ? value : refuse(NOT_JSON);
    if (rootDepth + path.length >= reading.settings.maxDepth) return reject(reading, tooDeep(reading.settings), root);
    const result = (isList ? [] : {}) as Fields;
    for (const key of isList ? value.keys() : Object.keys(value as Fields)) {
      reading.values++;
      if (isExhausted(reading)) return leaveUnread(reading, root);
      const element = (value as Fields)[key];
      const isDropped = isUnsafeKey(key) ? !rejectsUnsafeKeys : isLenient && key in Object.prototype;
      if (isDropped || (!isList && element === undefined)) continue;
      path.push(key);
      const copied = isUnsafeKey(key) ? refuse(UNKNOWN_KEY) : copy(element);
      path.pop();
      if (copied instanceof Rejection) return copied;
      // Plain assignment would fail on a key such as "toString" where Object.prototype is frozen.
      if (key in result) defineField(result, key, copied);
      else result[key] = copied;
    }
    return result;
  };
  return copy(root);
}

const cast: Cast = (input, reading, depth) => {
  if (input === undefined || (input === '' && reading.settings.coercion)) return undefined;
  return copyTree(input, reading, depth, {
    isLenient: false,
    rejectsUnsafeKeys: reading.settings.unknown === 'reject',
  });
};

const check: Cast = (value, reading, depth) => {
  const copy =
    value === undefined ? value : copyTree(value, reading, depth, { isLenient: false, rejectsUnsafeKeys: false });
  return copy instanceof Rejection ? copy : value;
};

export const jsonType: AttributeType = { name: 'json', expected: 'json', caster: () => cast, checker: () => check };
