import { runnerOf } from '../callbacks/scope.js';
import { declaredClassInfo } from '../metadata/class-info.js';
import { revision } from '../metadata/store.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { classOf, isArray, isPlainObject } from '../support/objects.js';
import { Frame } from './frame.js';
import { planOf, type Plan } from './plan.js';
import { conclude, type Result } from './result.js';
import { checkOnly } from './selection.js';
import { Session } from './session.js';
import { applyOptions, DEFAULT_SETTINGS, VALIDATE_OPTIONS, type Settings, type ValidateOptions } from './settings.js';

export const USE_ASYNC = 'Use validateAsync or parseAsync.';

const plans = new WeakMap<object, Plan>();

function planFor(record: unknown): Plan {
  const plan = typeof record === 'object' && record !== null ? plans.get(Object.getPrototypeOf(record)) : undefined;
  return plan !== undefined && plan.info.revision === revision.current ? plan : buildPlanFor(record);
}

function buildPlanFor(record: unknown): Plan {
  if (
    typeof record !== 'object' ||
    record === null ||
    isPlainObject(record) ||
    isArray(record) ||
    record instanceof Promise
  ) {
    const given = Object.prototype.toString.call(record).slice(8, -1);
    misuse('validate', `it needs an instance of a decorated class, and got a plain ${given}. For input, use parse.`);
  }
  const plan = planOf(declaredClassInfo(classOf(record)), false);
  plans.set(Object.getPrototypeOf(record), plan);
  return plan;
}

export const checkFrame = (frame: Frame): MaybePromise<void> => frame.check();

/** `syncRemedy` is undefined where promises are awaited. Even then the result comes at once if there are none. */
export function runValidate<Model extends object>(
  record: Model,
  settings: Settings,
  syncRemedy: string | undefined,
): MaybePromise<Result<Model>> {
  const plan = planFor(record);
  const { only, partial, skipCallbacks } = settings;
  if (only) checkOnly([plan.info], only);
  if (skipCallbacks.length > 0)
    (runnerOf(plan.info) ?? misuse('skipCallbacks', `${plan.info.name} has no callbacks.`)).checkSkips(
      plan.info,
      skipCallbacks,
    );
  return conclude(new Frame(new Session(settings, syncRemedy), plan, record, 1, only, partial), record, checkFrame);
}

export const validateSettings = (base: Settings, options: ValidateOptions | undefined): Settings =>
  options === undefined ? base : applyOptions(base, options, VALIDATE_OPTIONS, 'validate');

/**
 * Checks an instance against its class's declarations. Bad data gives errors; only a strict rule
 * or a mistake in the program throws. A rule that gives a promise throws `AsyncRuleError`.
 */
export function validate<Model extends object>(record: Model, options?: ValidateOptions): Result<Model> {
  return runValidate(record, validateSettings(DEFAULT_SETTINGS, options), USE_ASYNC) as Result<Model>;
}

/** `validate`, awaiting each rule, guard and callback in turn. */
export async function validateAsync<Model extends object>(
  record: Model,
  options?: ValidateOptions,
): Promise<Result<Model>> {
  return runValidate(record, validateSettings(DEFAULT_SETTINGS, options), undefined);
}
