import type { Failure } from '../errors/failure.js';
import { tooDeep, UNKNOWN_KEY, wrongType } from '../errors/input-failures.js';
import { elementPlace, type Place } from '../messages/place.js';
import { Rejection } from '../run/notes.js';
import { isExhausted, leaveUnread, reject } from '../run/reading.js';
import type { Run } from '../run/run.js';
import type { Segment } from '../support/collections.js';
import { defineField, isArray, isObject, isPlainObject, isUnsafeKey, type Fields } from '../support/objects.js';
import type { AttributeType } from './attribute-type.js';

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
  run: Run,
  rootDepth: number,
  { isLenient, rejectsUnsafeKeys }: Copying,
): unknown {
  const path: Segment[] = [];
  const refuse = (failed: Failure) =>
    reject(
      run,
      { ...failed, below: path.reduce<Place | undefined>((parent, key) => elementPlace(key, parent), undefined) },
      root,
    );
  const copy = (value: unknown): unknown => {
    if (isJsonScalar(value)) return value;
    const isList = isArray(value);
    if (!isList && !(isLenient ? isObject(value) : isPlainObject(value))) return isLenient ? value : refuse(NOT_JSON);
    if (rootDepth + path.length >= run.settings.maxDepth) return reject(run, tooDeep(run.settings), root);
    const result = (isList ? [] : {}) as Fields;
    for (const key of isList ? value.keys() : Object.keys(value as Fields)) {
      run.values++;
      if (isExhausted(run)) return leaveUnread(run, root);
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

export const jsonType: AttributeType = {
  name: 'json',
  expected: 'json',
  takesNull: true,
  cast: (input, run, depth, { rejectsUnknown }) =>
    input === undefined ? input : copyTree(input, run, depth, { isLenient: false, rejectsUnsafeKeys: rejectsUnknown }),
  check: (value, run, depth) =>
    value === undefined ? value : copyTree(value, run, depth, { isLenient: false, rejectsUnsafeKeys: false }),
};
