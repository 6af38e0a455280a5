import type { Plan } from '../plan/plan.js';
import { hasErrorAt } from '../run/filing.js';
import type { Visit } from '../run/visit.js';
import type { MaybePromise } from '../support/maybe-async.js';
import type { Fields } from '../support/objects.js';
import { finishStep, takeStep, type Step } from '../validators/step.js';

type Steps = Pick<Plan, 'steps'>;

/** Takes a plan's steps from `from` on. Gives a promise only once it has met one. */
export function walkSteps(plan: Steps, visit: Visit, from = 0): MaybePromise<void> {
  const { record, run, isSelective } = visit;
  for (let index = from; index < plan.steps.length; index++) {
    const step = plan.steps[index]!;
    if (run.isStopped && step.role !== 'callback') break;
    if (isSelective || visit.rejected ? isSkipped(visit, step) : !step.check) continue;
    const pending = walkStep(visit, step, step.applies?.(record, run) ?? true);
    if (pending) return walkAfter(pending, plan, visit, index);
  }
  return undefined;
}

/** Goes on after the step at `index`, once that has ended. */
export const walkAfter = (pending: MaybePromise<void>, plan: Steps, visit: Visit, index: number): MaybePromise<void> =>
  pending ? pending.then(() => walkSteps(plan, visit, index + 1)) : walkSteps(plan, visit, index + 1);

/** Takes one step, whose guards have been asked. */
export function walkStep(visit: Visit, step: Step, applies: MaybePromise<boolean>): MaybePromise<void> {
  if (applies !== true) return applies ? applies.then((holds) => walkStep(visit, step, holds)) : undefined;
  const { role, attribute, check } = step;
  const rejection = role === 'rule' ? undefined : visit.rejected?.get(attribute!);
  if (rejection && role === 'type') return finishStep(visit, step, rejection, rejection.input);
  return (
    check &&
    takeStep(
      visit,
      step,
      rejection ? rejection.remains : attribute === undefined ? undefined : (visit.record as Fields)[attribute],
    )
  );
}

function isSkipped(visit: Visit, { role, attribute, attributes }: Step): boolean {
  const { approach, rejected, run } = visit;
  if (approach.checksTypesAlone && (role === 'rule' || role === 'callback')) return true;
  if (attributes.length === 0) return false;
  if (role !== 'rule') return !visit.isReached(attribute!);
  return (
    !attributes.some((name) => visit.wasSent(name) && (approach.only?.includes(name) ?? true)) ||
    (rejected !== undefined && attributes.some((name) => rejected.has(name))) ||
    (run.settings.stopAtFirstError === 'attribute' &&
      attribute !== undefined &&
      hasErrorAt(visit, visit.placeOf(attribute)))
  );
}
