import { Errors } from '../errors/errors.js';
import { classInfo } from '../metadata/class-info.js';
import type { AnyClass, Fields } from '../support/objects.js';
import { identityOf } from '../support/proxies.js';
import { showFindings } from './findings.js';
import { isModel, isModelInfo } from './is-model.js';
import { loadedCopies, type LoadedCopy } from './loaded-copy.js';
import { storedNamesOf } from './members.js';
import { inheritedMethods } from './overrides.js';
import { persistenceOf } from './persisted.js';
import { hasState, isProxied, stateOf } from './state.js';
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
export type Adopt = (record: object, copy: LoadedCopy) => boolean;

/** For the records of one class in one query, of which there may be thousands. */
export function adopterOf(Class: AnyClass): Adopt {
  const info = classInfo(Class);
  const names = isModelInfo(info) ? storedNamesOf(info) : undefined;
  const { changesApplied } = Class.prototype as Fields;
  if ((names && !inheritedMethods.has(changesApplied as object)) || isProxied(Class)) return () => false;
  return (record, copy) => {
    // A listener may have got to it first.
    if (identityOf(record) !== record || persistenceOf(record) !== undefined) return false;
    if (
      names &&
      ((record as Fields).changesApplied !== changesApplied || hasState(record) || !copy.covers(record, names))
    )
      return false;
    loadedCopies.set(record, copy);
    announce(record, 'state');
    return true;
  };
}
