import { intercept } from '../errors/interception.js';
import { admit, andThen } from '../support/maybe-async.js';
import type { RuleDefinition } from './rule.js';
import type { ActiveRun } from './run.js';
import { lookAgainIfStopped, type Step, type StepCheck } from './step.js';

/** For a rule that may have side effects, or add to `run.errors` itself. */
export const supervised = <Options extends object, Value>(
  definition: RuleDefinition<Options, Value>,
): RuleDefinition<Options, Value> => ({ ...definition, supervise });

/** Marks the step as current while its code runs, so that `strict`, `message` and the rest apply to what it adds. */
function supervise(check: StepCheck, step: Step): StepCheck {
  const release = (outcome: unknown, run: ActiveRun) => {
    run.currentStep = run.queued = undefined;
    return outcome ?? lookAgainIfStopped(run);
  };
  const releaseWhenDone = (outcome: unknown, run: ActiveRun) =>
    andThen(admit(outcome, run, step.where), (verdict) => andThen(run.queued, () => release(verdict, run)));
  return (value, record, run) => {
    run.intercept = intercept;
    run.currentStep = step;
    run.currentValue = value;
    const outcome = check(value, record, run);
    return outcome === undefined && run.queued === undefined ? release(outcome, run) : releaseWhenDone(outcome, run);
  };
}
