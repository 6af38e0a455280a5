import type { Coercion, Limits, ReadSettings } from '../attributes/reading.js';
import { CALLBACK_RUN_OPTIONS, type CallbackId, type CallbackRunOptions } from '../callbacks/scope.js';
import type { I18n } from '../messages/i18n.js';
import { LOCALE_OPTIONS, type LocaleOptions } from '../messages/language.js';
import { isFunction, isObject, NONE, toList, type Fields, type OneOrMany } from '../support/objects.js';
import {
  BOOLEAN,
  checkIsOptions,
  checkOption,
  checkOptions,
  FUNCTION,
  NAMES,
  oneOf,
  type OptionType,
  type OptionTypes,
} from '../support/options.js';
import type { UniquenessStore } from '../validators/store.js';
import type { Resolve } from '../validators/validator.js';

/** Options of `validate`, and defaults of a `ValidatorEngine`. */
export interface ValidateOptions extends CallbackRunOptions, LocaleOptions {
  /** Checks these attributes alone. `'address.city'` reaches into nested records. */
  readonly only?: OneOrMany<string>;
  /** Skips the attributes that were not sent, or in `validate` are `undefined`. Elements of a nested list are checked whole. */
  readonly partial?: boolean;
  /** `true` ends the run at its first error; `'attribute'` keeps one error for each attribute. */
  readonly stopAtFirstError?: boolean | 'attribute';
  readonly limits?: Partial<Limits>;
  /** Answers `@Uniqueness`. */
  readonly store?: UniquenessStore;
  /** Builds validator classes that have dependencies. It is asked once for each declaration. */
  readonly resolve?: Resolve;
  /** `false` never generates code. The results are the same. */
  readonly compile?: boolean;
}

/** Checked options, in one shape for every run. */
export interface Settings extends ReadSettings {
  readonly context: OneOrMany<string> | undefined;
  readonly contexts: readonly string[];
  readonly state: unknown;
  readonly skipCallbacks: readonly CallbackId[];
  readonly only: readonly string[] | undefined;
  readonly stopAtFirstError: boolean | 'attribute';
  readonly i18n: I18n | undefined;
  readonly locale: string | undefined;
  readonly store: UniquenessStore | undefined;
  readonly resolve: Resolve | undefined;
  /** As given; undefined leaves it to the kind of input. */
  readonly coerce: boolean | Coercion | undefined;
  readonly classTransformer: boolean | object;
  /** Every record gets all of its steps. */
  readonly checksPlainly: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  context: undefined,
  contexts: NONE,
  state: undefined,
  skipCallbacks: NONE,
  only: undefined,
  partial: false,
  stopAtFirstError: false,
  i18n: undefined,
  locale: undefined,
  store: undefined,
  resolve: undefined,
  compile: true,
  maxDepth: 100,
  maxValues: 1_000_000,
  maxErrors: 1000,
  coerce: undefined,
  coercion: undefined,
  unknown: 'drop',
  classTransformer: false,
  readsPlainly: true,
  checksPlainly: true,
};

const LIMIT: OptionType = [
  'a whole number from 1',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
];
const LIMITS = { maxDepth: LIMIT, maxValues: LIMIT, maxErrors: LIMIT };

export const VALIDATE_OPTIONS: OptionTypes = {
  ...CALLBACK_RUN_OPTIONS,
  ...LOCALE_OPTIONS,
  only: ['one or more names', (value) => NAMES[1](value) && toList(value).length > 0],
  partial: BOOLEAN,
  stopAtFirstError: oneOf(true, false, 'attribute'),
  limits: ['an object', isObject],
  store: ['a store', (value) => isFunction((value as Fields | null)?.exists)],
  resolve: FUNCTION,
  compile: BOOLEAN,
};

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

export function applyOptions(
  base: Settings,
  options: object | undefined,
  types: OptionTypes,
  where: string,
): Writable<Settings> {
  if (options === undefined) return base;
  checkIsOptions(where, options);
  const settings: Writable<Settings> = { ...base };
  for (const key of Object.keys(options)) {
    const value = (options as Fields)[key];
    checkOption(where, key, value, types);
    if (value === undefined) continue;
    if (key === 'limits') Object.assign(settings, checkOptions(`${where} limits`, value as object, LIMITS));
    else (settings as Fields)[key] = key === 'only' || key === 'skipCallbacks' ? toList(value) : value;
  }
  settings.contexts = toList(settings.context);
  settings.checksPlainly = !settings.partial && !settings.only && settings.stopAtFirstError !== 'attribute';
  return settings;
}
