import { createSideTable } from '../support/side-table.js';

/** A store's own copy of a record, taken as it was loaded. */
export interface LoadedCopy {
  /** Whether it has what each of these members holds, and none but a date can change in place. */
  covers(record: object, names: readonly string[]): boolean;
  /** What each of them held, and for a date its time. */
  held(names: readonly string[]): (readonly [value: unknown, time?: number])[];
}

/**
 * A finder may load thousands of records that are only read, so each gets this one mark. Until other books say otherwise,
 * it means that the record is persisted, and its changes are measured against the copy.
 */
export const loadedCopies = /* @__PURE__ */ createSideTable<LoadedCopy>();
