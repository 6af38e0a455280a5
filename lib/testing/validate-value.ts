import type { Result } from '../engine/result.js';
import { runValidate, validateSettings } from '../engine/validate.js';
import { decorate } from '../metadata/decorate.js';
import type { Decorator } from '../metadata/decorator-types.js';
import { DEFAULT_SETTINGS } from '../run/settings.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isFunction, isObject, toList, type OneOrMany } from '../support/objects.js';
import { checkOptions, NAME } from '../support/options.js';
import { isValidatorClass } from '../validators/binding.js';
import { ValidatesWith } from '../validators/validates-with.js';
import type { ValidatorClass, ValidatorOptions } from '../validators/validator.js';
import { refuseSurplus } from '../support/surplus.js';
import { MATCHER_OPTIONS, type MatcherOptions } from './trial.js';

/** Options of `validateValue`. */
export interface ValueOptions extends MatcherOptions {
  /** The options of a validator class. */
  readonly options?: ValidatorOptions;
  /** The name that errors go under; `value` by default. */
  readonly attribute?: string;
  /** Other members of the record, for guards, references and rules that read them. */
  readonly record?: Readonly<Record<string, unknown>>;
}

type Rules = ValidatorClass | OneOrMany<Decorator>;

const OPTIONS = {
  options: ['an object', isObject],
  attribute: NAME,
  record: ['an object', isObject],
  ...MATCHER_OPTIONS,
} as const;

const refuseRules = () => misuse('validateValue', 'give a validator class, or rules such as Presence().');

/** A rule without its parentheses, or a predicate, returns something and would check nothing. */
const checked =
  (decorator: Decorator): Decorator =>
  (...args) =>
    isFunction(decorator) && decorator(...args) === undefined ? undefined : refuseRules();

function run(rules: Rules, value: unknown, given: ValueOptions | undefined, surplus: [], syncRemedy?: string) {
  refuseSurplus('validateValue', surplus);
  const { options, attribute = 'value', record, engine, ...rest } = checkOptions('validateValue', given, OPTIONS);
  const isClassGiven = isValidatorClass(rules);
  if (!isClassGiven && options) misuse('validateValue', '"options" is for a validator class. Give a rule its own.');
  const decorators = isClassGiven ? [ValidatesWith(rules, options)] : toList(rules);
  if (decorators.length === 0) refuseRules();
  const Holder = decorate(class Record {}, { [attribute]: decorators.map(checked) });
  const holder = Object.assign(new Holder(), record, { [attribute]: value });
  const result = runValidate(holder, validateSettings(engine?.settings ?? DEFAULT_SETTINGS, rest), syncRemedy);
  return result as MaybePromise<Result<Record<string, unknown>>>;
}

/**
 * Runs a validator class, or rules, on one value, with no model class.
 * @example validateValue(IsbnValidator, '123').errors.on('value'); validateValue(Length({ is: 3 }), 'ab')
 */
export const validateValue = (
  rules: Rules,
  value: unknown,
  options?: ValueOptions,
  ...surplus: []
): Result<Record<string, unknown>> =>
  run(rules, value, options, surplus, 'Use validateValueAsync.') as Result<Record<string, unknown>>;

/** `validateValue`, awaiting the rules. */
export const validateValueAsync = async (
  rules: Rules,
  value: unknown,
  options?: ValueOptions,
  ...surplus: []
): Promise<Result<Record<string, unknown>>> => run(rules, value, options, surplus);
