import { FindOperator, InstanceChecker } from 'typeorm';
import { isNil } from '../support/blank.js';
import { misuse } from '../support/misuse.js';
import { isScalar } from '../validators/scalars.js';
import { parameterFor, storedForm } from './column-kinds.js';
import type { Column } from './entities.js';

export const isOperator = (value: unknown): value is FindOperator<unknown> => InstanceChecker.isFindOperator(value);

/** Those whose operands are values of the column, unlike a pattern, a list for an array column or raw SQL. */
const COMPARISONS = ['equal', 'not', 'lessThan', 'lessThanOrEqual', 'moreThan', 'moreThanOrEqual', 'between', 'in'];

/** A copy with its operands as they are stored. TypeORM would transform the operator itself, anew at each use. */
export function storedOperator(column: Column, operator: FindOperator<unknown>): FindOperator<unknown> {
  const { type, child, value, useParameter, multipleParameters } = operator;
  if (!child && type !== 'and' && type !== 'or' && !COMPARISONS.includes(type)) return operator;
  const store = (operand: unknown): unknown => {
    if (isOperator(operand)) return storedOperator(column, operand);
    // SQL would answer "unknown" for every row, and so find none.
    if (isNil(operand) || !isScalar(operand))
      misuse('typeormStore', `an operator on "${column.propertyPath}" needs single values. For null, use IsNull().`);
    const stored = storedForm(column, operand);
    return parameterFor(column, stored) ?? stored;
  };
  const operands = child ? store(child) : multipleParameters ? (value as unknown[]).map(store) : store(value);
  return new FindOperator(type, operands, useParameter, multipleParameters);
}
