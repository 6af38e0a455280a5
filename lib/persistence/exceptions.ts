import type { AnyClass } from '../support/objects.js';
import { ANYTHING, checkOptions } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';

/** Throw it in a transaction or a callback to undo the work. The transaction, savepoint or save that it undoes catches it. */
export class Rollback extends Error {
  override readonly name = 'Rollback';

  constructor(...surplus: []) {
    refuseSurplus('Rollback', surplus);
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

  constructor(model: AnyClass, ...surplus: []) {
    refuseSurplus('RecordNotFound', surplus);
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
    ...surplus: []
  ) {
    refuseSurplus('UniqueViolation', surplus);
    checkOptions('UniqueViolation', options, { cause: ANYTHING });
    super(`A unique index refused the record (${attributes.join(', ')})`, options);
  }
}

/** What a store throws when a record under `@OptimisticLock()` has another version than its row. It becomes a `stale` error. */
export class StaleRecord extends Error {
  override readonly name = 'StaleRecord';

  constructor(model: AnyClass, ...surplus: []) {
    refuseSurplus('StaleRecord', surplus);
    super(`The row of this ${model.name} was changed after it was loaded`);
  }
}

/** What a store throws for values that its database cannot hold. `save` gives each of the attributes an `invalid` error. */
export class UnstorableValue extends Error {
  override readonly name = 'UnstorableValue';

  constructor(
    readonly attributes: readonly string[],
    ...surplus: []
  ) {
    refuseSurplus('UnstorableValue', surplus);
    super(`The database cannot hold the value (${attributes.join(', ')})`);
  }
}

/** A before-commit callback called `abort()`. A save that was the whole transaction gives its reason as an error. */
export class CommitHalted extends HaltedError {
  constructor(readonly reason: string | undefined) {
    super(`Failed to commit: ${reason ?? 'a callback halted it'}`);
  }
}
