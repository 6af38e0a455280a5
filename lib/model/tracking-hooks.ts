import type { Errors } from '../errors/errors.js';

/** Marks a Model's changes as stored, and gives a function that takes that back. Other records are left alone. */
export function applyChanges(_record: object): () => void {
  return () => {};
}

/** Makes a Model's `errors` and `warnings` those of a result. Other records are left alone. */
export function adoptResult(_record: object, _result: { readonly errors: Errors; readonly warnings?: Errors }): void {}
