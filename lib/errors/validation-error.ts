import { summaryOf } from '../messages/wording.js';
import { Errors } from './errors.js';

/** What `orThrow()` throws: "Validation failed: Name can't be blank". It does not hold the record. */
export class ValidationError extends Error {
  override readonly name = 'ValidationError';

  constructor(readonly errors: Errors) {
    super(summaryOf(Errors.ownerOf(errors).voice, errors.fullMessages()));
  }
}
