import { sizeOf } from './collections.js';
import { isEmptyIterable, isIterable } from './iterables.js';

export const isNil = (value: unknown): value is null | undefined => value === undefined || value === null;

/** Ruby's `[[:space:]]`. Unlike `\s`, it has U+0085 and lacks U+FEFF. */
export const SPACE_CHARACTERS = '\\t-\\r \\u0085\\u00a0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000';

const NOT_SPACE = new RegExp(`[^${SPACE_CHARACTERS}]`);

/** Rails' `blank?`: nil, `false`, text of spaces alone, or an empty array, plain object or iterable collection. */
export function isBlank(value: unknown): boolean {
  if (typeof value !== 'string') return isEmptyOrFalse(value);
  const first = value === '' ? 0 : value.charCodeAt(0);
  return !(first > 0x20 && first < 0x85) && !NOT_SPACE.test(value);
}

function isEmptyOrFalse(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return isNil(value) || value === false;
  if (Array.isArray(value)) return value.length === 0;
  return isIterable(value) ? isEmptyIterable(value) : sizeOf(value) === 0;
}
