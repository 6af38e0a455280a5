import { refuseSurplus } from '../support/surplus.js';

const stored = new WeakSet<object>();

export function markPersisted(record: object, isStored: boolean): void {
  if (isStored) stored.add(record);
  else stored.delete(record);
}

/** Whether `proviso/persistence` has saved or loaded the record, and not destroyed it since. An id alone does not count. */
export function isPersisted(record: object, ...surplus: []): boolean {
  refuseSurplus('isPersisted', surplus);
  return stored.has(record);
}
