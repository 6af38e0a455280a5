import { Errors } from '../errors/errors.js';
import { classInfo } from '../metadata/class-info.js';
import { classOf } from '../support/objects.js';
import { showFindings } from './findings.js';
import { isModel, isModelInfo } from './is-model.js';
import { loadedCopies, type LoadedCopy } from './loaded-copy.js';
import { storedNamesOf } from './members.js';
import { inheritedMethods } from './overrides.js';
import { persistenceOf } from './persisted.js';
import { keyOf, stateIfAny, stateOf } from './state.js';
import { announce } from './views.js';

/** Marks a Model's changes as stored, and gives a function that takes that back. Other records are left alone. */
export function applyChanges(record: object): () => void {
  if (!isModel(record)) return () => {};
  const { baseline, earlier } = stateOf(record);
  // Through the method, which a class may have overridden.
  (record as { changesApplied(): void }).changesApplied();
  return () => {
    Object.assign(stateOf(record), { baseline, earlier });
    announce(record, 'state');
  };
}

/** Makes a Model's `errors` and `warnings` those of a result. Other records are left alone. */
export function adoptResult(record: object, result: { readonly errors: Errors; readonly warnings?: Errors }): void {
  if (isModel(record)) showFindings(record, { errors: result.errors, warnings: result.warnings ?? new Errors(record) });
}

/** The same for a record that was just loaded, which is not to show its loading as its previous changes. */
export function applyLoading(record: object): void {
  if (!isModel(record)) return;
  (record as { changesApplied(): void }).changesApplied();
  stateOf(record).earlier = undefined;
}

/** Marks a record that was just loaded with the store's copy, if that can stand for all of its bookkeeping. Tells whether it can. */
export function adoptCopy(record: object, copy: LoadedCopy): boolean {
  const self = keyOf(record);
  if (persistenceOf(self) !== undefined) return false;
  const info = classInfo(classOf(record));
  if (isModelInfo(info)) {
    const isOverridden = !inheritedMethods.has((record as { changesApplied(): void }).changesApplied);
    if (isOverridden || stateIfAny(self) || !copy.covers(record, storedNamesOf(info))) return false;
  }
  loadedCopies.set(self, copy);
  announce(self, 'state');
  return true;
}
