import { isArray } from '../support/objects.js';
import type { Scalar } from '../types/attribute-type.js';
import { HIGH_SURROGATE, type Surely } from '../validators/surely.js';
import { allTrue, anyTrue, literal, type Source } from './source.js';

/** A longer list is searched, and not compared member by member. */
const MAX_COMPARISONS = 8;
/** Far less than it takes to run a pattern out of stack. */
const MAX_MATCHED_LENGTH = 10_000;

/** An expression that tells whether the variable `value` meets the condition. */
export function surelySource(source: Source, surely: Surely, value: string): string {
  const { is, minLength = 0, minimum = -Infinity, maximum = Infinity, among, pattern } = surely;
  const maxLength = Math.min(surely.maxLength ?? Infinity, pattern ? MAX_MATCHED_LENGTH : Infinity);
  return allTrue([
    typeSource(source, is, value),
    minLength > 0 && `${value}.length>=${minLength}`,
    maxLength < Infinity && `${value}.length<=${maxLength}`,
    // A code point is one or two UTF-16 units, so most text need not be looked into.
    is === 'string' &&
      minLength > 1 &&
      `(${value}.length>=${2 * minLength - 1}||!${source.ref(HIGH_SURROGATE)}.test(${value}))`,
    // A number is finite by now.
    minimum > -Number.MAX_VALUE && `${value}>=${minimum}`,
    maximum < Number.MAX_VALUE && `${value}<=${maximum}`,
    surely.startsVisibly && `${value}!==""&&${value}.charCodeAt(0)-33>>>0<94`,
    surely.lacks && `!${value}.includes(${literal(surely.lacks)})`,
    among && amongSource(source.ref(among), among, value),
    pattern && `${source.ref(pattern)}.test(${value})`,
  ]);
}

const TESTS: Partial<Record<Surely['is'], unknown>> = {
  number: Number.isFinite,
  integer: Number.isSafeInteger,
  list: isArray,
};

function typeSource(source: Source, is: Surely['is'], value: string): string {
  if (is === 'undefined' || is === 'null') return `${value}===${is}`;
  if (is === 'given') return `${value}!==undefined&&${value}!==null`;
  return TESTS[is] ? `${source.ref(TESTS[is])}(${value})` : `typeof ${value}==="${is}"`;
}

function amongSource(list: string, members: NonNullable<Surely['among']>, value: string): string {
  if (!isArray(members)) return `${list}.has(${value})`;
  if (members.length > MAX_COMPARISONS) return `${list}.includes(${value})`;
  return anyTrue(Array.from(members, (_, index) => `${value}===${list}[${index}]`));
}

export const anySurely = (source: Source, conditions: readonly Surely[], value: string): string =>
  anyTrue(conditions.map((surely) => surelySource(source, surely, value)));

/** An expression that tells whether a value already is of a scalar's type. */
export const acceptsSource = (source: Source, { surely, accepts }: Scalar, value: string): string =>
  surely ? surelySource(source, surely, value) : `${source.ref(accepts)}(${value})`;
