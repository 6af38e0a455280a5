import type { Errors } from '../errors/errors.js';
import { ValidationError } from '../errors/validation-error.js';
import { classOf } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { HaltedError } from './exceptions.js';

interface Outcome<Model> {
  /** What the rules found, and the reason that `abort(reason)` gave. */
  readonly errors: Errors;
  /** What rules with `warning: true` found. */
  readonly warnings: Errors;
  /** A callback called `abort()`, threw `Rollback` or did not call `next`. */
  readonly halted: boolean;
  /** Gives the record. Throws `ValidationError` if there are errors, and `HaltedError` if it failed without any. */
  orThrow(): Model;
}

/** What `save` and `update` give. */
export interface SaveResult<Model> extends Outcome<Model> {
  readonly saved: boolean;
}

/** What `destroy` gives. */
export interface DestroyResult<Model> extends Outcome<Model> {
  readonly destroyed: boolean;
}

/** What `touch` gives. */
export interface TouchResult<Model> extends Outcome<Model> {
  readonly touched: boolean;
}

/** A result that leads to a record which the caller did not have. */
export interface WithRecord<Model> {
  /** Also where the call was refused. It is left out when the result is logged or serialised. */
  readonly record: Model;
}

export const withRecord = <Result extends object, Model>(result: Result, record: Model) =>
  Object.defineProperty(result, 'record', { value: record }) as Result & WithRecord<Model>;

/** The record stays in a closure: logging a result must not show what was rejected. */
export const outcomeOf = <Model extends object>(
  record: Model,
  verb: string,
  isDone: boolean,
  { errors, warnings, halted }: Omit<Outcome<Model>, 'orThrow'>,
): Outcome<Model> => ({
  errors,
  warnings,
  halted,
  orThrow(...surplus: []) {
    refuseSurplus('orThrow', surplus);
    if (isDone) return record;
    if (!errors.isEmpty) throw new ValidationError(errors);
    throw new HaltedError(`Failed to ${verb} ${classOf(record).name}: a callback halted it`);
  },
});
