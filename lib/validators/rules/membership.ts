import { isNil } from '../../support/blank.js';
import { dayOf, isEqual } from '../../support/compare.js';
import { compareAsDecimals, toDecimal } from '../../support/decimal.js';
import { isArray, isSet } from '../../support/objects.js';
import type { OptionTypes } from '../../support/options.js';
import { isOrderedRange, isRange, Range } from '../../support/range.js';
import { ValueSet } from '../../support/value-set.js';
import { dynamic, isDynamic, type Dynamic } from '../dynamic.js';
import type { RuleContext } from '../rule.js';
import type { Surely } from '../surely.js';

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

const isDecimal = (context?: RuleContext) => context?.type === 'decimal' || context?.elementType === 'decimal';

/** Text, numbers and booleans that are members as they stand. */
export function surelyAmong(list: unknown, context?: RuleContext): Surely[] {
  if (isDecimal(context) || !(isArray(list) || isSet(list))) return [];
  const kinds = new Set([...list].map((member) => typeof member));
  return (['string', 'number', 'boolean'] as const).filter((is) => kinds.has(is)).map((is) => ({ is, among: list }));
}

/** Undefined where the list, having come from the record, is no list. */
export function memberTest(list: unknown, context?: RuleContext): MemberTest | undefined {
  if (!isRange(list) && !isArray(list) && !isSet(list)) return undefined;
  if (isRange(list) && [context?.type, context?.elementType].includes('date')) {
    const days = new Range(dayOf(list.from), dayOf(list.to), list.exclusive);
    return (value) => days.covers(value);
  }
  if (isRange(list))
    return isDecimal(context) ? decimalRangeTest(list) : (value) => list.covers(value) && fitsTextRange(list, value);
  const keyOf = isDecimal(context) ? decimalKey : nilAsNull;
  const search: MemberTest = (value) =>
    (!isDecimal(context) && (isArray(list) ? list.includes(value) : list.has(value))) ||
    ((typeof value !== 'string' || isDecimal(context)) &&
      [...list].some((member) => isEqual(keyOf(member), keyOf(value))));
  // A declared list may change between runs. One from the record lasts for one, and may be as long as the input.
  if (!context || !isDynamic(context.declared.in ?? context.declared.within)) return search;
  let searches = 0;
  let members: ValueSet | undefined;
  return (value) =>
    ++searches < SEARCHES_BEFORE_INDEX
      ? search(value)
      : (members ??= new ValueSet([...list].map(keyOf))).has(keyOf(value));
}

const SEARCHES_BEFORE_INDEX = 16;

const nilAsNull = (value: unknown) => value ?? null;

/** What is no decimal equals nothing. */
const decimalKey = (value: unknown) => (isNil(value) ? null : (toDecimal(value) ?? NaN));

/** A decimal is text, but `'1.50'` is 1.5 all the same. */
function decimalRangeTest({ from, to, exclusive }: Range): MemberTest {
  const order = (value: unknown, bound: unknown) =>
    compareAsDecimals(value, bound) ?? (typeof bound === 'number' && !isNil(value) ? -bound : NaN);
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
