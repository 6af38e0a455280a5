import { Errors } from '../errors/errors.js';
import { ValidationError } from '../errors/validation-error.js';
import type { LocaleOptions } from '../messages/language.js';
import type { Run } from '../run/run.js';
import type { Settings } from '../run/settings.js';
import type { Visit } from '../run/visit.js';
import { INSPECT } from '../support/objects.js';
import { Sealed } from '../support/sealed.js';
import { refuseSurplus } from '../support/surplus.js';

interface Outcome<Value> {
  readonly errors: Errors;
  /** What rules with `warning: true` found. */
  readonly warnings: Errors;
  /** A callback called `abort()`. */
  readonly halted: boolean;
  /** Gives the value, or throws `ValidationError`. */
  orThrow(): Value;
}

/** The result of a run that found no error. */
export interface ValidResult<Value> extends Outcome<Value> {
  readonly valid: true;
  readonly value: Value;
}

/** The result of a run that found errors or was halted. */
export interface InvalidResult<Value> extends Outcome<Value> {
  readonly valid: false;
  /** The record as far as it got. Attributes of the wrong type are unset. */
  readonly value: unknown;
}

/** What `validate` and `parse` give. Test `valid` to get a typed `value`. */
export type Result<Value> = ValidResult<Value> | InvalidResult<Value>;

/** How a run ended. */
type Ending = Pick<Visit, 'errors' | 'warnings' | 'value'> & { readonly run?: Run };

// Symbols, since #private fields cannot be read through a proxy such as Vue's.
const VALUE = Symbol('value');
const ENDING = Symbol('ending');

/** One class for both verdicts keeps callers' property reads monomorphic. */
class RunResult {
  declare readonly valid: boolean;
  /** Unset where it is invalid. */
  declare readonly [VALUE]: unknown;
  /** Sealed, so that no log shows what was rejected. A value that passed without a run has its language here, until it is asked. */
  declare [ENDING]: Sealed<Ending> | LocaleOptions | undefined;

  constructor(valid: boolean, value: unknown, ending: Sealed<Ending> | LocaleOptions | undefined) {
    this.valid = valid;
    this[VALUE] = value;
    this[ENDING] = ending;
  }

  get value(): unknown {
    return this.valid ? this[VALUE] : endingOf(this).value;
  }

  get errors(): Errors {
    return endingOf(this).errors;
  }

  get warnings(): Errors {
    return endingOf(this).warnings;
  }

  get halted(): boolean {
    return !this.valid && endingOf(this).run!.isHalted;
  }

  /** A getter, so that it can be destructured. */
  get orThrow(): () => unknown {
    return (...surplus: unknown[]) => {
      if (surplus.length > 0) refuseSurplus('orThrow', surplus);
      if (!this.valid) throw new ValidationError(this.errors);
      return this[VALUE];
    };
  }

  toJSON(): object {
    const { valid, halted, errors, warnings } = this;
    return { valid, halted, errors, warnings, value: this[VALUE] };
  }

  [INSPECT](): object {
    return this.toJSON();
  }
}

function endingOf(result: RunResult): Ending {
  const { [VALUE]: value, [ENDING]: ending } = result;
  if (ending instanceof Sealed) return ending.open();
  const empty = () => new Errors(value as object, ending);
  return (result[ENDING] = new Sealed({ value, errors: empty(), warnings: empty() })).open();
}

/** The result for a value that passes for certain. */
export const passed = <Value>(value: Value, { i18n, locale }: Settings): Result<Value> =>
  new RunResult(true, value, i18n === undefined ? undefined : { i18n, locale }) as Result<Value>;

export function resultOf<Value>(root: Visit, value: Value, valid: boolean): Result<Value> {
  root.value = value;
  return new RunResult(valid, valid ? value : undefined, new Sealed(root)) as Result<Value>;
}
