import type { Fields } from '../support/objects.js';

/** What class-transformer wrote for one object: the key and the value, by the name of the member. */
export type Written = ReadonlyMap<string, readonly [key: string, value: unknown]>;

/** Its own fields were written and no others, which no `@Transform` would do. An object may be missing for a cycle. */
export const wasCopiedWhole = (record: Fields, written: Written): boolean =>
  [...written.keys()].every((name) => Object.hasOwn(record, name)) &&
  Object.entries(record).every(([name, value]) => written.has(name) || /object|function|undefined/.test(typeof value));

/** Objects count as alike, since each conversion makes its own. */
export const looksAlike = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (typeof a === 'object' && typeof b === 'object' && !!a && !!b);

export const isSameWriting = (a: Written, b: Written, isSkipped: (name: string) => boolean): boolean =>
  [...a.keys(), ...b.keys()].every((name) => looksAlike(a.get(name)?.[1], b.get(name)?.[1]) || isSkipped(name));
