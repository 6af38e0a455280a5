import { checkSkipsOf } from '../callbacks/runner.js';
import { stateOfCall } from '../compiler/call.js';
import { KnownCalls, passTestChooser } from '../compiler/index.js';
import type { PassTest } from '../compiler/passes.js';
import { declaredClassInfo, perClass, type ClassInfo } from '../metadata/class-info.js';
import { revision } from '../metadata/store.js';
import { VALIDATE_OPTIONS, type ValidateOptions } from '../run/options.js';
import { Run } from '../run/run.js';
import { applyOptions, DEFAULT_SETTINGS, type Settings } from '../run/settings.js';
import { Visit } from '../run/visit.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { classOf, isArray, isPlainObject } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { checkerOf, type Checker } from './checker.js';
import { conclude } from './conclude.js';
import { checkOnly } from './only.js';
import { passed, type Result } from './result.js';

export const USE_ASYNC = 'Use validateAsync or parseAsync.';

/** Validates the instances of one class. */
export class Validation {
  readonly checker: Checker;
  private readonly calls: KnownCalls<PassTest, Validation>;

  constructor(readonly info: ClassInfo) {
    this.checker = checkerOf(info, false);
    const settingsFor = (base: Settings, options: ValidateOptions | undefined) => {
      const settings = validateSettings(base, options);
      if (settings.skipCallbacks.length > 0) checkSkipsOf(info, settings.skipCallbacks);
      if (settings.only) checkOnly([info], settings.only);
      return settings;
    };
    this.calls = new KnownCalls<PassTest, Validation>(this, settingsFor, passTestChooser(this.checker.plan));
  }

  /** `syncRemedy` is undefined where promises are awaited. Even then the result comes at once if there are none. */
  validate<Model extends object>(
    record: Model,
    base: Settings,
    syncRemedy?: string,
    options?: ValidateOptions,
  ): MaybePromise<Result<Model>> {
    const call = this.calls.find(base, options);
    const { settings, code } = call;
    if (code?.(record, settings)) return passed(record, settings);
    const run = new Run(settings, syncRemedy, stateOfCall(call, options));
    return conclude(new Visit(run, this.checker.plan, record, 1, settings), record, this.checker);
  }
}

/** Unlike `validate`, this takes a class without declarations too. */
export const validationOf = /* @__PURE__ */ perClass((info) => new Validation(info));

const validations = new WeakMap<object, Validation>();

function validationFor(record: unknown): Validation {
  const known =
    typeof record === 'object' && record !== null ? validations.get(Object.getPrototypeOf(record)) : undefined;
  return known !== undefined && known.info.revision === revision.current ? known : findValidation(record);
}

function findValidation(record: unknown): Validation {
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
  const validation = validationOf(declaredClassInfo(classOf(record)));
  validations.set(Object.getPrototypeOf(record), validation);
  return validation;
}

export const runValidate = <Model extends object>(
  record: Model,
  settings: Settings,
  syncRemedy: string | undefined,
  options?: ValidateOptions,
): MaybePromise<Result<Model>> => validationFor(record).validate(record, settings, syncRemedy, options);

export const validateSettings = (base: Settings, options: ValidateOptions | undefined): Settings =>
  options === undefined ? base : applyOptions(base, options, VALIDATE_OPTIONS, 'validate');

/**
 * Checks an instance against its class's declarations. Bad data gives errors; only a strict rule
 * or a mistake in the program throws. A rule that gives a promise throws `AsyncRuleError`.
 */
export function validate<Model extends object>(
  record: Model,
  options?: ValidateOptions,
  ...surplus: []
): Result<Model> {
  if (surplus.length > 0) refuseSurplus('validate', surplus);
  return runValidate(record, DEFAULT_SETTINGS, USE_ASYNC, options) as Result<Model>;
}

/** `validate`, awaiting each rule, guard and callback in turn. */
export async function validateAsync<Model extends object>(
  record: Model,
  options?: ValidateOptions,
  ...surplus: []
): Promise<Result<Model>> {
  if (surplus.length > 0) refuseSurplus('validateAsync', surplus);
  return runValidate(record, DEFAULT_SETTINGS, undefined, options);
}
