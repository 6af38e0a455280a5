import type { MaybePromise } from '../support/maybe-async.js';
import type { Fields } from '../support/objects.js';
import type { RecordCheck } from '../validators/run.js';
import type { Frame } from './frame.js';

/** Runs a plan's steps from `from` on. Gives a promise only once it has met one. */
export function walk(frame: Frame, from: number): MaybePromise<void> {
  const {
    record,
    session,
    plan: { steps },
  } = frame;
  for (let index = from; index < steps.length && !session.isStopped; index++) {
    const step = steps[index]!;
    if (frame.selection?.skips(step)) continue;
    const applies = step.applies === undefined || step.applies(record, frame);
    const pending = applies === true ? runStep(frame, index) : applies && awaitGuard(frame, index, applies);
    if (pending) return walkAfter(pending, frame, index);
  }
  return undefined;
}

function runStep(frame: Frame, index: number): MaybePromise<void> {
  const step = frame.plan.steps[index]!;
  const { attribute, check } = step;
  const rejection = step.role === 'rule' ? undefined : frame.selection?.rejected.get(attribute!);
  if (rejection && step.role === 'type') return frame.report(rejection, step, rejection.input);
  if (!check) return undefined;
  const value = rejection
    ? rejection.remains
    : attribute === undefined
      ? undefined
      : (frame.record as Fields)[attribute];
  const outcome = check(value, frame.record, frame);
  return outcome === undefined ? undefined : frame.report(outcome, step, value);
}

const awaitGuard = (frame: Frame, index: number, guard: Promise<boolean>) =>
  guard.then((applies) => (applies ? runStep(frame, index) : undefined));

const walkAfter = (pending: MaybePromise<void>, frame: Frame, index: number): MaybePromise<void> =>
  pending ? pending.then(() => walk(frame, index + 1)) : walk(frame, index + 1);

/** Reports what a check gave. Gives `true` where generated code can go on, and otherwise takes over from it. */
export function resumeAfterCheck(
  frame: Frame,
  index: number,
  outcome: unknown,
  value: unknown,
): MaybePromise<void> | true {
  const pending = frame.report(outcome, frame.plan.steps[index]!, value);
  return pending || frame.selection || frame.isStopped ? walkAfter(pending, frame, index) : true;
}

/** Takes over from generated code at a guard that gave a promise. */
export const resumeAfterGuard = (frame: Frame, index: number, guard: Promise<boolean>): MaybePromise<void> =>
  walkAfter(awaitGuard(frame, index, guard), frame, index);

export const walkRecord: RecordCheck = (record, run) =>
  (record as object | null | undefined)?.constructor === run.plan.info.Class && walk(run as Frame, 0);
