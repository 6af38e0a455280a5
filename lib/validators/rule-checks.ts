import { CONDITION_OPTIONS } from '../callbacks/conditions.js';
import { andThen, type MaybePromise } from '../support/maybe-async.js';
import { isFunction, NONE, type Fields } from '../support/objects.js';
import type { OptionTypes } from '../support/options.js';
import { exemptionOf } from './common-options.js';
import { dynamicKeys, resolverOf } from './dynamic.js';
import type { RuleContext, RuleDefinition } from './rule.js';
import type { Step, StepCheck } from './step.js';
import { NULL, UNDEFINED, type Surely } from './surely.js';
import { typeOptionsOf, type TypeShape } from './typing.js';

type Checks = Partial<Pick<Step, 'check' | 'checkForMany' | 'surely' | 'passes'>>;

/** Specialises the check once where all options are constants, and otherwise at each run. */
export function checksOf(
  definition: RuleDefinition,
  types: OptionTypes,
  context: RuleContext,
  skipped: readonly unknown[],
): Checks {
  const { declared: options, info, where } = context;
  const common = exemptionOf(options);
  const isExempt = common ?? (skipped.length > 0 ? (value: unknown) => skipped.includes(value) : undefined);
  const exempting = (check: StepCheck): StepCheck =>
    isExempt ? (value, record, run) => (isExempt(value) ? undefined : check(value, record, run)) : check;
  const keys = dynamicKeys(options, types);
  if (keys.length === 0) {
    const check = exempting(definition.check(options, context));
    const surely = [...(definition.surely?.(options, context) ?? NONE), ...surelyExempt(!!common, skipped)];
    const passes = isUnnoticed(definition, types, options)
      ? (value: unknown, record: object) => check(value, record, undefined!) === undefined
      : undefined;
    return { check, surely, passes };
  }
  const resolve = resolverOf(options, keys, definition.bounds ?? NONE, info, where);
  const checkForMany = (): StepCheck => {
    let own: MaybePromise<StepCheck> | undefined;
    return exempting((value, record, run) => {
      own ??= andThen(
        resolve(record, run),
        (resolved): StepCheck => (own = resolved ? definition.check(resolved, context) : () => undefined),
      );
      return andThen(own, (check) => check(value, record, run));
    });
  };
  const check: StepCheck = (value, record, run) => checkForMany()(value, record, run);
  return { check, checkForMany, surely: surelyExempt(!!common, skipped) };
}

const surelyExempt = (allowsNil: boolean, skipped: readonly unknown[]): Surely[] =>
  allowsNil ? [UNDEFINED, NULL] : skipped.map((value) => (value === null ? NULL : UNDEFINED));

/** Its check needs no run, and calls no code of the user's. */
const isUnnoticed = ({ isBuiltIn, pure }: RuleDefinition, types: OptionTypes, options: Fields) =>
  isBuiltIn && pure && !Object.keys(types).some((key) => isFunction(options[key]));

/** The values for which `@Optional()` and `@Nullable()` skip a rule. A `@Presence` with a condition is there for them. */
export function skippedValues(
  kind: string,
  { info, attribute, declared }: RuleContext,
  type: TypeShape | undefined,
  isElement: boolean,
): unknown[] {
  if (kind === 'presence' && Object.keys(CONDITION_OPTIONS).some((key) => declared[key] !== undefined)) return [];
  const { skipsUndefined, skipsNull = type?.isNullable } = isElement ? {} : typeOptionsOf(info.declarations, attribute);
  return [...(skipsUndefined ? [undefined] : []), ...(skipsNull ? [null] : [])];
}
