import type { CallbackRun, Scope } from '../callbacks/scope.js';
import type { Errors } from '../errors/errors.js';
import type { Hop } from '../messages/wording.js';
import type { ClassInfo } from '../metadata/class-info.js';
import type { Segment } from '../support/collections.js';
import type { MaybePromise } from '../support/maybe-async.js';
import type { Step } from './step.js';
import type { UniquenessStore } from './store.js';
import type { Resolve, ValidatorClass, ValidatorOptions } from './validator.js';

/** The validation in progress, as rules, guards and callbacks see it. */
export interface Run extends CallbackRun {
  /** The errors of the record being checked; in a nested record, its own. */
  readonly errors: Errors;
  /** Like `errors`, but they leave the record valid. */
  readonly warnings: Errors;
  readonly locale: string | undefined;
  readonly store: UniquenessStore | undefined;
  /** Runs a validator class on the record. If that is async, the run waits for it even where the caller does not. */
  validateWith(validator: ValidatorClass, options?: ValidatorOptions): void | Promise<void>;
}

/** The engine's side of a run, for the library's own rules and types. */
export interface ActiveRun extends Run, Scope {
  readonly record: object;
  readonly info: ClassInfo;
  readonly resolve: Resolve | undefined;
  readonly isStopped: boolean;
  /** The rule whose options apply to what user code adds to `errors`, and the value that it was given. */
  currentStep: Step | undefined;
  currentValue: unknown;
  /** The way from the current attribute to the element that `@Each` is at. */
  elementPath: Segment[] | undefined;
  /** The `validateWith` calls that have yet to finish. */
  queued: Promise<void> | undefined;
  /** Turns what a check gave into errors, once it has settled. */
  report(outcome: unknown, step: Step, value: unknown): MaybePromise<void>;
  /** Checks a nested record, and takes over its errors. A plain object is checked against `declared`. */
  visit(record: object, declared: ClassInfo, trail: readonly Hop[]): MaybePromise<void>;
  /** `visit` for the elements of a list that `accepts` lets through. */
  visitList(
    records: readonly unknown[],
    declared: ClassInfo,
    trail: readonly Hop[],
    accepts: (element: unknown) => boolean,
  ): MaybePromise<unknown>;
  /** Tells whether the records that `visitAll` visits are valid, and keeps their errors to itself. */
  probe(visitAll: () => MaybePromise<unknown>): MaybePromise<boolean>;
  hopTo(attribute: string): Hop;
  /** Whether another attribute fails its type, even if the run has yet to get to it. `only` can leave that unreported. */
  typeFailureOf(attribute: string): 'reported' | 'unreported' | undefined;
}
