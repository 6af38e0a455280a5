import { isEqual } from './compare.js';
import { cached, isArray, isDate, isObject, NONE } from './objects.js';

/** Equal values get the same text, and different ones seldom do. `holders` ends a record that leads back to itself. */
function fingerprintOf(value: unknown, holders: readonly unknown[] = NONE): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Number.isInteger(value)) return `${BigInt(value as number)}`;
  if (isDate(value)) return `@${value.getTime()}`;
  if (typeof value !== 'object' || value === null) return typeof value === 'function' ? '' : String(value);
  if (holders.length === MAX_DEPTH || holders.includes(value) || !(isArray(value) || isObject(value))) return '';
  const within = [...holders, value];
  const entries = Object.entries(value).map(([key, inner]) => JSON.stringify(key) + fingerprintOf(inner, within));
  return `${isArray(value) ? '[' : '{'}${entries.sort()}}`;
}

/** As deep as `isEqual` looks. */
const MAX_DEPTH = 100;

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
