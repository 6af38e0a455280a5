import type { ClassInfo } from '../metadata/class-info.js';
import type { Declaration } from '../metadata/declaration.js';
import type { CallbackId } from '../run/options.js';
import type { Run } from '../run/run.js';
import type { Visit } from '../run/visit.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import type { Halt } from './abort.js';
import type { MethodCall } from './caller.js';
import type { Condition } from './conditions.js';

/** The rest of a record's check. */
export interface Rules {
  /** `from` is the first step to take. */
  checkRules(visit: Visit, from?: number): MaybePromise<void>;
}

/** A callback that a plan takes as a step. */
export interface LeadingCallback {
  readonly where: string;
  readonly method: MethodCall;
  readonly applies: Condition;
  readonly check: (value: unknown, record: object, run: Run) => MaybePromise<void>;
}

/** A class's validation callbacks. */
export interface ValidationCallbacks {
  /** All of them, if all come before the rules. */
  readonly leading: readonly LeadingCallback[];
  /** Runs the others around the rules. An `abort()` in any of it ends the check of this record, and not the run. */
  around(visit: Visit, rules: Rules): MaybePromise<void>;
}

/** What the engine needs of callbacks. */
export interface Runner {
  validationOf(info: ClassInfo): ValidationCallbacks | undefined;
  /** In place of the class's, where the record has observers of its own with validation hooks. */
  validationOfInstance(visit: Visit): Pick<ValidationCallbacks, 'around'> | undefined;
  initializerOf(info: ClassInfo): ((record: object, run: Run) => MaybePromise<Halt | true>) | undefined;
  checkSkips(info: ClassInfo, skips: readonly CallbackId[]): void;
}

/** It carries the runner, so that a program without callbacks bundles none of their code. */
export interface CallbackDeclaration extends Declaration {
  readonly kind: 'callback' | 'observer';
  readonly runner: Runner;
}

const isCallback = (declaration: Declaration): declaration is CallbackDeclaration =>
  declaration.kind === 'callback' || declaration.kind === 'observer';

/** Undefined for a class without callbacks. */
export const runnerOf = ({ declarations }: ClassInfo): Runner | undefined => declarations.find(isCallback)?.runner;

/** Has the runner once an instance has been observed, whose class may have no callbacks to carry it. */
export const forInstances: { runner?: Runner } = { runner: undefined };

export const checkSkipsOf = (info: ClassInfo, skips: readonly CallbackId[]): void =>
  (runnerOf(info) ?? forInstances.runner ?? misuse('skipCallbacks', `${info.name} has no callbacks.`)).checkSkips(
    info,
    skips,
  );
