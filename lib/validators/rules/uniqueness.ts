import { namedCaller } from '../../callbacks/caller.js';
import { BLANK, INVALID } from '../../errors/failure.js';
import { lineageOf } from '../../metadata/class-info.js';
import { ofKind } from '../../metadata/declaration.js';
import type { Run } from '../../run/run.js';
import type { UniquenessQuery, UniquenessStore } from '../../run/store.js';
import { holdersOf } from '../../run/visit.js';
import { isNil } from '../../support/blank.js';
import { admit } from '../../support/maybe-async.js';
import { misuse } from '../../support/misuse.js';
import {
  isClass,
  isInstance,
  isPlainObject,
  toList,
  type AnyClass,
  type Fields,
  type OneOrMany,
} from '../../support/objects.js';
import { BOOLEAN, FUNCTION, NAME, NAMES } from '../../support/options.js';
import { claimsOf } from '../claims.js';
import { defineRule } from '../define-rule.js';
import { dynamic, isDynamic, type Dynamic, type Resolved } from '../dynamic.js';
import type { RuleContext, RuleDeclaration } from '../rule.js';
import { isKey, isScalar } from '../scalars.js';
import { askIfTaken, TAKEN, type Pair } from '../taken.js';

/** Options of `@Uniqueness`. */
export interface UniquenessOptions {
  /** Attributes within whose values it must be unique. A nil one matches NULL. */
  readonly scope?: OneOrMany<string>;
  /** `false` lets "Ann" collide with "ann". */
  readonly caseSensitive?: boolean;
  /** Only rows with these values count, such as `{ deletedAt: null }`. With TypeORM, a value may be an operator. */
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
      ? { exists: async (query) => exists(query, run), isOperator: (value) => !!run.store?.isOperator?.(value) }
      : (run.store ?? misuse(where, 'give the engine or the call a "store", or the rule an "exists" function.'));

  // An unset column is no member of its entity, so there it is left to the store to refuse a misspelt name.
  const readScope = (name: string, record: object, store: UniquenessStore) =>
    name in record || (store.columnValue && record instanceof model)
      ? (record as Fields)[name]
      : namedCaller(name, info, where)(record);

  return (value: unknown, record: object, run: Run) => {
    if (run.store?.rehearse) {
      const asked = { record, attribute: context.attribute, scope, caseSensitive };
      return !run.errors.has(context.attribute) && run.store.rehearse(asked) ? TAKEN : undefined;
    }
    // Refused before any query is sent, whatever the data.
    if (run.syncRemedy !== undefined) admit(Promise.resolve(), run, where);
    const store = storeOf(run);
    const subject = {
      model,
      declaredOn,
      record,
      except: isKey(except ?? null) ? except : undefined,
      holders: holdersOf(run.visit),
    };
    const survey = store.survey?.(subject, [attribute, ...scope]);
    const scoped = scope.map((name): Pair => [name, survey?.reads(name) ? undefined : readScope(name, record, store)]);
    if (run.errors.has(context.attribute)) return undefined;
    const declared = scope.filter((name) => info.attributes.has(name));
    const failures = declared.map((name) => run.visit.typeFailureOf(name));
    if (failures.includes('reported')) return undefined;
    if (failures.includes('unreported') || !isKey(except ?? null)) return INVALID;
    // A patch that leaves out the scope does not say among which rows the value must be unique,
    // unless a store can look that up in the row that `except` names.
    const unsent = scope.find(
      (name) => run.visit.layout.parsed && !run.visit.wasSent(name) && (record as Fields)[name] === undefined,
    );
    if (unsent !== undefined && (options.exists || (except ?? null) === null)) return { ...BLANK, attribute: unsent };
    const refused = conditions.find(([, each]) => !isScalar(each) && !store.isOperator?.(each));
    // What a function gave may have come from the record.
    if (refused && isDynamic((context.declared as UniquenessOptions).conditions)) return INVALID;
    if (refused)
      misuse(where, `the condition on "${refused[0]}" is no single value, and no operator that the store takes.`);
    const question = { where, store, subject, survey, caseSensitive, conditions };
    return askIfTaken(question, [[attribute, value], ...scoped], claimsOf(run));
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
      "an object of single values or the store's operators",
      (value) => isPlainObject(value) && Object.values(value).every((each) => isScalar(each) || isInstance(each)),
    ]),
    model: ['a class', isClass],
    attribute: NAME,
    except: dynamic(['a primary key', isKey]),
    exists: FUNCTION,
  },
  checkOptions: checkConditions,
  check,
});
