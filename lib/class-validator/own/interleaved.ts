import { Checker } from '../../engine/checker.js';
import { conclude } from '../../engine/conclude.js';
import type { Result } from '../../engine/result.js';
import type { Errors } from '../../errors/errors.js';
import type { Plan } from '../../plan/plan.js';
import { Run } from '../../run/run.js';
import { DEFAULT_SETTINGS, type Settings } from '../../run/settings.js';
import { Visit } from '../../run/visit.js';
import { andThen, type MaybePromise } from '../../support/maybe-async.js';
import type { Step } from '../../validators/step.js';
import { walkSteps } from '../../walker/steps.js';

/** Runs after a record's before callbacks, and tells which of the remaining steps are to be taken. */
export type BeforeRules = (errors: Errors) => MaybePromise<(step: Step) => boolean>;

/** The core's check of one record, with other work between its callbacks and its rules. */
export class InterleavedChecker extends Checker {
  constructor(
    plan: Plan,
    private readonly beforeRules: BeforeRules,
  ) {
    super(plan);
  }

  validate(record: object, settings: Settings, syncRemedy: string | undefined): MaybePromise<Result<object>> {
    return conclude(new Visit(new Run(settings, syncRemedy), this.plan, record, 1, DEFAULT_SETTINGS), record, this);
  }

  override checkRules(visit: Visit, from = 0): MaybePromise<void> {
    const walk = (isTaken: (step: Step) => boolean) =>
      walkSteps({ steps: this.plan.steps.slice(from).filter(isTaken) }, visit);
    const leading = walk(({ role }) => role === 'callback');
    return andThen(
      andThen(leading, () => this.beforeRules(visit.errors)),
      (isTaken) => walk((step) => step.role !== 'callback' && isTaken(step)),
    );
  }
}
