import { toWords } from '../../support/inflection.js';
import { isFunction, isString, memberDescriptor } from '../../support/objects.js';
import type { OptionType, OptionTypes } from '../../support/options.js';
import { Ref } from '../../support/ref.js';
import type { Dynamic } from '../dynamic.js';
import type { RuleContext } from '../rule.js';

/** The six comparisons that `@Numericality` and `@Comparison` share. */
export interface OrderOptions<Bound> {
  readonly greaterThan?: Dynamic<Bound>;
  readonly greaterThanOrEqualTo?: Dynamic<Bound>;
  readonly equalTo?: Dynamic<Bound>;
  readonly lessThan?: Dynamic<Bound>;
  readonly lessThanOrEqualTo?: Dynamic<Bound>;
  readonly otherThan?: Dynamic<Bound>;
}

export interface Operator {
  readonly option: keyof OrderOptions<unknown>;
  readonly code: string;
  /** `order` is negative, zero or positive as the value is below, at or above the bound. */
  holds(order: number): boolean;
}

/** In the order in which Rails reports them. */
export const OPERATORS: readonly Operator[] = [
  { option: 'greaterThan', code: 'greater_than', holds: (order) => order > 0 },
  { option: 'greaterThanOrEqualTo', code: 'greater_than_or_equal_to', holds: (order) => order >= 0 },
  { option: 'equalTo', code: 'equal_to', holds: (order) => order === 0 },
  { option: 'lessThan', code: 'less_than', holds: (order) => order < 0 },
  { option: 'lessThanOrEqualTo', code: 'less_than_or_equal_to', holds: (order) => order <= 0 },
  { option: 'otherThan', code: 'other_than', holds: (order) => order !== 0 },
];

export const orderOptions = (bound: OptionType): OptionTypes =>
  Object.fromEntries(OPERATORS.map(({ option }) => [option, bound]));

export const operatorsIn = (options: { readonly [Option in Operator['option']]?: unknown }): Operator[] =>
  OPERATORS.filter(({ option }) => options[option] !== undefined);

/** Those that set a limit, and do not name a value. */
export const LIMITS_OF_ORDER = ['greaterThan', 'greaterThanOrEqualTo', 'lessThan', 'lessThanOrEqualTo'];

const SECRET = /\b(password|passwd|passphrase|passcode|secret|token|pin|otp)\b/;

/** Rails prints the bound, which for "equal to the code that we sent" is the code. */
export function shownBound(bound: unknown, { option }: Operator, context: RuleContext): unknown {
  if (option !== 'otherThan' && option !== 'equalTo') return bound;
  const { declared, attribute, Class } = context;
  const source = declared[option];
  if (!(source instanceof Ref)) return isString(bound) || isFunction(source) ? '[filtered]' : bound;
  const other = toWords(source.name);
  const isHidden =
    isString(bound) || memberDescriptor(Class, source.name) || SECRET.test(`${toWords(attribute)} ${other}`);
  return isHidden ? other : bound;
}
