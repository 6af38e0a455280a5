import type { CallbackRun, Scope } from '../callbacks/scope.js';
import type { Errors } from '../errors/errors.js';
import type { Failure } from '../errors/failure.js';
import type { Budget } from '../errors/input-failures.js';
import type { Intercepting } from '../errors/interception.js';
import type { Draft, Hop } from '../messages/wording.js';
import type { ClassInfo } from '../metadata/class-info.js';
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
export interface ActiveRun extends Run, Scope, Intercepting {
  readonly session: RunState;
  readonly plan: RecordPlan;
  record: object;
  readonly depth: number;
  readonly only: readonly string[] | undefined;
  readonly partial: boolean;
  /** Set where the record does not simply get all steps. */
  readonly selection:
    | {
        readonly rejected: ReadonlyMap<string, unknown>;
        isReached(attribute: string): boolean;
        wasSent(attribute: string): boolean;
      }
    | undefined;
  /** `errors` and `warnings`, if anything has asked for them. */
  readonly ownErrors: Errors | undefined;
  readonly ownWarnings: Errors | undefined;
  phase: 'running' | 'halted' | 'done';
  /** Set while `@Associated` is asking. */
  probing: { isValid: boolean } | undefined;
  readonly info: ClassInfo;
  readonly resolve: Resolve | undefined;
  readonly isStopped: boolean;
  /** The rule whose options apply to what user code adds to `errors`, and the value that it was given. */
  currentStep: Step | undefined;
  currentValue: unknown;
  /** Set while `@Each` is at an element: moves an error from the attribute to that element. */
  atElement: ((draft: Draft) => Draft) | undefined;
  /** The `validateWith` calls that have yet to finish. */
  queued: Promise<void> | undefined;
  /** Turns what a check gave into errors, once it has settled. */
  report(outcome: unknown, step: Step, value: unknown): MaybePromise<void>;
  /** Files a failure that belongs to no rule. */
  fail(failed: Failure, trail: readonly Hop[], needsSubject?: boolean): void;
  /** Checks the record. Gives a promise only once it has met one. */
  check(): MaybePromise<void>;
  nested(
    plan: RecordPlan,
    record: object,
    depth: number,
    only: readonly string[] | undefined,
    partial: boolean,
  ): ActiveRun;
}

/** Gives `false`, having done nothing, for a value that is not a direct instance of the plan's class. */
export type RecordCheck = (record: unknown, run: ActiveRun) => MaybePromise<void> | false;

/** The engine's plan for a class, as far as going into nested records needs it. */
export interface RecordPlan {
  readonly info: ClassInfo;
  /** The records come from `parse`, which has cast and normalised them. */
  readonly parsed: boolean;
  readonly steps: readonly Step[];
  /** The way to each attribute, which after `parse` has the input's key. */
  readonly trails: ReadonlyMap<string, readonly [Hop]>;
  /** It has steps alone: nothing to do before or around them. */
  readonly isBare: boolean;
  /** Its records can lead to others, or checking one twice could be noticed. */
  readonly isTracked: boolean;
  /** The plan of another class, for the same kind of run. */
  planFor(info: ClassInfo): RecordPlan;
  /** Generated code where that is wanted and allowed, and otherwise the walker. */
  recordCheck(compile: boolean): RecordCheck;
}

/** What all records of a run share, as far as going into nested records needs it. */
export interface RunState extends Budget {
  readonly settings: {
    readonly maxDepth: number;
    readonly maxValues: number;
    readonly compile: boolean;
    readonly checksPlainly: boolean;
  };
  readonly notes: object | undefined;
  values: number;
  errorCount: number;
  isHalted: boolean;
  isStopped: boolean;
  /** The records that must not be checked again. */
  visited: Map<RecordPlan, Map<object, ActiveRun>> | undefined;
}
