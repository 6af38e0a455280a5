import { namedCaller } from '../../callbacks/caller.js';
import { BLANK, failure, INVALID } from '../../errors/failure.js';
import { lineageOf } from '../../metadata/class-info.js';
import { ofKind } from '../../metadata/declaration.js';
import type { Run } from '../../run/run.js';
import type { UniquenessQuery, UniquenessStore, UniquenessSubject } from '../../run/store.js';
import { isNil } from '../../support/blank.js';
import { admit } from '../../support/maybe-async.js';
import { misuse } from '../../support/misuse.js';
import {
  isBoolean,
  isClass,
  isDate,
  isPlainObject,
  isString,
  toList,
  type AnyClass,
  type Fields,
  type OneOrMany,
} from '../../support/objects.js';
import { BOOLEAN, FUNCTION, NAME, NAMES } from '../../support/options.js';
import { defineRule } from '../define-rule.js';
import { dynamic, isDynamic, type Dynamic, type Resolved } from '../dynamic.js';
import type { RuleContext, RuleDeclaration } from '../rule.js';

/** Options of `@Uniqueness`. */
export interface UniquenessOptions {
  /** Attributes within whose values it must be unique. A nil one matches NULL. */
  readonly scope?: OneOrMany<string>;
  /** `false` lets "Ann" collide with "ann". */
  readonly caseSensitive?: boolean;
  /** Only rows with these values count, such as `{ deletedAt: null }`. */
  readonly conditions?: Dynamic<Readonly<Record<string, unknown>>>;
  /** The entity to search, for use on a DTO. */
  readonly model?: AnyClass;
  /** The entity's attribute, where it has another name. */
  readonly attribute?: string;
  /** The primary key of the row that a DTO updates, which does not count: `ref('id')`, or a function. */
  readonly except?: Dynamic<string | number | bigint | Readonly<Record<string, unknown>>>;
  /** Answers in place of a store. It must leave out the record's own row itself. */
  readonly exists?: (query: UniquenessQuery, run: Run) => boolean | PromiseLike<boolean>;
}

const TAKEN = /* @__PURE__ */ failure('taken');

/** A value that a query can only compare with. An ORM would read an object or an array as an operator. */
export const isScalar = (value: unknown): boolean =>
  value === null ||
  isString(value) ||
  isBoolean(value) ||
  typeof value === 'bigint' ||
  Number.isFinite(isDate(value) ? value.getTime() : value) ||
  ArrayBuffer.isView(value);

/** A primary key: one value, or one for each of its attributes. */
export const isKey = (key: unknown): boolean => (isPlainObject(key) ? Object.values(key) : [key]).every(isScalar);

function declaringClass({ info, declared }: RuleContext): AnyClass {
  const isThis = (rule: RuleDeclaration): boolean => rule.validator.options === declared || !!rule.inner?.some(isThis);
  const holders = lineageOf(info).filter(({ declarations }) =>
    ofKind<RuleDeclaration>(declarations, 'rule').some(isThis),
  );
  return (holders.at(-1) ?? info).Class;
}

function checkConditions({ scope, conditions }: Resolved<UniquenessOptions>): string | undefined {
  if (isNil(conditions) || isDynamic(conditions)) return undefined;
  if (!isPlainObject(conditions)) return '"conditions" must give a plain object of attributes and their values.';
  const shared = toList(scope).find((name) => Object.hasOwn(conditions, name));
  return shared && `"${shared}" is in both "scope" and "conditions". Keep one.`;
}

function check(options: Resolved<UniquenessOptions>, context: RuleContext) {
  const { where, info } = context;
  const problem = checkConditions(options);
  if (problem) misuse(where, problem);
  const { model = context.Class, attribute = context.attribute, caseSensitive = true, exists } = options;
  const declaredOn = options.model ?? declaringClass(context);
  const except = options.except ?? undefined;
  const scope = toList(options.scope);
  const conditions = Object.entries(options.conditions ?? {}).map(([name, value]) => [name, value ?? null] as const);

  const storeOf = (run: Run): UniquenessStore =>
    exists
      ? { exists: async (query) => exists(query, run) }
      : (run.store ?? misuse(where, 'give the engine or the call a "store", or the rule an "exists" function.'));

  // An unset column is no member of its entity, so there it is left to the store to refuse a misspelt name.
  const readScope = (name: string, record: object, store: UniquenessStore) =>
    name in record || (store.columnValue && record instanceof model)
      ? (record as Fields)[name]
      : namedCaller(name, info, where)(record);

  async function ask(store: UniquenessStore, subject: UniquenessSubject, given: (readonly [string, unknown])[]) {
    const columns: [string, unknown][] = [];
    for (const [name, value] of given)
      columns.push([name, (store.columnValue ? await store.columnValue(subject, name, value) : value) ?? null]);
    if (![...columns, ...conditions].every(([, value]) => isScalar(value))) return INVALID;
    const others: Fields = Object.fromEntries([...conditions, ...columns.slice(1)]);
    const isTaken = await store.exists({ ...subject, attribute, value: columns[0]![1], caseSensitive, where: others });
    if (!isBoolean(isTaken)) misuse(where, `"exists" must give true or false, and gave ${typeof isTaken}.`);
    return isTaken ? TAKEN : undefined;
  }

  return (value: unknown, record: object, run: Run) => {
    // Refused before any query is sent, whatever the data.
    if (run.syncRemedy !== undefined) admit(Promise.resolve(), run, where);
    const store = storeOf(run);
    const scoped = scope.map((name) => [name, readScope(name, record, store)] as const);
    if (run.errors.has(context.attribute)) return undefined;
    const failures = scope.map((name) => typeFailureOf(run, name));
    if (failures.includes('reported')) return undefined;
    if (failures.includes('unreported') || !isKey(except ?? null)) return INVALID;
    // A patch that leaves out the scope does not say among which rows the value must be unique,
    // unless a store can look that up in the row that `except` names.
    const unsent = scope.find(
      (name) => run.visit.layout.parsed && !run.visit.wasSent(name) && (record as Fields)[name] === undefined,
    );
    if (unsent !== undefined && (options.exists || (except ?? null) === null)) return { ...BLANK, attribute: unsent };
    return ask(store, { model, declaredOn, record, except }, [[attribute, value], ...scoped]);
  };
}

/**
 * No other row may have the value. Needs an async run, and a `store` or `exists`. Code `taken`.
 * @example \@Uniqueness({ scope: 'teamId', caseSensitive: false })
 */
export const Uniqueness = /* @__PURE__ */ defineRule<UniquenessOptions>({
  kind: 'uniqueness',
  options: {
    scope: NAMES,
    caseSensitive: BOOLEAN,
    conditions: dynamic([
      'an object of single values',
      (value) => isPlainObject(value) && Object.values(value).every(isScalar),
    ]),
    model: ['a class', isClass],
    attribute: NAME,
    except: dynamic(['a primary key', isKey]),
    exists: FUNCTION,
  },
  checkOptions: checkConditions,
  check,
});

/** Whether another attribute fails its type, even if the run has yet to get to it. `only` can leave that unreported. */
function typeFailureOf(run: Run, attribute: string): 'reported' | 'unreported' | undefined {
  const { visit } = run;
  const value = (visit.record as Fields)[attribute];
  const isReached = visit.isReached(attribute);
  const fails =
    visit.rejected?.has(attribute) ||
    ((isReached || value !== undefined) && visit.layout.failsType(attribute, value, run));
  return !fails ? undefined : isReached ? 'reported' : 'unreported';
}
