import { checkConditions, CONDITION_OPTIONS, type Conditions } from '../callbacks/conditions.js';
import type { ReportOptions } from '../run/findings.js';
import type { Run } from '../run/run.js';
import { isBlank, isNil } from '../support/blank.js';
import { misuse } from '../support/misuse.js';
import { isBoolean, isClass, isFunction, isString } from '../support/objects.js';
import { BOOLEAN, NAME, type OptionType, type OptionTypes } from '../support/options.js';

/** The options of a rule about the whole record. */
export interface RecordRuleOptions<Model = unknown, Name extends string = never>
  extends Conditions<Model, Name, Run>, ReportOptions<Model> {}

/** The options that every rule on a property takes. */
export interface CommonOptions<Model = unknown, Name extends string = never> extends RecordRuleOptions<Model, Name> {
  /** Skips the rule for `null` and `undefined`. */
  readonly allowNil?: boolean;
  /** Skips the rule for nil, `false`, text of spaces alone and empty collections. */
  readonly allowBlank?: boolean;
}

export const MESSAGE: OptionType = ['a string or a function', (value) => isString(value) || isFunction(value)];

export const RECORD_RULE_OPTIONS: OptionTypes = {
  ...CONDITION_OPTIONS,
  message: MESSAGE,
  code: NAME,
  strict: ['true, false or an error class', (value) => isBoolean(value) || isClass(value)],
  warning: BOOLEAN,
};

export const COMMON_OPTIONS: OptionTypes = { ...RECORD_RULE_OPTIONS, allowNil: BOOLEAN, allowBlank: BOOLEAN };

export function checkCommonOptions(where: string, options: CommonOptions): void {
  checkConditions(where, options);
  if (options.strict && options.warning) misuse(where, '"strict" and "warning" contradict. Give one.');
}

/** The test for the values that a rule leaves alone, if there are any. */
export const exemptionOf = ({ allowNil, allowBlank }: CommonOptions): ((value: unknown) => boolean) | undefined =>
  allowBlank ? isBlank : allowNil ? isNil : undefined;
