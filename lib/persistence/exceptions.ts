import type { AnyClass } from '../support/objects.js';

/** Throw it in a transaction or a callback to undo the work. The transaction, savepoint or save that it undoes catches it. */
export class Rollback extends Error {
  override readonly name = 'Rollback';

  constructor() {
    super('Rollback was thrown where there is nothing to undo');
  }
}

/** A callback stopped the work and gave no reason: what `orThrow()` throws where there are no errors. */
export class HaltedError extends Error {
  override readonly name = 'HaltedError';
}

/** The row of a stored record is gone, so there was nothing to update or touch. */
export class RecordNotFound extends Error {
  override readonly name = 'RecordNotFound';

  constructor(model: AnyClass) {
    super(`The row of this ${model.name} no longer exists`);
  }
}

/** What a store throws when a unique index refuses the record that it is writing. `save` turns it into a `taken` error. */
export class UniqueViolation extends Error {
  override readonly name = 'UniqueViolation';

  /** @param attributes Those of the index, in its order; none if they cannot be told. */
  constructor(
    readonly attributes: readonly string[],
    options?: { readonly cause?: unknown },
  ) {
    super(`A unique index refused the record (${attributes.join(', ')})`, options);
  }
}
