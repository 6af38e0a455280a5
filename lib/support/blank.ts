import { sizeOf } from './collections.js';

export const isNil = (value: unknown): value is null | undefined => value === undefined || value === null;

/** Ruby's `[[:space:]]`. Unlike `\s`, it has U+0085 and lacks U+FEFF. */
export const SPACE_CHARACTERS = '\\t-\\r \\u0085\\u00a0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000';

const NOT_SPACE = new RegExp(`[^${SPACE_CHARACTERS}]`);

/** Rails' `blank?`: nil, `false`, text of spaces alone, or an empty array, Set, Map or plain object. */
export function isBlank(value: unknown): boolean {
  if (typeof value !== 'string') return isEmptyOrFalse(value);
  const first = value === '' ? 0 : value.charCodeAt(0);
  return !(first > 0x20 && first < 0x85) && !NOT_SPACE.test(value);
}

const isEmptyOrFalse = (value: unknown): boolean =>
  isNil(value) || value === false || (typeof value === 'object' && sizeOf(value) === 0);
