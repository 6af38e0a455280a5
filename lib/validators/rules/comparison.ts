import { BLANK, failure, INVALID, type Failure } from '../../errors/failure.js';
import { isBlank, isNil } from '../../support/blank.js';
import { compare, dayOf, isComparable, type Comparable } from '../../support/compare.js';
import { compareAsDecimals } from '../../support/decimal.js';
import { isBoolean } from '../../support/objects.js';
import { ruleFrom } from '../define-rule.js';
import { dynamic } from '../dynamic.js';
import {
  LIMITS_OF_ORDER,
  operatorsIn,
  orderOptions,
  shownBound,
  type Operator,
  type OrderOptions,
} from './ordering.js';

/** Options of `@Comparison`. Give at least one. */
export type ComparisonOptions = OrderOptions<Comparable | boolean>;

/** Compares numbers, text or dates with a bound of the same kind. Codes `blank`, `invalid`, and each option's name in snake_case. */
export const Comparison = ruleFrom<ComparisonOptions>({
  kind: 'comparison',
  options: orderOptions(dynamic(['a number, a string, a date', (value) => isComparable(value) || isBoolean(value)])),
  bounds: LIMITS_OF_ORDER,
  checkOptions: (options) =>
    operatorsIn(options).length === 0 &&
    'give "greaterThan", "greaterThanOrEqualTo", "equalTo", "lessThan", "lessThanOrEqualTo" or "otherThan".',
  check(options, context) {
    const tests = operatorsIn(options).map((operator) => {
      const given = options[operator.option];
      const bound = context.type === 'date' ? dayOf(given) : given;
      return { operator, bound, failed: failure(operator.code, { count: shownBound(bound, operator, context) }) };
    });
    const orderOf = context.type === 'decimal' ? compareAsDecimals : compare;
    return (value) => {
      if (isBlank(value)) return BLANK;
      let failures: Failure[] | undefined;
      for (const { operator, bound, failed } of tests) {
        const order = orderOf(value, bound) ?? equalityOf(value, bound, operator);
        if (order === undefined) return INVALID;
        if (!operator.holds(order)) (failures ??= []).push(failed);
      }
      return failures;
    };
  },
});

/** Booleans and a missing bound have no order, but they are equal to the value or not. */
function equalityOf(value: unknown, bound: unknown, { option }: Operator): number | undefined {
  const asksEquality = option === 'equalTo' || option === 'otherThan';
  return asksEquality && (isNil(bound) || (isBoolean(value) && isBoolean(bound))) ? Number(value !== bound) : undefined;
}
