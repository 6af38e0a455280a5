import type { ModelError } from './model-error.js';

/** `true` throws `StrictValidationFailed`; a class is constructed with the full message and thrown instead. */
export type Strictness = boolean | (new (message: string) => Error);

/** A strict rule failed: a bug in the program rather than something a user can correct. */
export class StrictValidationFailed extends Error {
  override readonly name = 'StrictValidationFailed';

  /** @param error The failure, with its attribute, code and details. */
  constructor(
    message: string,
    readonly error?: ModelError,
  ) {
    super(message);
  }
}

export const strictFailure = (strict: Exclude<Strictness, false>, error: ModelError): Error =>
  strict === true || strict === StrictValidationFailed
    ? new StrictValidationFailed(error.fullMessage, error)
    : new strict(error.fullMessage);
