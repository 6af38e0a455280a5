import { checkSkipsOf } from '../callbacks/runner.js';
import { compilePassTest } from '../compiler/index.js';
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
import { checkerOf, type Checker } from './checker.js';
import { conclude } from './conclude.js';
import { checkOnly } from './only.js';
import { passed, type Result } from './result.js';

export const USE_ASYNC = 'Use validateAsync or parseAsync.';

/** Validates the instances of one class. */
export class Validation {
  readonly checker: Checker;
  private readonly passTests: (PassTest | null | undefined)[] = [undefined, undefined];

  constructor(readonly info: ClassInfo) {
    this.checker = checkerOf(info, false);
  }

  /** `syncRemedy` is undefined where promises are awaited. Even then the result comes at once if there are none. */
  validate<Model extends object>(record: Model, settings: Settings, syncRemedy?: string): MaybePromise<Result<Model>> {
    if (settings.skipCallbacks.length > 0) checkSkipsOf(this.info, settings.skipCallbacks);
    return this.passTest(settings)?.(record, settings)
      ? passed(record, settings)
      : this.validateInFull(record, settings, syncRemedy);
  }

  private validateInFull<Model extends object>(record: Model, settings: Settings, syncRemedy: string | undefined) {
    const { checker, info } = this;
    const { only, partial } = settings;
    if (only) checkOnly([info], only);
    return conclude(new Visit(new Run(settings, syncRemedy), checker.plan, record, 1, only, partial), record, checker);
  }

  private passTest({ compile, only, partial, shownContext }: Settings): PassTest | null {
    // In a save, the store has a say on whether a relation is present.
    if (!compile || only || shownContext !== undefined) return null;
    const test = this.passTests[partial ? 1 : 0];
    if (test !== undefined) return test;
    return (this.passTests[partial ? 1 : 0] = compilePassTest(this.checker.plan, partial) ?? null);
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
): MaybePromise<Result<Model>> => validationFor(record).validate(record, settings, syncRemedy);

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
