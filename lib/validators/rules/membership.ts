import { isNil } from '../../support/blank.js';
import { isEqual } from '../../support/compare.js';
import { isArray, isSet } from '../../support/objects.js';
import type { OptionTypes } from '../../support/options.js';
import { isOrderedRange, isRange, type Range } from '../../support/range.js';
import { dynamic, type Dynamic } from '../dynamic.js';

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

/** Undefined where the list, having come from the record, is no list. */
export function memberTest(list: unknown): ((value: unknown) => boolean) | undefined {
  if (isRange(list)) return (value) => list.covers(value) && fitsTextRange(list, value);
  if (isArray(list)) return (value) => list.includes(value) || hasEquivalent(list, value);
  return isSet(list) ? (value) => list.has(value) || hasEquivalent(list, value) : undefined;
}

/** Null stands for undefined, a date for an equal date, and 1 for 1n. */
function hasEquivalent(list: Iterable<unknown>, value: unknown): boolean {
  if (typeof value === 'string' || typeof value === 'boolean') return false;
  for (const member of list) if (isNil(value) ? isNil(member) : isEqual(member, value)) return true;
  return false;
}

// As in Ruby, "abc" sorts between "a" and "z" but is not one of them.
const fitsTextRange = ({ from, to }: Range, value: unknown): boolean =>
  typeof from !== 'string' ||
  typeof to !== 'string' ||
  ((value as string).length >= from.length && (value as string).length <= to.length);

/** An array or a Set is judged by its elements. */
export const elementsToJudge = (value: unknown): readonly unknown[] =>
  isArray(value) ? value : isSet(value) ? [...value] : [value];
