import { compareDecimals, toDecimal } from '../support/decimal.js';
import { isArray, isRegExp, isSet, isString, toList, type Fields } from '../support/objects.js';
import { isRange, type Range } from '../support/range.js';
import { isDynamic } from '../validators/dynamic.js';
import { lengthBounds } from '../validators/rules/length.js';
import { operatorsIn } from '../validators/rules/ordering.js';
import { all, not, oneOfValues, type Fragment } from './fragments.js';
import { patternFragment } from './patterns.js';
import { blankIn, presentIn, type Seen } from './shape.js';

// What each built-in rule asks of one form of a value. Options that come from the record are passed over.

export type Translate = (options: Fields, seen: Seen) => Fragment;

const NUMERIC_TEXT = '^[\\t-\\r ]*[+-]?(\\d+(\\.\\d+)?|\\.\\d+)([eE][+-]?\\d+)?[\\t-\\r ]*$';
const WHOLE_TEXT = '^[+-]?\\d+$';
const SIZE_UNITS: Partial<Record<Seen, string>> = {
  text: 'Length',
  decimalText: 'Length',
  list: 'Items',
  dictionary: 'Properties',
};

const isText = (seen: Seen) => seen === 'text' || seen === 'decimalText';
const isCollection = (seen: Seen) => seen === 'list' || seen === 'dictionary';

export const presence: Translate = (_, seen) => presentIn(seen);

export const absence: Translate = (_, seen) => blankIn(seen);

export const length: Translate = (options, seen) => {
  const unit = SIZE_UNITS[seen];
  if (!unit || (options.tokenizer && isText(seen))) return undefined;
  const { is, minimum, maximum } = lengthBounds(options);
  const limit = (end: string, bound: unknown) => (Number.isFinite(bound) ? { [`${end}${unit}`]: bound } : undefined);
  return all([limit('min', minimum), limit('max', maximum), limit('min', is), limit('max', is)]);
};

export const format: Translate = (options, seen) => {
  const pattern = options.with ?? options.without;
  if (isCollection(seen)) return false;
  return isText(seen) && isRegExp(pattern) ? patternFragment(pattern, options.with !== undefined) : undefined;
};

export const inclusion: Translate = (options, seen) => members(options.in ?? options.within, seen);

export const exclusion: Translate = (options, seen) => not(members(options.in ?? options.within, seen));

export const acceptance: Translate = ({ accept }, seen) => members(toList(accept), seen);

export const numericality: Translate = (options, seen) => {
  if (isCollection(seen) || (options.onlyNumeric && (isText(seen) || seen === 'decimalNumber'))) return false;
  if (isText(seen) && options.onlyInteger === true) return { pattern: WHOLE_TEXT };
  if (seen === 'text') return { pattern: NUMERIC_TEXT };
  const places = options.maxDecimalPlaces;
  // For a number there is `multipleOf`, but validators divide in floating point, and refuse 0.07 as a multiple of 0.01.
  if (seen === 'decimalText' && places !== undefined) return { pattern: `^[^.]*(\\.\\d{0,${places}}0*)?$` };
  if (seen !== 'number' && seen !== 'decimalNumber') return undefined;
  return all([
    options.onlyInteger === true || places === 0 || options.odd || options.even ? { type: 'integer' } : undefined,
    options.even ? { multipleOf: 2 } : options.odd ? { not: { multipleOf: 2 } } : undefined,
    ...orderIn(options, exactNumber),
    isRange(options.in) ? span(options.in) : undefined,
  ]);
};

export const comparison: Translate = (options, seen) => {
  // Anything is other than a bound that turns out to be nil.
  if (isCollection(seen)) return isDynamic(options.otherThan) ? presentIn(seen) : false;
  if (seen === 'number' || seen === 'decimalNumber')
    return all(orderIn(options, (bound) => (isString(bound) ? undefined : exactNumber(bound))));
  const { otherThan } = options;
  // Text that a value must equal may be a secret, and is left out.
  return seen === 'text'
    ? all([presentIn(seen), isString(otherThan) ? { not: { enum: [otherThan] } } : undefined])
    : undefined;
};

export const distinct: Translate = ({ by }, seen) =>
  isCollection(seen)
    ? seen === 'list' && by === undefined
      ? { uniqueItems: true }
      : undefined
    : seen === 'built'
      ? undefined
      : false;

/** Exactly the values of a form that are in a list or range; undefined where that cannot be said. */
function members(list: unknown, seen: Seen): Fragment {
  if (isRange(list)) {
    const ends = [list.from, list.to].filter((end) => end !== null);
    if (isText(seen)) return ends.some(isString) ? undefined : false;
    if (seen !== 'number') return isCollection(seen) ? false : undefined;
    if (ends.some((end) => isString(end) || typeof end === 'object')) return false;
    return ends.every((end) => exactNumber(end) !== undefined || Math.abs(Number(end)) === Infinity)
      ? span(list)
      : undefined;
  }
  if (!isArray(list) && !isSet(list)) return undefined;
  const values = [...list];
  if (isText(seen)) return oneOfValues(values.filter(isString));
  if (seen === 'number')
    return oneOfValues(values.flatMap((value) => (isString(value) ? [] : (exactNumber(value) ?? []))));
  const hasObjects = values.some((value) => typeof value === 'object' && value !== null);
  return isCollection(seen) && !hasObjects ? false : undefined;
}

const ORDER: Record<string, (bound: number) => Fragment> = {
  greaterThan: (exclusiveMinimum) => ({ exclusiveMinimum }),
  greaterThanOrEqualTo: (minimum) => ({ minimum }),
  equalTo: (bound) => ({ enum: [bound] }),
  lessThan: (exclusiveMaximum) => ({ exclusiveMaximum }),
  lessThanOrEqualTo: (maximum) => ({ maximum }),
  otherThan: (bound) => ({ not: { enum: [bound] } }),
};

const orderIn = (options: Fields, toNumber: (bound: unknown) => number | undefined): Fragment[] =>
  operatorsIn(options).map(({ option }) => {
    const bound = toNumber(options[option]);
    return bound === undefined ? undefined : ORDER[option]!(bound);
  });

const span = ({ from, to, exclusive }: Range): Fragment =>
  all(orderIn({ greaterThanOrEqualTo: from, [exclusive ? 'lessThan' : 'lessThanOrEqualTo']: to }, exactNumber));

/** A bound as a JSON number, unless that would round it. */
function exactNumber(bound: unknown): number | undefined {
  const exact = toDecimal(bound);
  const rounded = exact && toDecimal(Number(bound));
  return rounded && compareDecimals(exact, rounded) === 0 ? Number(bound) + 0 : undefined;
}
