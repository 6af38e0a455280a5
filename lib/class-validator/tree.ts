import type { ValidationError } from 'class-validator';

/** The errors of one object or collection. There is no list until something goes into it, or may later. */
export type Found = ValidationError[] | undefined;

/** The property of an error about a record as a whole. */
export const BASE = 'base';

export function append(found: Found, error: ValidationError | undefined): Found {
  if (error !== undefined) (found ??= []).push(error);
  return found;
}

export function hasMessages(error: ValidationError | undefined): boolean {
  if (error !== undefined) for (const _ in error.constraints) return true;
  return false;
}

export const hasFailed = (error: ValidationError): boolean => hasMessages(error) || !!error.children?.some(hasFailed);

/** Drops the errors that were made for a promise which then passed, and all messages past the first `allowance.left`. */
export function prune(errors: readonly ValidationError[], allowance: { left: number }): ValidationError[] {
  const kept: ValidationError[] = [];
  for (const error of errors) {
    if (allowance.left <= 0) break;
    for (const key in error.constraints) if (allowance.left-- <= 0) delete error.constraints[key];
    if (error.children) error.children = prune(error.children, allowance);
    if (!hasMessages(error)) {
      if (!error.children?.length) continue;
      delete error.constraints;
    }
    kept.push(error);
  }
  return kept;
}
