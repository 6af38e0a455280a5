import { conditionOf } from '../callbacks/conditions.js';
import { admit, andThen, isThenable, type MaybePromise } from '../support/maybe-async.js';
import { checkOptions } from '../support/options.js';
import { Binding, checkHasAttributes, optionTypesFor } from './binding.js';
import { checkCommonOptions, COMMON_OPTIONS } from './common-options.js';
import type { ActiveRun } from './run.js';
import { createStep } from './step.js';
import type { ValidatorClass, ValidatorOptions } from './validator.js';

/** `run.validateWith`. Calls queue up, so that their errors keep their order and each has its own options. */
export function validateWith(
  run: ActiveRun,
  Class: ValidatorClass,
  given: ValidatorOptions | undefined,
): MaybePromise<void> {
  const where = `run.validateWith in ${run.info.name}`;
  const options = checkOptions(where, given, { ...optionTypesFor(Class, given, where), ...COMMON_OPTIONS });
  checkCommonOptions(where, options);
  checkHasAttributes(Class, options, where);
  const binding = new Binding(Class, options, where);
  const outer = run.currentStep;
  const step = { ...(outer ?? createStep('rule', undefined, where, {})), options: { ...outer?.options, ...options } };

  const validate = () =>
    andThen(binding.instanceFor(run), (validator) => {
      run.currentStep = step;
      const result = admit(validator.validate(run.record, run), run, `${Class.name} (${where})`);
      return andThen(result, () => void (run.currentStep = outer));
    });
  const start = () =>
    andThen(conditionOf(options, run.info, where)?.(run.record, run) ?? true, (applies) =>
      applies ? validate() : undefined,
    );
  // A call from inside a queued validator cannot wait for that validator.
  const isNested = outer !== undefined && nested.has(outer);
  nested.add(step);
  const done = isNested ? start() : andThen(run.queued, start);
  if (isThenable(done)) {
    run.queued = Promise.all([run.queued, done]).then(() => {});
    // The run awaits `queued` later, and reports its rejection then.
    run.queued.catch(() => {});
  }
  return done;
}

const nested = new WeakSet<object>();
