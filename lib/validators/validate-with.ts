import { conditionOf } from '../callbacks/conditions.js';
import type { Errors } from '../errors/errors.js';
import { intercept } from '../errors/interception.js';
import { admit, andThen, isThenable, type MaybePromise } from '../support/maybe-async.js';
import { isFunction } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { Binding, checkHasAttributes, optionTypesFor } from './binding.js';
import { checkCommonOptions, COMMON_OPTIONS } from './common-options.js';
import type { ActiveRun } from './run.js';
import { createStep, type Step } from './step.js';
import type { ValidatorClass, ValidatorOptions } from './validator.js';

/** `run.validateWith`. Calls queue up, so that their errors keep their order. */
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
  const outer = run.currentStep ?? createStep('rule', undefined, where, {});
  const view = viewOf(run, { ...outer, options: { ...outer.options, ...options } });

  const validate = () =>
    andThen(binding.instanceFor(run), (validator) =>
      andThen(admit(validator.validate(run.record, view), run, `${Class.name} (${where})`), () => view.queued),
    );
  const applies = () => conditionOf(options, run.info, where)?.(run.record, run) ?? true;
  const done = andThen(andThen(run.queued, applies), (holds) => (holds ? validate() : undefined));
  // The run awaits the queue later, and meets a rejection then.
  if (isThenable(done)) (run.queued = done).catch(() => {});
  return done;
}

/** The run as one validator sees it: what it adds gets its own options, whatever else is going on meanwhile. */
function viewOf(run: ActiveRun & { readonly base?: ActiveRun }, step: Step): ActiveRun {
  const base = run.base ?? run;
  base.intercept = intercept;
  const asStep = (errors: Errors) => ({
    value: new Proxy(errors, {
      get(_, key) {
        const member: unknown = errors[key as keyof Errors];
        if (!isFunction(member)) return member;
        return (...args: unknown[]) => {
          const { currentStep } = base;
          base.currentStep = step;
          try {
            return member.apply(errors, args);
          } finally {
            base.currentStep = currentStep;
          }
        };
      },
    }),
  });
  const view = Object.create(base, { errors: asStep(base.errors), warnings: asStep(base.warnings) });
  return Object.assign(view, { base, currentStep: step, queued: undefined });
}
