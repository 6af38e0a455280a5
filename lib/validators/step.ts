import type { MethodCall } from '../callbacks/caller.js';
import type { Condition, Conditions } from '../callbacks/conditions.js';
import { report } from '../run/filing.js';
import type { ErrorSource, ReportOptions } from '../run/findings.js';
import { Rejection } from '../run/notes.js';
import type { Run } from '../run/run.js';
import type { Visit } from '../run/visit.js';
import { admit, isThenable, type MaybePromise } from '../support/maybe-async.js';
import { NONE, toList } from '../support/objects.js';
import type { Surely } from './surely.js';

/** Gives `undefined` for a good value. */
export type StepCheck = (value: unknown, record: object, run: Run) => unknown;

/** One thing that a plan does to a record. Walked and generated code both do no more than take these in order. */
export interface Step extends ErrorSource {
  /** A failed `type` step cancels the attribute's rules; a `descent` goes into nested records. */
  readonly role: 'callback' | 'type' | 'rule' | 'descent';
  readonly options: ReportOptions & Conditions;
  readonly applies: Condition | undefined;
  readonly check: StepCheck | undefined;
  readonly method: MethodCall | undefined;
  /** A `check` for many values of one record, which reads its dynamic options once. */
  readonly checkForMany: (() => StepCheck) | undefined;
  /** Any one of these spares the check. */
  readonly surely: readonly Surely[];
  /** Set where the verdict takes no run and no code of the user's, so that asking for it cannot be noticed. */
  readonly passes: ((value: unknown, record: object) => boolean) | undefined;
  /** Running it twice on one record could not be noticed. */
  readonly isPure: boolean;
}

export const createStep = (
  role: Step['role'],
  attribute: string | undefined,
  where: string,
  parts: Partial<Step>,
): Step => ({
  role,
  attribute,
  attributes: attribute === undefined ? [] : [attribute],
  options: {},
  where,
  applies: undefined,
  check: undefined,
  method: undefined,
  checkForMany: undefined,
  surely: NONE,
  passes: undefined,
  isPure: true,
  ...parts,
});

export const isGuarded = ({ options }: Step): boolean => toList(options.if).length + toList(options.unless).length > 0;

/** Checks one value with the step as the source of whatever the check adds to `run.errors`. */
export function takeStep(visit: Visit, step: Step, value: unknown, check = step.check!): MaybePromise<void> {
  visit.source = step;
  visit.value = value;
  return finishStep(visit, step, check(value, visit.record, visit.run), value);
}

/** Waits for the check and for the validators that it has queued, and reports what it gave. */
export function finishStep(visit: Visit, step: Step, outcome: unknown, value: unknown): MaybePromise<void> {
  const { run } = visit;
  if (isThenable(outcome) || run.queued) return finishLater(visit, step, outcome, value);
  if (outcome !== undefined)
    report(visit, outcome instanceof Rejection ? rejectAttribute(visit, step, outcome) : outcome, step, value);
  visit.source = undefined;
  return undefined;
}

function rejectAttribute(visit: Visit, step: Step, rejection: Rejection) {
  (visit.rejected ??= new Map()).set(step.attribute!, rejection);
  rejection.onReport?.();
  return rejection.failures;
}

async function awaitStep(visit: Visit, step: Step, pending: unknown, value: unknown): Promise<void> {
  const outcome = await pending;
  if (visit.run.queued) await visit.run.queued;
  visit.run.queued = undefined;
  return finishStep(visit, step, outcome, value);
}

const finishLater = (visit: Visit, step: Step, outcome: unknown, value: unknown) =>
  awaitStep(visit, step, admit(outcome, visit.run, step.where), value);
