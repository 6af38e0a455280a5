import type { ValidationError } from 'class-validator';
import { isString } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { Budget } from './budget.js';
import type { Options, ProvisoOptions } from './options.js';
import { NO_OPTIONS, Run } from './run.js';
import { storage } from './storage.js';
import { BASE, prune, type Found } from './tree.js';
import { warnOfUnknown } from './unknown-options.js';
import { checkObject } from './walk.js';

/** A function with class-validator's two signatures. */
export interface Validate<Result> {
  (object: object, options?: Options): Result;
  (schemaName: string, object: object, options?: Options): Result;
}

type Check<Result> = (object: object, options: Options | undefined, defaults: ProvisoOptions | undefined) => Result;

/** A schema's name is dropped: in the releases that this serves, class-validator does not apply schemas either. */
export const withSignatures = <Result>(check: Check<Result>, defaults?: ProvisoOptions): Validate<Result> =>
  function validate(first: object | string, second?: object, third?: Options, fourth?: unknown) {
    const surplus = isString(first) ? fourth : third;
    if (surplus !== undefined) refuseSurplus('proviso/class-validator', [surplus]);
    return isString(first) ? check(second!, third, defaults) : check(first, second, defaults);
  };

export const checkSync: Check<ValidationError[]> = (object, options, defaults) => {
  const run = start(options, defaults, true);
  return conclude(run, object, checkRoot(run, object));
};

export const checkAsync: Check<Promise<ValidationError[]>> = (object, options, defaults) => {
  const run = start(options, defaults, false);
  const found = checkRoot(run, object);
  return run.whenSettled(() => conclude(run, object, found));
};

export const checkOrReject: Check<Promise<void>> = async (object, options, defaults) => {
  const errors = await checkAsync(object, options, defaults);
  return errors.length > 0 ? Promise.reject(errors) : undefined;
};

function start(given: Options | undefined, defaults: ProvisoOptions | undefined, isSync: boolean): Run {
  if (given) warnOfUnknown(given);
  const options = defaults ? { ...defaults, ...given } : given || NO_OPTIONS;
  return new Run(options, isSync, new Budget(options.limits));
}

function checkRoot(run: Run, object: object): Found {
  const found = checkObject(run, object, 1, undefined);
  if (run.options.enableDebugMessages === true && !storage.hasValidationMetaData && !run.budget.hasOwnRules)
    console.warn(
      'No validation metadata found. Check that the decorated classes are loaded before they are validated.',
    );
  return found;
}

function conclude(run: Run, object: object, found: Found): ValidationError[] {
  const { exceeded, errorsKept } = run.budget;
  const errors = found ? prune(found, { left: exceeded ? errorsKept : Infinity }) : [];
  if (exceeded) errors.push(run.fail(run.errorAt(object, BASE, undefined), ...exceeded));
  return errors;
}
