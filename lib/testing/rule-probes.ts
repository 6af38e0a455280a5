import { infoOf } from '../model/members.js';
import { isNil } from '../support/blank.js';
import { compare } from '../support/compare.js';
import { misuse } from '../support/misuse.js';
import { isArray, isBoolean, isDate, isSet, isString, toList, type OneOrMany } from '../support/objects.js';
import { ANYTHING, BOOLEAN, NAME, type OptionType, type OptionTypes } from '../support/options.js';
import { isOrderedRange, isRange, type Range } from '../support/range.js';
import { validatorsOn } from '../validators/introspection.js';
import { lengthBounds } from '../validators/rules/length.js';
import { memberTest, type List } from '../validators/rules/membership.js';
import { operatorsIn, OPERATORS, orderOptions, type Operator } from '../validators/rules/ordering.js';
import { accepts, refuses, type Probe } from './probes.js';
import type { Samples } from './samples.js';

/** The values that prove one rule. */
export interface RuleProof<Expected> {
  /** As in "to validate the length of name". */
  readonly noun: string;
  readonly options: OptionTypes;
  probes(samples: Samples, expected: Expected, where: string): Probe[];
}

type Ordered = number | bigint | Date;

/** The comparisons that a rule is expected to make. */
export type ExpectedBounds<Bound> = { readonly [Option in Operator['option']]?: Bound };

/** What `toValidateLengthOf` expects. */
export interface ExpectedLength {
  readonly is?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly in?: Range<number>;
}

/** What `toValidateNumericalityOf` expects. */
export interface ExpectedNumber extends ExpectedBounds<number | bigint> {
  readonly onlyInteger?: boolean;
  readonly odd?: boolean;
  readonly even?: boolean;
  readonly in?: Range<number> | Range<bigint>;
}

const isNumber = (value: unknown) => Number.isFinite(value) || typeof value === 'bigint';
const isOrdered = (value: unknown): value is Ordered => isNumber(value) || isDate(value);
const rangeOf = (ends: string, isEnd: (value: unknown) => boolean): OptionType => [
  `a range() of ${ends}`,
  (value) => isOrderedRange(value) && isEnd(value.from ?? value.to),
];
const COUNT: OptionType = ['a whole number from 0', (value) => Number.isInteger(value) && (value as number) >= 0];
const LIST: OptionType = [
  'an array, a Set or a range() of numbers or dates',
  (value) => isArray(value) || isSet(value) || rangeOf('', isOrdered)[1](value),
];

const expecting = (isRefused: boolean, value: unknown, code: string) => (isRefused ? refuses : accepts)(value, code);

export const presence: RuleProof<object> = {
  noun: 'presence',
  options: {},
  probes: (samples) => [...samples.blanks.map((value) => refuses(value, 'blank')), accepts(samples.present, 'blank')],
};

export const absence: RuleProof<object> = {
  noun: 'absence',
  options: {},
  probes: (samples) => [
    refuses(samples.present, 'present'),
    ...samples.blanks.map((value) => accepts(value, 'present')),
  ],
};

export const length: RuleProof<ExpectedLength> = {
  noun: 'length',
  options: { is: COUNT, minimum: COUNT, maximum: COUNT, in: rangeOf('whole numbers', COUNT[1]) },
  probes(samples, expected, where) {
    const { is, minimum, maximum } = lengthBounds(expected) as ExpectedLength;
    if ((is ?? minimum ?? maximum) === undefined) misuse(where, 'give "is", "minimum", "maximum" or "in".');
    const around = (bound: number | undefined, code: string, ...beyond: number[]) =>
      bound === undefined
        ? []
        : [
            accepts(samples.ofLength(bound), 'wrong_length', 'too_short', 'too_long'),
            ...beyond.filter((step) => bound + step >= 0).map((step) => refuses(samples.ofLength(bound + step), code)),
          ];
    return [
      ...around(is, 'wrong_length', -1, 1),
      ...around(minimum, 'too_short', -1),
      ...around(maximum, 'too_long', 1),
    ];
  },
};

const FRACTION = 0.001;
const NO_FRACTIONS = ['not_an_integer', 'invalid_type'];

/** Tries a bound, and the values a whole unit and a fraction to either side of it. */
function aroundBound(samples: Samples, bound: Ordered, code: string, isRefused: (value: Ordered) => boolean): Probe[] {
  const whole = [samples.beside(bound, -1), bound, samples.beside(bound, 1)];
  const near =
    typeof bound === 'number' ? [bound - FRACTION, bound + FRACTION, Math.floor(bound), Math.ceil(bound)] : [];
  return [...new Set([...whole, ...near])].map((value) => ({
    ...expecting(isRefused(value), isDate(value) ? value : samples.fromNumber(value), code),
    excuses: typeof value === 'number' && !Number.isInteger(value) ? NO_FRACTIONS : undefined,
  }));
}

const boundProbes = (samples: Samples, bounds: ExpectedBounds<Ordered>): Probe[] =>
  operatorsIn(bounds).flatMap(({ option, code, holds }) =>
    aroundBound(samples, bounds[option]!, code, (value) => !holds(compare(value, bounds[option])!)),
  );

const rangeProbes = (samples: Samples, range: Range, code: string, refusesInside: boolean): Probe[] =>
  [range.from, range.to]
    .filter(isOrdered)
    .flatMap((end) => aroundBound(samples, end, code, (value) => range.covers(value) === refusesInside));

export const numericality: RuleProof<ExpectedNumber> = {
  noun: 'numericality',
  options: {
    ...orderOptions(['a number', isNumber]),
    in: rangeOf('numbers', isNumber),
    onlyInteger: BOOLEAN,
    odd: BOOLEAN,
    even: BOOLEAN,
  },
  probes(samples, expected) {
    const [one, two, fraction] = [1, 2, 1.5].map((number) => samples.fromNumber(number));
    return [
      refuses('abcd', 'not_a_number', 'invalid_type'),
      accepts(one, 'not_a_number', 'not_an_integer'),
      ...(expected.onlyInteger === undefined
        ? []
        : [(expected.onlyInteger ? refuses : accepts)(fraction, ...NO_FRACTIONS)]),
      ...(expected.odd === undefined ? [] : [accepts(one, 'odd'), expecting(expected.odd, two, 'odd')]),
      ...(expected.even === undefined ? [] : [accepts(two, 'even'), expecting(expected.even, one, 'even')]),
      ...boundProbes(samples, expected),
      ...(expected.in ? rangeProbes(samples, expected.in, 'in', false) : []),
    ];
  },
};

export const comparison: RuleProof<ExpectedBounds<Ordered>> = {
  noun: 'comparison',
  options: orderOptions(['a number or a date', isOrdered]),
  probes(samples, expected, where) {
    if (operatorsIn(expected).length === 0)
      misuse(where, `give one of ${OPERATORS.map(({ option }) => option).join(', ')}.`);
    return boundProbes(samples, expected);
  },
};

/** Values of the list's kind that may lie outside it. Those that the rule lists show a list that is too long. */
function strangers(samples: Samples, members: readonly unknown[], kind: string): unknown[] {
  const listed = validatorsOn(infoOf(samples.record).Class, samples.attribute)
    .filter((validator) => validator.kind === kind)
    .map(({ options }) => options.in ?? options.within)
    .flatMap((list) => (isArray(list) || isSet(list) ? [...list] : []));
  const neighbours = members.flatMap((member): unknown[] => {
    if (isOrdered(member)) return [samples.beside(member, -1), samples.beside(member, 1)];
    return isString(member) ? [`${member}0`] : isBoolean(member) ? [!member] : [];
  });
  const isMember = memberTest(members)!;
  const outside = [...listed, ...neighbours].filter((value) => !isNil(value) && !isMember(value));
  return outside.length > 0 ? [...new Set(outside)] : [members.every(isBoolean) && members.length > 0 ? null : 'other'];
}

const membership = (kind: 'inclusion' | 'exclusion'): RuleProof<{ readonly in: List }> => ({
  noun: kind,
  options: { in: LIST },
  probes(samples, { in: list }, where) {
    const refusesInside = kind === 'exclusion';
    if (list === undefined) misuse(where, 'give "in", the values or their range().');
    if (isRange(list)) return rangeProbes(samples, list, kind, refusesInside);
    const held = (value: unknown) => (samples.typeName === 'list' ? [value] : value);
    return [
      ...[...list].map((value) => expecting(refusesInside, held(value), kind)),
      ...strangers(samples, [...list], kind).map((value) => expecting(!refusesInside, held(value), kind)),
    ];
  },
});

export const inclusion = /* @__PURE__ */ membership('inclusion');
export const exclusion = /* @__PURE__ */ membership('exclusion');

export const acceptance: RuleProof<{ readonly accept?: OneOrMany<string | number | boolean> }> = {
  noun: 'acceptance',
  options: { accept: ANYTHING },
  probes(samples, { accept = samples.typeName === 'string' && samples.isKnown ? '1' : true }, where) {
    const accepted = toList(accept);
    if (accepted.length === 0) misuse(where, '"accept" is empty. Give a value.');
    const declined = accepted.map((value) => (isBoolean(value) ? !value : isString(value) ? `not ${value}` : -1));
    return [
      ...declined.map((value) => refuses(value, 'accepted')),
      ...accepted.map((value) => accepts(value, 'accepted')),
    ];
  },
};

export const confirmation: RuleProof<{ readonly with?: string }> = {
  noun: 'confirmation',
  options: { with: NAME },
  probes(samples, { with: errorOn = `${samples.attribute}Confirmation` }) {
    const value = samples.present;
    const other = isOrdered(value) ? samples.beside(value, 1) : isBoolean(value) ? !value : `${String(value)}0`;
    return [
      { ...refuses(value, 'confirmation'), errorOn, others: { [errorOn]: other } },
      { ...accepts(value, 'confirmation'), errorOn, others: { [errorOn]: value } },
    ];
  },
};
