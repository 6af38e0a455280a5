import { isArray, isDate, isObject, isPlainObject } from './objects.js';

/** The kinds of value that have an order. */
export type Comparable = number | bigint | string | Date;

const isNumeric = (value: unknown): value is number | bigint => typeof value === 'number' || typeof value === 'bigint';

/** Ruby's `<=>`: negative, zero or positive, or undefined where the two have no order. */
export function compare(a: unknown, b: unknown): number | undefined {
  if (isNumeric(a) && isNumeric(b)) return a < b ? -1 : a > b ? 1 : a <= b ? 0 : undefined;
  if (typeof a === 'string' && typeof b === 'string') return compareCodePoints(a, b);
  return isDate(a) && isDate(b) ? compare(a.getTime(), b.getTime()) : undefined;
}

export const isComparable = (value: unknown): value is Comparable => compare(value, value) === 0;

/** Equality by value for dates, and across numbers and bigints. */
const isSame = (a: unknown, b: unknown): boolean => a === b || (typeof a !== 'string' && compare(a, b) === 0);

/** `isSame`, also by content for arrays and objects. It gives up at a depth that only a cycle or an attack has. */
export function isEqual(a: unknown, b: unknown, depth = 100): boolean {
  if (isSame(a, b)) return true;
  if (depth === 0) return false;
  if (isArray(a) && isArray(b))
    return a.length === b.length && a.every((element, index) => isEqual(element, b[index], depth - 1));
  if (!isObject(a) || !isObject(b)) return false;
  const keys = Object.keys(a);
  // An instance without keys may differ in what it keeps private.
  if (keys.length === 0) return isPlainObject(a) && isPlainObject(b) && Object.keys(b).length === 0;
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isEqual(a[key], b[key], depth - 1))
  );
}

// `<` compares UTF-16 units, which would sort an emoji before U+FFFD.
function compareCodePoints(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

export const DAY = 86_400_000;

/** An instant as the calendar date that it falls on in UTC, for comparing with one. Anything else stays as it is. */
export const dayOf = <T>(value: T): T | Date =>
  isDate(value) ? new Date(Math.floor(value.getTime() / DAY) * DAY) : value;
