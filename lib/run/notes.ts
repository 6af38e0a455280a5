import type { Failure } from '../errors/failure.js';

/** What a cast gives in place of a value. */
export class Rejection {
  constructor(
    readonly failures: readonly Failure[],
    /** The value as it came. */
    readonly input: unknown,
    /** Of a collection, the elements that were fine, so that their own rules still run. */
    readonly remains?: unknown,
    readonly onReport?: () => void,
  ) {}
}

/** What reading found out about one record. Its check reports it, so that errors come in the attributes' order. */
export class Notes {
  rejected: Map<string, Rejection> | undefined = undefined;
  unknownKeys: readonly Failure[] | undefined = undefined;
  /** Of a patch: the attributes that were sent, and the fields that their setters wrote. */
  sent: readonly string[] | undefined = undefined;
  /** Set by the check: the members that stay in the result, where some must go. */
  kept: readonly string[] | undefined = undefined;
  /** Fields that are no attributes go too. */
  isPatch = false;
}
