import type { Abort } from '../callbacks/abort.js';
import type { Errors } from '../errors/errors.js';
import { ValidationError } from '../errors/validation-error.js';
import type { MaybePromise } from '../support/maybe-async.js';
import type { Frame } from './frame.js';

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

/** One class for both verdicts keeps callers' property reads monomorphic. */
class RunResult {
  // Private, and with it the value: logging a result must not show what was rejected.
  readonly #frame: Frame;
  readonly #value: unknown;
  declare readonly valid: boolean;

  constructor(frame: Frame, value: unknown, valid: boolean) {
    this.#frame = frame;
    this.#value = value;
    this.valid = valid;
  }

  get value(): unknown {
    return this.#value;
  }

  get errors(): Errors {
    return this.#frame.errors;
  }

  get warnings(): Errors {
    return this.#frame.warnings;
  }

  get halted(): boolean {
    return this.#frame.session.isHalted;
  }

  /** A getter, so that it can be destructured. */
  get orThrow(): () => unknown {
    return () => {
      if (!this.valid) throw new ValidationError(this.errors);
      return this.#value;
    };
  }

  toJSON(): object {
    const { valid, halted, errors, warnings } = this;
    return { valid, halted, errors, warnings, value: valid ? this.#value : undefined };
  }

  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return this.toJSON();
  }
}

/** Runs `check` on the root frame, and gives the result once it has finished. */
export function conclude<Value>(
  root: Frame,
  value: unknown,
  check: (root: Frame) => MaybePromise<unknown>,
): MaybePromise<Result<Value>> {
  try {
    const pending = check(root);
    if (pending instanceof Promise) return concludeLater(root, value, pending);
  } catch (error) {
    haltOrThrow(root, error);
  }
  return resultOf(root, value);
}

const concludeLater = <Value>(root: Frame, value: unknown, pending: Promise<unknown>) =>
  pending.catch((error) => haltOrThrow(root, error)).then(() => resultOf<Value>(root, value));

function haltOrThrow(root: Frame, error: unknown): void {
  // Not instanceof, which would put the class into every bundle.
  if ((error as Partial<Abort> | undefined)?.haltRun) return (error as Abort).haltRun(root);
  end(root);
  throw error;
}

function end(root: Frame): void {
  root.phase = 'done';
  root.session.atEnd?.forEach((callback) => callback());
}

function resultOf<Value>(root: Frame, value: unknown): Result<Value> {
  const { session } = root;
  end(root);
  session.reportUnread?.(root);
  const { maxErrors } = session.settings;
  if (session.warningCount > maxErrors) root.warnings.truncated = true;
  if (session.errorCount > maxErrors) root.errors.truncated = true;
  return new RunResult(root, value, !root.ownErrors?.size && !session.isHalted && !session.isStopped) as Result<Value>;
}
