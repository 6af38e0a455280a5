import { ValidationError } from 'class-validator';
import { isThenable } from '../support/maybe-async.js';
import type { Budget } from './budget.js';
import type { Options } from './options.js';
import { selectionOf, type Selection } from './selection.js';

/** Stands for options that were not given, which in some releases differs from empty ones. */
export const NO_OPTIONS: Options = Object.freeze({});

const isWanted = (flag: boolean | undefined): boolean => flag === undefined || flag === true;

/** One call's options, and the promises that it has met. */
export class Run {
  readonly selection: Selection;
  readonly whitelist: boolean;
  readonly stopAtFirstError: boolean;
  private readonly skipsUndefined: boolean;
  private readonly skipsNull: boolean;
  private pending: PromiseLike<unknown>[] | undefined = undefined;
  private queue: (() => unknown)[] | undefined = undefined;

  constructor(
    readonly options: Options,
    readonly isSync: boolean,
    readonly budget: Budget,
  ) {
    const skipsMissing = options.skipMissingProperties === true;
    this.selection = selectionOf(options);
    this.whitelist = !!options.whitelist;
    this.stopAtFirstError = !!options.stopAtFirstError;
    this.skipsUndefined = skipsMissing || options.skipUndefinedProperties === true;
    this.skipsNull = skipsMissing || options.skipNullProperties === true;
  }

  /** The same run, for a part whose promises are awaited apart. */
  branch(): Run {
    return new Run(this.options, this.isSync, this.budget);
  }

  skips(value: unknown): boolean {
    return value === undefined ? this.skipsUndefined : value === null && this.skipsNull;
  }

  waitFor(promise: PromiseLike<unknown>): void {
    (this.pending ??= []).push(promise);
    this.budget.countWait();
  }

  /** Does `task` once the earlier ones have finished, so that a long list does not ask its store everything at once. */
  inTurn(task: () => unknown): void {
    if (this.queue) {
      this.queue.push(task);
      return this.budget.countWait();
    }
    const work = task();
    if (!isThenable(work)) return;
    const done = this.drain(work, (this.queue = []));
    // If a later object throws, nobody waits for this, and its rejection must not take the process down.
    done.catch(() => {});
    this.waitFor(done);
  }

  private async drain(first: PromiseLike<unknown>, queue: readonly (() => unknown)[]): Promise<void> {
    await first;
    for (const task of queue) if (!this.budget.exceeded) await task();
    this.queue = undefined;
  }

  get isWaiting(): boolean {
    return this.pending !== undefined && !this.isSync;
  }

  /**
   * Calls `next` once the promises met so far have settled. class-validator does not wait for those that it meets
   * after that, under `@ValidatePromise`. Nor does this, unless proviso's rules may be among them.
   */
  whenSettled<T>(next: () => T | PromiseLike<T>): Promise<T> {
    const { pending } = this;
    this.pending = undefined;
    return (pending ? Promise.all(pending) : Promise.resolve()).then(() =>
      this.budget.hasOwnRules && this.pending ? this.whenSettled(next) : next(),
    );
  }

  /** An error with no message yet. Its keys are in class-validator's order, which shows in JSON. */
  errorAt(target: object, property: string, value: unknown): ValidationError {
    const shown = this.options.validationError;
    const error = new ValidationError();
    if (!shown || isWanted(shown.target)) error.target = target;
    if (!shown || isWanted(shown.value)) error.value = value;
    error.property = property;
    error.children = [];
    error.constraints = {};
    return error;
  }

  /** The error for an object of a class without decorators. It has the key `value` whatever the options say. */
  unknownValueError(target: object): ValidationError {
    const error = new ValidationError();
    if (isWanted(this.options.validationError?.target)) error.target = target;
    Object.assign(error, { value: undefined, property: undefined, children: [], constraints: {} });
    return this.fail(error, 'unknownValue', 'an unknown value was passed to the validate function');
  }

  fail(error: ValidationError, key: string, message: string): ValidationError {
    // A promise that nobody waited for can settle after the empty `constraints` were removed.
    if (error.constraints) error.constraints[key] = message;
    this.budget.countError();
    return error;
  }
}
