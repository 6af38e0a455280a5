import type { Errors } from '../errors/errors.js';

/** A validation, as far as halting it needs. */
export interface Haltable {
  readonly session: { isHalted: boolean };
  readonly errors: Errors;
  phase: string;
}

/** Thrown by `abort()` and caught by the chain. An Error, so that one thrown outside a chain explains itself. */
export class Abort extends Error {
  override readonly name = 'Abort';

  constructor(readonly reason: string | undefined) {
    super(`abort() was called where there is nothing to halt${reason === undefined ? '' : `: ${reason}`}`);
  }

  /** For an abort that no chain has caught, as in a rule of a class without callbacks. */
  haltRun(run: Haltable): void {
    new Halt(this.reason).haltRun(run);
  }
}

/**
 * Halts the callback chain: nothing that was still to come runs, and the call gives `false`. In a validation or a save,
 * `reason` (a code or a message) becomes an error on `base`.
 */
export function abort(reason?: string): never {
  throw new Abort(reason);
}

/** What a halted chain gives in place of its action's result. */
export class Halt {
  constructor(readonly reason?: string) {}

  haltRun(run: Haltable): void {
    run.session.isHalted = true;
    // From here on, what is added goes past `only` and past the options of an interrupted rule.
    run.phase = 'halted';
    if (this.reason !== undefined) run.errors.addToBase(this.reason);
  }
}

export function haltOnAbort(error: unknown): Halt {
  if (error instanceof Abort) return new Halt(error.reason);
  throw error;
}
