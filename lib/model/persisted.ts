import { identityOf } from '../support/proxies.js';
import { createSideTable } from '../support/side-table.js';
import { refuseSurplus } from '../support/surplus.js';
import { keyOf } from './state.js';
import { announce, watch } from './views.js';

const stored = /* @__PURE__ */ createSideTable<boolean>();

export function markPersisted(record: object, isStored: boolean): void {
  stored.set(keyOf(record), isStored);
  announce(record, 'state');
}

/** Tells whether that is news. */
export function markPersistedOnce(record: object): boolean {
  const key = keyOf(record);
  if (stored.get(key)) return false;
  stored.set(key, true);
  announce(record, 'state');
  return true;
}

/** Whether `proviso/persistence` has saved or loaded the record, and not destroyed it since. An id alone does not count. */
export function isPersisted(record: object, ...surplus: []): boolean {
  refuseSurplus('isPersisted', surplus);
  if (typeof record !== 'object' || record === null) return false;
  watch(record, 'state');
  return stored.get(identityOf(record)) === true;
}
