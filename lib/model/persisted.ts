import { createSideTable } from '../support/side-table.js';
import { refuseSurplus } from '../support/surplus.js';

const stored = /* @__PURE__ */ createSideTable<boolean>();

export function markPersisted(record: object, isStored: boolean): void {
  stored.set(record, isStored);
}

/** Whether `proviso/persistence` has saved or loaded the record, and not destroyed it since. An id alone does not count. */
export function isPersisted(record: object, ...surplus: []): boolean {
  refuseSurplus('isPersisted', surplus);
  return stored.get(record) === true;
}
