import { LOCALE_OPTIONS, type LocaleOptions } from '../messages/language.js';
import { isBoolean, isFunction, isObject, isString, toList, type Fields, type OneOrMany } from '../support/objects.js';
import {
  ANYTHING,
  BOOLEAN,
  FUNCTION,
  NAMES,
  oneOf,
  oneOrMany,
  type OptionType,
  type OptionTypes,
} from '../support/options.js';
import type { Resolve } from '../validators/validator.js';
import type { UniquenessStore } from './store.js';

/** A method's name, a function, a callback object or an observer. */
export type CallbackId = string | object;

/** Options of one call that runs callbacks. */
export interface CallbackRunOptions {
  /** Switches on the rules and callbacks declared `on` it, and off those declared `exceptOn` it. */
  readonly context?: OneOrMany<string>;
  /** Anything that guards, rules and callbacks need; they see it as `run.state`. */
  readonly state?: unknown;
  /** Callbacks to leave out of this call alone; `true` for all of them. */
  readonly skipCallbacks?: OneOrMany<CallbackId> | boolean;
}

/** How much a run will take on. */
export interface Limits {
  /** Levels of objects and arrays; 100 by default. Beyond it: `too_deep`. */
  readonly maxDepth: number;
  /** Values read in one run; 1,000,000 by default. Beyond it: `too_large`. */
  readonly maxValues: number;
  /** 1,000 by default. Beyond it the run stops, and `errors.truncated` is set. */
  readonly maxErrors: number;
}

/** Settles what forms and spreadsheets leave ambiguous. */
export interface Coercion {
  /** The decimal mark. The other one, and spaces, may then group thousands. */
  readonly decimal?: '.' | ',';
  /** How to read `03/04/2024`. A date that starts with its year needs no setting. */
  readonly dateOrder?: 'DMY' | 'MDY' | 'YMD';
  /** The zone of times that have no offset, such as `'Europe/Vienna'`. */
  readonly timeZone?: string;
}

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

export const CALLBACK_RUN_OPTIONS: OptionTypes = {
  context: NAMES,
  state: ANYTHING,
  skipCallbacks: oneOrMany([
    "a member's name, a function, an object or true",
    (value) => isBoolean(value) || isString(value) || isFunction(value) || isObject(value),
  ]),
};

const LIMIT: OptionType = [
  'a whole number from 1',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
];

export const LIMITS: OptionTypes = { maxDepth: LIMIT, maxValues: LIMIT, maxErrors: LIMIT };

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
