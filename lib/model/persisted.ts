const stored = new WeakSet<object>();

export function markPersisted(record: object, isStored: boolean): void {
  if (isStored) stored.add(record);
  else stored.delete(record);
}

/** Whether `proviso/persistence` has saved or loaded the record, and not destroyed it since. An id alone does not count. */
export const isPersisted = (record: object): boolean => stored.has(record);
