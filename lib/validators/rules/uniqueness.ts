import { failure, INVALID } from '../../errors/failure.js';
import { misuse } from '../../support/misuse.js';
import {
  isClass,
  isDate,
  isObject,
  toList,
  type AnyClass,
  type Fields,
  type OneOrMany,
} from '../../support/objects.js';
import { BOOLEAN, FUNCTION, NAME, NAMES } from '../../support/options.js';
import { defineRule } from '../define-rule.js';
import { dynamic, type Dynamic } from '../dynamic.js';
import type { Run } from '../run.js';
import type { UniquenessQuery } from '../store.js';

/** Options of `@Uniqueness`. */
export interface UniquenessOptions {
  /** Attributes within whose values it must be unique. */
  readonly scope?: OneOrMany<string>;
  readonly caseSensitive?: boolean;
  /** Only rows with these values count. */
  readonly conditions?: Dynamic<Readonly<Record<string, unknown>>>;
  /** The entity to search, for use on a DTO. */
  readonly model?: AnyClass;
  /** The entity's attribute, where it has another name. */
  readonly attribute?: string;
  /** Answers in place of a store. */
  readonly exists?: (query: UniquenessQuery, run: Run) => boolean | PromiseLike<boolean>;
}

const TAKEN = failure('taken');

const isScalar = (value: unknown) =>
  value === null || isDate(value) || /^(string|number|bigint|boolean)$/.test(typeof value);

/** No other row may have the value. Needs an async run, and a `store` or `exists`. Code `taken`. */
export const Uniqueness = defineRule<UniquenessOptions>({
  kind: 'uniqueness',
  options: {
    scope: NAMES,
    caseSensitive: BOOLEAN,
    conditions: dynamic(['an object', isObject]),
    model: ['a class', isClass],
    attribute: NAME,
    exists: FUNCTION,
  },
  check:
    (options, { Class, attribute, where }) =>
    (value = null, record, run) => {
      const exists =
        options.exists ??
        run.store?.exists.bind(run.store) ??
        misuse(where, 'give the engine a "store", or the rule an "exists" function.');
      if (run.errors.has(attribute)) return undefined;
      const scope = Object.fromEntries(toList(options.scope).map((name) => [name, (record as Fields)[name] ?? null]));
      const conditions = { ...(options.conditions as Fields), ...scope };
      if (![value, ...Object.values(conditions)].every(isScalar)) return INVALID;
      const query = {
        model: options.model ?? Class,
        attribute: options.attribute ?? attribute,
        value,
        caseSensitive: options.caseSensitive ?? true,
        where: conditions,
        record,
      };
      return Promise.resolve(exists(query, run)).then((isTaken) => (isTaken ? TAKEN : undefined));
    },
});
