import type { Intercepting } from '../errors/interception.js';
import type { ClassInfo } from '../metadata/class-info.js';
import type { Declaration } from '../metadata/declaration.js';
import type { MaybePromise, Waiting } from '../support/maybe-async.js';
import { isFunction, isObject, isString, type OneOrMany } from '../support/objects.js';
import { ANYTHING, NAMES, oneOrMany, type OptionTypes } from '../support/options.js';
import type { Haltable } from './abort.js';

/** What every guard and callback is told about the call in progress. */
export interface CallbackRun {
  /** The context as it was given: a name, several, or none. */
  readonly context: OneOrMany<string> | undefined;
  /** The same, always as an array. */
  readonly contexts: readonly string[];
  /** Whatever the caller passed as `state`, such as the current user. */
  readonly state: unknown;
}

/** A method's name, a function, a callback object or an observer. */
export type CallbackId = string | object;

/** Options of one call that runs callbacks. */
export interface CallbackRunOptions {
  /** Switches on the rules and callbacks declared `on` it, and off those declared `exceptOn` it. */
  readonly context?: OneOrMany<string>;
  /** Anything that guards, rules and callbacks need; they see it as `run.state`. */
  readonly state?: unknown;
  /** Callbacks to leave out of this call alone. */
  readonly skipCallbacks?: OneOrMany<CallbackId>;
}

export const CALLBACK_RUN_OPTIONS: OptionTypes = {
  context: NAMES,
  state: ANYTHING,
  skipCallbacks: oneOrMany([
    "a member's name, a function or an object",
    (value) => isString(value) || isFunction(value) || isObject(value),
  ]),
};

/** A run, as a chain needs it. */
export interface Scope extends CallbackRun, Waiting {
  readonly skipCallbacks: readonly CallbackId[];
}

/** What validation needs of callbacks. It comes with their declarations, so that a bundle without any holds none of this. */
export interface CallbackDeclaration extends Declaration {
  readonly runner: {
    /** Runs the validation callbacks around the rules. Undefined where there are none. */
    aroundValidation(info: ClassInfo): AroundRules | undefined;
    checkSkips(info: ClassInfo, skips: readonly CallbackId[]): void;
  };
}

export type AroundRules = (
  record: object,
  run: Scope & Haltable & Intercepting & { readonly queued: Promise<void> | undefined },
  rules: () => MaybePromise<void>,
) => MaybePromise<void>;

export const runnerOf = ({ declarations }: ClassInfo): CallbackDeclaration['runner'] | undefined =>
  declarations.find((declaration): declaration is CallbackDeclaration => 'runner' in declaration)?.runner;
