import { refuseSurplus } from '../support/surplus.js';

/** Thrown by `abort()` and caught by the chain. An Error, so that one thrown outside a chain explains itself. */
export class Abort extends Error {
  override readonly name = 'Abort';

  constructor(readonly reason: string | undefined) {
    super(`abort() was called where there is nothing to halt${reason === undefined ? '' : `: ${reason}`}`);
  }
}

/**
 * Halts the callback chain: nothing that was still to come runs, and the call gives `false`. In a validation or a save,
 * `reason` (a code or a message) becomes an error on `base`.
 */
export function abort(reason?: string, ...surplus: []): never {
  refuseSurplus('abort', surplus);
  throw new Abort(reason);
}

/** What a halted chain gives in place of its action's result. */
export class Halt {
  constructor(readonly reason?: string) {}
}

export function haltOnAbort(error: unknown): Halt {
  if (error instanceof Abort) return new Halt(error.reason);
  throw error;
}
