import { forEvent } from './decorators.js';

/** Runs inside `validate` and `parse`, after the normalisers and before the rules. */
export const BeforeValidation = /* @__PURE__ */ forEvent('before', 'validation');

/** Runs after the rules, whether or not they found errors, and can read `run.errors`. */
export const AfterValidation = /* @__PURE__ */ forEvent('after', 'validation');

/** Runs before a valid record is created or updated. */
export const BeforeSave = /* @__PURE__ */ forEvent('before', 'save');

/** Wraps the creation or update of a record. */
export const AroundSave = /* @__PURE__ */ forEvent('around', 'save');

/** Runs after a record is created or updated, inside the transaction. */
export const AfterSave = /* @__PURE__ */ forEvent('after', 'save');

/** Runs before a new record is inserted. */
export const BeforeCreate = /* @__PURE__ */ forEvent('before', 'create');

/** Wraps the insertion of a new record. */
export const AroundCreate = /* @__PURE__ */ forEvent('around', 'create');

/** Runs after a new record is inserted, inside the transaction. */
export const AfterCreate = /* @__PURE__ */ forEvent('after', 'create');

/** Runs before a stored record is updated. */
export const BeforeUpdate = /* @__PURE__ */ forEvent('before', 'update');

/** Wraps the update of a stored record. */
export const AroundUpdate = /* @__PURE__ */ forEvent('around', 'update');

/** Runs after a stored record is updated, inside the transaction. */
export const AfterUpdate = /* @__PURE__ */ forEvent('after', 'update');

/** Runs before a record is deleted. */
export const BeforeDestroy = /* @__PURE__ */ forEvent('before', 'destroy');

/** Wraps the deletion of a record. */
export const AroundDestroy = /* @__PURE__ */ forEvent('around', 'destroy');

/** Runs after a record is deleted, inside the transaction. */
export const AfterDestroy = /* @__PURE__ */ forEvent('after', 'destroy');

/** Runs on a record that `parse`, `Model.build` or a finder has built, but not on a plain `new`. */
export const AfterInitialize = /* @__PURE__ */ forEvent('after', 'initialize');

/** Runs on a record that was loaded from a store. */
export const AfterFind = /* @__PURE__ */ forEvent('after', 'find');

/** Runs after a record is touched, inside the transaction. */
export const AfterTouch = /* @__PURE__ */ forEvent('after', 'touch');

/** Runs inside the outermost transaction, just before it commits. `on` takes `create`, `update` and `destroy`. */
export const BeforeCommit = /* @__PURE__ */ forEvent('before', 'commit');

/** Runs once the outermost transaction has committed. `on` takes `create`, `update` and `destroy`. */
export const AfterCommit = /* @__PURE__ */ forEvent('after', 'commit');

/** Runs once the record's change has been rolled back. `on` takes `create`, `update` and `destroy`. */
export const AfterRollback = /* @__PURE__ */ forEvent('after', 'rollback');
