import { toWords } from '../../support/inflection.js';
import type { OptionType, OptionTypes } from '../../support/options.js';
import { Ref } from '../../support/ref.js';
import { isDynamic, type Dynamic } from '../dynamic.js';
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

const SECRET = /\b(password|passwd|passphrase|passcode|secret|token|pin|otp)\b/;

/** Rails prints the bound, which for "other than the old password" is the password. */
export function shownBound(bound: unknown, { option }: Operator, context: RuleContext): unknown {
  const source = context.declared[option];
  if ((option !== 'otherThan' && option !== 'equalTo') || !isDynamic(source)) return bound;
  const other = source instanceof Ref ? toWords(source.name) : '[filtered]';
  return SECRET.test(`${toWords(context.attribute)} ${other}`) ? other : bound;
}
