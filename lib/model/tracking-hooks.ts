import { Errors } from '../errors/errors.js';
import { showFindings } from './findings.js';
import { isModel } from './is-model.js';
import { stateOf } from './state.js';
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
