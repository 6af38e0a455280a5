import { isNil } from '../../support/blank.js';
import { isEqual } from '../../support/compare.js';
import { compareAsDecimals } from '../../support/decimal.js';
import { isArray, isSet } from '../../support/objects.js';
import type { OptionTypes } from '../../support/options.js';
import { isOrderedRange, isRange, type Range } from '../../support/range.js';
import { dynamic, type Dynamic } from '../dynamic.js';
import type { RuleContext } from '../rule.js';

/** The values that `@Inclusion` allows or `@Exclusion` reserves. */
export type List = readonly unknown[] | ReadonlySet<unknown> | Range;

/** Options of `@Inclusion` and `@Exclusion`. Give one of the two. */
export interface ListOptions {
  readonly in?: Dynamic<List>;
  /** Another name for `in`. */
  readonly within?: Dynamic<List>;
}

const LIST = dynamic([
  'an array, a Set, an ascending range()',
  (value) => isArray(value) || isSet(value) || isOrderedRange(value),
]);

export const LIST_OPTIONS: OptionTypes = { in: LIST, within: LIST };

export const checkListOptions = (options: ListOptions): string | false =>
  (options.in === undefined) === (options.within === undefined) && 'give exactly one of "in" and "within".';

type MemberTest = (value: unknown) => boolean;

/** Undefined where the list, having come from the record, is no list. */
export function memberTest(list: unknown, context?: RuleContext): MemberTest | undefined {
  if (!isRange(list) && !isArray(list) && !isSet(list)) return undefined;
  if (context?.type === 'decimal' || context?.elementType === 'decimal') return decimalTest(list);
  if (isRange(list)) return (value) => list.covers(value) && fitsTextRange(list, value);
  const has: MemberTest = isArray(list) ? (value) => list.includes(value) : (value) => list.has(value);
  return (value) => has(value) || (typeof value !== 'string' && hasEquivalent(list, has, value));
}

/** Null stands for undefined, a date for an equal date, and 1 for 1n. */
function hasEquivalent(list: Iterable<unknown>, has: MemberTest, value: unknown): boolean {
  if (isNil(value)) return has(null) || has(undefined);
  if (typeof value === 'number') return Number.isInteger(value) && has(BigInt(value));
  if (typeof value === 'bigint') return isEqual(Number(value), value) && has(Number(value));
  return typeof value === 'object' && [...list].some((member) => isEqual(member, value));
}

/** A decimal is text, but `'1.50'` is 1.5 all the same. */
function decimalTest(list: List): MemberTest {
  const order = (value: unknown, bound: unknown) =>
    compareAsDecimals(value, bound) ?? (typeof bound === 'number' && !isNil(value) ? -bound : NaN);
  if (!isRange(list))
    return (value) =>
      [...list].some((member) => (isNil(value) ? isNil(member) : compareAsDecimals(value, member) === 0));
  const { from, to, exclusive } = list;
  return (value) =>
    order(value, from ?? -Infinity) >= 0 &&
    (exclusive ? order(value, to ?? Infinity) < 0 : order(value, to ?? Infinity) <= 0);
}

const ALPHABETS = [/^[a-z]+$/, /^[A-Z]+$/, /^\d+$/];

// As in Ruby, "abc" and "b!" sort between "a" and "zz" but are not among them.
function fitsTextRange({ from, to }: Range, value: unknown): boolean {
  if (typeof from !== 'string' || typeof to !== 'string') return true;
  const text = value as string;
  const alphabet = ALPHABETS.find((each) => each.test(from + to));
  return text.length >= from.length && text.length <= to.length && (alphabet?.test(text) ?? true);
}

/** An array or a Set is judged by its elements. */
export const elementsToJudge = (value: unknown): readonly unknown[] =>
  isArray(value) ? value : isSet(value) ? [...value] : [value];
