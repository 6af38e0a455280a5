import type { ClassTransformOptions } from 'class-transformer';
import { VALIDATE_OPTIONS, type Coercion, type ValidateOptions } from '../run/options.js';
import { applyOptions, type Settings } from '../run/settings.js';
import { isBoolean, isObject } from '../support/objects.js';
import { checkOptions, oneOf, type OptionType, type OptionTypes } from '../support/options.js';
import { isTimeZone } from '../types/time-zone.js';

/** Options of `parse`, and defaults of a `ValidatorEngine`. */
export interface ParseOptions extends ValidateOptions {
  /** What becomes of keys that no attribute reads: dropped by default, or errors with code `unknown`. */
  readonly unknown?: 'drop' | 'reject';
  /** Reads values as forms, query strings and spreadsheets send them. On by default for `URLSearchParams` and `FormData`. */
  readonly coerce?: boolean | Coercion;
  /** Applies `@Transform`, `@Expose` and `@Type` first, with these options. */
  readonly classTransformer?: boolean | ClassTransformOptions;
}

const SWITCH_OR_OPTIONS: OptionType = ['true, false or an object', (value) => isBoolean(value) || isObject(value)];

export const PARSE_OPTIONS: OptionTypes = {
  ...VALIDATE_OPTIONS,
  unknown: oneOf('drop', 'reject'),
  coerce: SWITCH_OR_OPTIONS,
  classTransformer: SWITCH_OR_OPTIONS,
};

const COERCION_OPTIONS: OptionTypes = {
  decimal: oneOf('.', ','),
  dateOrder: oneOf('DMY', 'MDY', 'YMD'),
  timeZone: ['a time zone such as "Europe/Vienna"', isTimeZone],
};

export function checkCoercion(where: string, coerce: ParseOptions['coerce']): void {
  if (typeof coerce === 'object') checkOptions(`${where} coerce`, coerce, COERCION_OPTIONS);
}

export function parseSettings(base: Settings, options: ParseOptions | undefined, where = 'parse'): Settings {
  if (options === undefined) return base;
  const settings = applyOptions(base, options, PARSE_OPTIONS, where);
  checkCoercion(where, options.coerce);
  return settings;
}
