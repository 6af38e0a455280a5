import { forInstances } from '../callbacks/runner.js';
import { compileSteps } from '../compiler/index.js';
import type { StepsFunction } from '../compiler/steps.js';
import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { planOf, type Plan } from '../plan/plan.js';
import type { Visit } from '../run/visit.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { walkSteps } from '../walker/steps.js';

/** Checks the records of one class. It alone chooses between generated code and the walker for that. */
export class Checker {
  private steps: StepsFunction | null | undefined = undefined;

  constructor(readonly plan: Plan) {}

  /** Gives a promise only once it has met one. */
  check(visit: Visit): MaybePromise<void> {
    const { preludes } = this.plan;
    const callbacks = forInstances.runner?.validationOfInstance(visit) ?? this.plan.callbacks;
    for (let index = 0; index < preludes.length; index++) preludes[index]!(visit.record, visit.run);
    visit.run.reading?.brief(visit);
    return callbacks && !visit.checksTypesAlone ? callbacks.around(visit, this) : this.checkRules(visit);
  }

  checkRules(visit: Visit, from = 0): MaybePromise<void> {
    const steps = from === 0 && this.generatedSteps(visit);
    const pending = steps ? steps(visit) : walkSteps(this.plan, visit, from);
    const { reading } = visit.run;
    return reading ? reading.reportUnknownKeys(visit, pending) : pending;
  }

  /** Generated code takes every step, so it serves where none is to be skipped. */
  private generatedSteps({ run, only, partial, rejected, checksTypesAlone }: Visit): StepsFunction | null {
    const { compile, stopAtFirstError } = run.settings;
    const skipsSome = only || partial || rejected || stopAtFirstError === 'attribute' || this.plan.optional.length > 0;
    if (!compile || skipsSome || checksTypesAlone || run.isStopped) return null;
    return this.steps === undefined ? (this.steps = compileSteps(this.plan) ?? null) : this.steps;
  }
}

const validating = perClass((info) => new Checker(planOf(info, false)));
const parsing = perClass((info) => new Checker(planOf(info, true)));

export const checkerOf = (info: ClassInfo, parsed: boolean): Checker => (parsed ? parsing : validating)(info);
