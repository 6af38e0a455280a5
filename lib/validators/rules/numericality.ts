import { failure, INVALID, type Failure } from '../../errors/failure.js';
import { RULE_MESSAGES } from '../../messages/english.js';
import { addEnglish } from '../../messages/language.js';
import { compareDecimals, isWhole, parityOf, toDecimal, type Decimal } from '../../support/decimal.js';
import { isBoolean } from '../../support/objects.js';
import { BOOLEAN } from '../../support/options.js';
import { isRange, type Range } from '../../support/range.js';
import { ruleFrom } from '../define-rule.js';
import { dynamic, type Dynamic, type Resolved } from '../dynamic.js';
import type { RuleContext } from '../rule.js';
import { LIMITS_OF_ORDER, operatorsIn, orderOptions, shownBound, type OrderOptions } from './ordering.js';

addEnglish(RULE_MESSAGES);

/** Options of `@Numericality`. A bound may be numeric text, which is taken exactly. */
export interface NumericalityOptions extends OrderOptions<number | bigint | string> {
  /** Refuses fractions, and text that is not digits alone. */
  readonly onlyInteger?: Dynamic<boolean>;
  /** Refuses numeric text. */
  readonly onlyNumeric?: boolean;
  /** The most digits after the point. Zeros at the end do not count. */
  readonly maxDecimalPlaces?: number;
  readonly odd?: boolean;
  readonly even?: boolean;
  readonly in?: Dynamic<Range>;
}

type Options = Resolved<NumericalityOptions>;

/** Doubles are compared as they are; only text and bigints need the exact form. */
type Numeric = number | Decimal;

const NOT_A_NUMBER = failure('not_a_number');
const NOT_AN_INTEGER = failure('not_an_integer');
const DIGITS = /^[+-]?\d+$/;

const toBound = (value: unknown): Numeric | undefined =>
  typeof value !== 'number' ? toDecimal(value) : Number.isNaN(value) ? undefined : value;
const isBound = (value: unknown): boolean => toBound(value) !== undefined;
const isBoundRange = (value: unknown): value is Range =>
  isRange(value) && isBound(value.from ?? 0) && isBound(value.to ?? 0);
const isAscending = ({ from, to, exclusive }: Range) =>
  from === null || to === null || order(toBound(from)!, toBound(to)!) <= -Number(exclusive);

/** Accepts finite numbers, bigints and numeric text. Codes `not_a_number`, `not_an_integer`, and each option's name in snake_case. */
export const Numericality = ruleFrom<NumericalityOptions>({
  kind: 'numericality',
  options: {
    ...orderOptions(dynamic(['a number', isBound])),
    in: dynamic(['an ascending range() of numbers', (value) => isBoundRange(value) && isAscending(value)]),
    onlyInteger: dynamic(['true or false', isBoolean]),
    onlyNumeric: BOOLEAN,
    maxDecimalPlaces: ['a whole number from 0', (value) => Number.isInteger(value) && (value as number) >= 0],
    odd: BOOLEAN,
    even: BOOLEAN,
  },
  bounds: [...LIMITS_OF_ORDER, 'otherThan'],
  checkOptions: ({ odd, even }) => odd === true && even === true && 'no number is both "odd" and "even". Keep one.',
  surely(options) {
    const span = plainSpanOf(options);
    return span ? [{ is: options.onlyInteger ? 'integer' : 'number', minimum: span[0], maximum: span[1] }] : [];
  },
  check: judgeOf,
});

/** A double a little greater than the bound. What lies in between is left to be judged. */
const justAbove = (bound: number) =>
  bound === -Infinity ? -Number.MAX_VALUE : bound + Math.abs(bound) * Number.EPSILON + Number.MIN_VALUE;

const justBelow = (bound: number) => -justAbove(-bound);

/** Where the options only describe an interval of doubles, that interval: a number inside it needs no judging. */
function plainSpanOf(options: Options): [least: number, most: number] | undefined {
  const {
    greaterThan = -Infinity,
    greaterThanOrEqualTo = -Infinity,
    lessThanOrEqualTo = Infinity,
    lessThan = Infinity,
    in: range,
  } = options;
  if (
    options.odd ||
    options.even ||
    options.maxDecimalPlaces !== undefined ||
    options.equalTo !== undefined ||
    options.otherThan !== undefined ||
    (range !== undefined && !isRange(range))
  )
    return undefined;
  const bounds = [
    greaterThan,
    greaterThanOrEqualTo,
    lessThanOrEqualTo,
    lessThan,
    range?.from ?? -Infinity,
    range?.to ?? Infinity,
  ];
  if (!bounds.every((bound) => typeof bound === 'number')) return undefined;
  const [above, from, to, below, first, last] = bounds as [number, number, number, number, number, number];
  return [
    Math.max(justAbove(above), from, first),
    Math.min(justBelow(below), to, range?.exclusive ? justBelow(last) : last),
  ];
}

function judgeOf(options: Options, context: RuleContext): (value: unknown) => Failure[] | Failure | undefined {
  const tests = testsOf(options, context);
  return (value) => {
    const number =
      typeof value === 'number'
        ? Number.isFinite(value)
          ? value
          : undefined
        : options.onlyNumeric && typeof value !== 'bigint'
          ? undefined
          : toDecimal(value);
    if (number === undefined) return NOT_A_NUMBER;
    if (
      options.onlyInteger &&
      !(typeof value === 'string'
        ? DIGITS.test(value)
        : typeof number === 'number'
          ? Number.isInteger(number)
          : isWhole(number))
    )
      return NOT_AN_INTEGER;
    if (!tests) return INVALID;
    let failures: Failure[] | undefined;
    for (const { holds, failed } of tests) if (!holds(number)) (failures ??= []).push(failed);
    return failures;
  };
}

interface Test {
  readonly failed: Failure;
  holds(number: Numeric): boolean;
}

/** Undefined where a bound that came from the record is no number. */
function testsOf(options: Options, context: RuleContext): Test[] | undefined {
  const tests: Test[] = [];
  for (const operator of operatorsIn(options)) {
    const { option, code, holds } = operator;
    const bound = toBound(options[option]);
    if (bound === undefined) return undefined;
    tests.push({
      failed: failure(code, { count: shownBound(options[option], operator, context) }),
      holds: (number) => holds(order(number, bound)),
    });
  }
  if (options.odd) tests.push({ failed: failure('odd'), holds: (number) => parity(number) === 1 });
  if (options.even) tests.push({ failed: failure('even'), holds: (number) => parity(number) === 0 });
  const count = options.maxDecimalPlaces;
  if (count !== undefined)
    tests.push({ failed: failure('too_many_decimal_places', { count }), holds: (number) => placesOf(number) <= count });
  const range = options.in;
  if (range === undefined) return tests;
  if (!isBoundRange(range)) return undefined;
  const [from, to] = [toBound(range.from ?? -Infinity)!, toBound(range.to ?? Infinity)!];
  const holds = (number: Numeric) => order(number, from) >= 0 && order(number, to) <= -Number(range.exclusive);
  return [...tests, { failed: failure('in', { count: range }), holds }];
}

/** -1, 0 or 1. Only a bound can be infinite. */
function order(a: Numeric, b: Numeric): number {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  const [exactA, exactB] = [a, b].map((each) => (typeof each === 'number' ? toDecimal(each) : each));
  return Math.sign(!exactB ? -(b as number) : !exactA ? (a as number) : compareDecimals(exactA, exactB));
}

const parity = (number: Numeric): number | undefined =>
  typeof number === 'number' ? Math.abs(number % 2) : parityOf(number);

function placesOf(number: Numeric): number {
  const { digits, magnitude } = typeof number === 'number' ? toDecimal(number)! : number;
  return digits.length - magnitude;
}
