import { identityOf } from '../support/proxies.js';
import { createSideTable } from '../support/side-table.js';
import { refuseSurplus } from '../support/surplus.js';
import { loadedCopies } from './loaded-copy.js';
import { keyOf } from './state.js';
import { announce, watch } from './views.js';

const stored = /* @__PURE__ */ createSideTable<boolean>();

export function markPersisted(record: object, isStored: boolean): void {
  stored.set(keyOf(record), isStored);
  announce(record, 'state');
}

/** Whether `proviso/persistence` has saved or loaded the record, and not destroyed it since. An id alone does not count. */
export function isPersisted(record: object, ...surplus: []): boolean {
  refuseSurplus('isPersisted', surplus);
  if (typeof record !== 'object' || record === null) return false;
  watch(record, 'state');
  return persistenceOf(identityOf(record)) === true;
}

/** Undefined for a record that no store has had to do with. */
export const persistenceOf = (self: object): boolean | undefined =>
  stored.get(self) ?? (loadedCopies.get(self) && true);
