import { compare, isComparable, type Comparable } from './compare.js';
import { DefinitionError } from './misuse.js';
import { BOOLEAN, checkOptions } from './options.js';
import { print } from './print.js';
import { refuseSurplus } from './surplus.js';

/** A span of numbers, strings or dates, made by `range()`. */
export class Range<T extends Comparable = Comparable> {
  constructor(
    readonly from: T | null,
    readonly to: T | null,
    readonly exclusive: boolean,
  ) {}

  /** Whether the value lies within. A value of another type does not. */
  covers(value: unknown, ...surplus: []): boolean {
    refuseSurplus('range.covers', surplus);
    if (this.from !== null && !((compare(value, this.from) ?? -1) >= 0)) return false;
    if (this.to === null) return true;
    const order = compare(value, this.to) ?? 1;
    return this.exclusive ? order < 0 : order <= 0;
  }

  toString(): string {
    return `${print(this.from)}${this.exclusive ? '...' : '..'}${print(this.to)}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

/** The spans that have both their ends. */
const ranges = new WeakSet<object>();

type Widened<T> = T extends number ? number : T extends string ? string : T extends bigint ? bigint : Date;

/**
 * A span for `in` options. `null` leaves an end open, and `exclusive` leaves `to` out.
 * @example range(8, 72); range(0, 1, { exclusive: true }); range(18, null)
 */
export function range<T extends Comparable>(
  from: T | null,
  to: Widened<T> | T | null,
  options?: { readonly exclusive?: boolean },
  ...surplus: []
): Range<Widened<T>> {
  refuseSurplus('range', surplus);
  const { exclusive = false } = checkOptions('range', options, { exclusive: BOOLEAN });
  const span = new Range(from ?? null, to ?? null, exclusive);
  // An end that is missing from the data is no open end. Such a span is no range to any rule, so nothing passes it.
  if (from === undefined || to === undefined) return span as Range<Widened<T>>;
  const ends = [span.from, span.to].filter((end) => end !== null);
  if (ends.length === 0 || !ends.every(isComparable) || compare(ends[0], ends.at(-1)) === undefined) {
    throw new DefinitionError(`range(${span}): give two numbers, strings or dates, or one and null for an open end.`);
  }
  ranges.add(Object.freeze(span));
  return span as Range<Widened<T>>;
}

export const isRange = (value: unknown): value is Range => ranges.has(value as object);

/** A range that ends before it starts can come from data, but is a mistake when written in a declaration. */
export const isOrderedRange = (value: unknown): value is Range =>
  isRange(value) && (value.from === null || value.covers(value.from));
