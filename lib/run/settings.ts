import type { I18n } from '../messages/i18n.js';
import { isBoolean, NONE, toList, type Fields, type OneOrMany } from '../support/objects.js';
import { checkIsOptions, checkOption, checkOptions, type OptionTypes } from '../support/options.js';
import type { Resolve } from '../validators/validator.js';
import { LIMITS, type CallbackId, type Coercion, type Limits } from './options.js';
import type { UniquenessStore } from './store.js';

/** Checked options, in one shape for every run. */
export interface Settings extends Limits {
  readonly context: OneOrMany<string> | undefined;
  /** What `run.context` says, where `context` has a further name that these imply. */
  readonly shownContext?: OneOrMany<string>;
  readonly state: unknown;
  readonly skipCallbacks: readonly CallbackId[];
  readonly only: readonly string[] | undefined;
  readonly partial: boolean;
  readonly stopAtFirstError: boolean | 'attribute';
  readonly i18n: I18n | undefined;
  readonly locale: string | undefined;
  readonly store: UniquenessStore | undefined;
  readonly resolve: Resolve | undefined;
  readonly compile: boolean;
  /** As given; undefined leaves it to the kind of input. */
  readonly coerce: boolean | Coercion | undefined;
  readonly unknown: 'drop' | 'reject';
  readonly classTransformer: boolean | object;
  /** Which of the last three the call itself has given, so that they replace a class's defaults. */
  readonly given: number;
  /** A request's body is JSON, for which the settings for forms are not meant. */
  readonly isJson: boolean;
}

/** As `skipCallbacks`, it leaves out every one. */
export const ALL_CALLBACKS: readonly CallbackId[] = /* @__PURE__ */ Object.freeze([]);

export const GIVEN = { coerce: 1, unknown: 2, classTransformer: 4 } as const;

type Mutable = { -readonly [Key in keyof Settings]: Settings[Key] };

export const DEFAULT_SETTINGS: Settings = {
  context: undefined,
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
  coerce: undefined,
  unknown: 'drop',
  classTransformer: false,
  given: 0,
  isJson: false,
  maxDepth: 100,
  maxValues: 1_000_000,
  maxErrors: 1000,
};

export function applyOptions(base: Settings, options: object | undefined, types: OptionTypes, where: string): Settings {
  if (options === undefined) return base;
  checkIsOptions(where, options);
  const settings = { ...base };
  for (const key of Object.keys(options)) applyOption(settings, key, (options as Fields)[key], types, where);
  return settings;
}

function applyOption(settings: Mutable & Fields, key: string, value: unknown, types: OptionTypes, where: string): void {
  checkOption(where, key, value, types);
  if (value === undefined) return;
  settings.given |= (GIVEN as Partial<Record<string, number>>)[key] ?? 0;
  if (key === 'limits') Object.assign(settings, checkOptions(`${where} limits`, value as object, LIMITS));
  else if (key === 'skipCallbacks' && isBoolean(value)) settings.skipCallbacks = value ? ALL_CALLBACKS : NONE;
  else settings[key] = key === 'only' || key === 'skipCallbacks' ? toList(value) : value;
}

/** The same values as an engine's or an application's defaults, which those of a class replace. */
export const asDefaults = (settings: Settings): Settings => ({ ...settings, given: 0 });

/** For a part of a request. Text is coerced unless told otherwise, and JSON only where `coerce: true` was asked for. */
export function forTransport(settings: Settings, isText: boolean): Settings {
  const { coerce, given } = settings;
  if (isText) return coerce === undefined ? { ...settings, coerce: true } : settings;
  const isForForms = typeof coerce === 'object';
  return { ...settings, isJson: true, ...(isForForms && { coerce: undefined, given: given & ~GIVEN.coerce }) };
}
