import { isEqual } from './compare.js';
import { cached, isArray, isDate, isObject } from './objects.js';

/** Equal values get the same text, and different ones seldom do. */
function fingerprintOf(value: unknown, depth = 0): string {
  if (typeof value === 'number' && Number.isInteger(value)) return `${BigInt(value)}`;
  if (isDate(value)) return `${value.getTime()}`;
  if (typeof value !== 'object' || value === null) return typeof value === 'function' ? '' : String(value);
  if (depth === MAX_DEPTH || !(isArray(value) || isObject(value))) return '';
  const entries = Object.entries(value).map(([key, inner]) => `${key}:${fingerprintOf(inner, depth + 1)}`);
  return `{${entries.sort()}}`;
}

/** Enough for data, and an end to records that lead back to themselves. */
const MAX_DEPTH = 6;

/** A set by `isEqual`, in which a search takes no longer as it grows. */
export class ValueSet {
  private readonly buckets = new Map<string, unknown[]>();

  constructor(values: Iterable<unknown> = []) {
    for (const value of values) this.add(value);
  }

  has(value: unknown): boolean {
    return !!this.buckets.get(fingerprintOf(value))?.some((member) => isEqual(member, value));
  }

  /** Tells whether the value was new. */
  add(value: unknown): boolean {
    const bucket = cached(this.buckets, fingerprintOf(value), (): unknown[] => []);
    return !bucket.some((member) => isEqual(member, value)) && bucket.push(value) > 0;
  }
}
