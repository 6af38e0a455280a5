import { forInstances } from '../callbacks/runner.js';
import { stepsChooser } from '../compiler/index.js';
import type { StepsFunction } from '../compiler/steps.js';
import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { planOf, type Plan } from '../plan/plan.js';
import type { Visit } from '../run/visit.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { walkSteps } from '../walker/steps.js';

/** Checks the records of one class. */
export class Checker {
  private readonly generatedSteps: (visit: Visit) => StepsFunction | undefined;

  constructor(readonly plan: Plan) {
    this.generatedSteps = stepsChooser(plan);
  }

  /** Gives a promise only once it has met one. */
  check(visit: Visit): MaybePromise<void> {
    const { preludes } = this.plan;
    const callbacks = forInstances.runner?.validationOfInstance(visit) ?? this.plan.callbacks;
    for (let index = 0; index < preludes.length; index++) preludes[index]!(visit.record, visit.run);
    visit.run.reading?.brief(visit);
    return callbacks && !visit.approach.checksTypesAlone ? callbacks.around(visit, this) : this.checkRules(visit);
  }

  checkRules(visit: Visit, from = 0): MaybePromise<void> {
    const steps = from === 0 && this.generatedSteps(visit);
    const pending = steps ? steps(visit) : walkSteps(this.plan, visit, from);
    const { reading } = visit.run;
    return reading ? reading.reportUnknownKeys(visit, pending) : pending;
  }
}

const validating = perClass((info) => new Checker(planOf(info, false)));
const parsing = perClass((info) => new Checker(planOf(info, true)));

export const checkerOf = (info: ClassInfo, parsed: boolean): Checker => (parsed ? parsing : validating)(info);
