import type { EngineOptions } from '../engine/engine-options.js';
import { checkMember, infoOf, isConfirmation } from '../model/members.js';
import { misuse } from '../support/misuse.js';
import {
  classOf,
  isInstance,
  isObject,
  isPlainObject,
  isUnsafeKey,
  withoutUndefined,
  type AnyClass,
  type Fields,
} from '../support/objects.js';
import { isScalar } from '../validators/scalars.js';
import type { Store } from './store.js';

export function classOfRecord(where: string, record: object): AnyClass {
  if (!isInstance(record)) misuse(where, 'it needs one instance of a class. A plain object has no rules or callbacks.');
  return classOf(record);
}

/** An engine may have these for its other uses. Given here, they could only be ignored. */
export function checkDefaults(store: Store, defaults: EngineOptions = {}): void {
  if (defaults.only !== undefined || defaults.partial)
    misuse('Persistence', 'a save checks the whole record. Leave out "only" and "partial".');
  if (defaults.store && defaults.store !== store)
    misuse('Persistence', 'it validates with the store that it saves to. Leave out the option "store".');
}

/** Assigns all of them, other than `undefined` ones, or else none. */
export function assignChanges(store: Store, record: object, changes: unknown, where: string): void {
  if (!isObject(changes) || Object.keys(changes).some(isUnsafeKey))
    misuse(where, 'the changes must be an object of attributes and their values.');
  // Only the store can tell an unset column from a name that nothing would store.
  for (const name of Object.keys(changes)) {
    if (store.hasAttribute?.(record, name) === false && !isConfirmation(infoOf(changes), name))
      checkMember(record, name, where);
  }
  Object.assign(record, withoutUndefined(changes));
}

/** A value that went missing must not widen what is destroyed. */
export function checkWhere(store: Store, where: unknown): Fields {
  if (!isPlainObject(where)) misuse('destroyAll', 'give the values that the rows must have, or {} for all rows.');
  for (const [name, value] of Object.entries(where)) {
    if (!isScalar(value) && !store.isOperator?.(value))
      misuse('destroyAll', `"${name}" needs a single value, null or an operator of the store's.`);
  }
  return where;
}
