import { checkOptions, type OptionType } from '../support/options.js';
import type { ProvisoOptions } from './options.js';

// Wider than the core's, so that whatever class-validator has the stack and the heap for gets its answer.
const MAX_DEPTH = 1000;
const MAX_VALUES = 1_000_000;
const MAX_ERRORS = 100_000;

/** A record with proviso's rules takes far more stack. */
const MAX_OWN_DEPTH = 100;
const ERRORS_KEPT = 1000;

/** Work that waits takes this many values' worth of heap. */
const VALUES_PER_WAIT = 5;

const LIMIT: OptionType = [
  'a whole number from 1',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
];

/** The limits of one call, and how much of them is used. */
export class Budget {
  /** The code and the message of the limit that ended the run. */
  exceeded: readonly [code: string, message: string] | undefined = undefined;
  /** The run has met proviso's rules. */
  hasOwnRules = false;
  private valuesLeft: number;
  private errorsLeft: number;
  private readonly maxDepth: number;

  constructor(private readonly limits: ProvisoOptions['limits']) {
    if (limits !== undefined)
      checkOptions('validate limits', limits, { maxDepth: LIMIT, maxValues: LIMIT, maxErrors: LIMIT });
    this.maxDepth = limits?.maxDepth ?? MAX_DEPTH;
    this.valuesLeft = limits?.maxValues ?? MAX_VALUES;
    this.errorsLeft = limits?.maxErrors ?? MAX_ERRORS;
  }

  /** How many errors a run that was ended reports. */
  get errorsKept(): number {
    return this.limits?.maxErrors ?? ERRORS_KEPT;
  }

  /** Whether the run may go into an object or a collection of `size` values. */
  admits(depth: number, size: number, maxDepth = this.maxDepth): boolean {
    if (depth > maxDepth)
      this.exceeded ??= ['too_deep', `the input is nested too deeply (maximum is ${maxDepth} levels)`];
    else if ((this.valuesLeft -= size) < 0)
      this.exceeded ??= [
        'too_large',
        `the input is too large (maximum is ${this.limits?.maxValues ?? MAX_VALUES} values)`,
      ];
    return this.exceeded === undefined;
  }

  admitsOwnRules(depth: number, size: number): boolean {
    this.hasOwnRules = true;
    return this.admits(depth, size, this.limits?.maxDepth ?? MAX_OWN_DEPTH);
  }

  countWait(): void {
    this.admits(0, VALUES_PER_WAIT);
  }

  countError(): void {
    if (--this.errorsLeft < 0) this.runOutOfErrors();
  }

  runOutOfErrors(): void {
    this.exceeded ??= ['too_many_errors', `there are more errors than these ${this.errorsKept}`];
  }
}
