import { isPersisted, markPersisted } from '../model/persisted.js';
import { applyChanges, applyLoading } from '../model/tracking-hooks.js';
import { misuse } from '../support/misuse.js';
import { NONE, type Fields } from '../support/objects.js';
import { identityOf } from '../support/proxies.js';
import { createSideTable } from '../support/side-table.js';
import type { Journal } from './journal.js';
import type { Store } from './store.js';

const rows = createSideTable<string>();
const destroyed = new WeakSet<object>();

export const isDestroyed = (record: object): boolean => destroyed.has(identityOf(record));

/** The record now is what its row holds. Gives the row's identity. */
export function markStored(store: Store, record: object, journal?: Journal): string | undefined {
  const wasPersisted = isPersisted(record);
  const row = store.identify(record);
  markPersisted(record, true);
  rows.set(identityOf(record), row);
  const restoreChanges = applyChanges(record);
  journal?.onUndo(() => {
    restoreChanges();
    markPersisted(record, wasPersisted);
  });
  return row;
}

export function markLoaded(store: Store, record: object): void {
  if (isPersisted(record)) return;
  markPersisted(record, true);
  if (!store.identifyLoaded) rows.set(identityOf(record), store.identify(record));
  applyLoading(record);
}

export function markDestroyed(record: object, journal?: Journal): void {
  const wasPersisted = isPersisted(record);
  markPersisted(record, false);
  destroyed.add(identityOf(record));
  journal?.onUndo(() => {
    destroyed.delete(identityOf(record));
    markPersisted(record, wasPersisted);
  });
}

/** The identity of a stored record's row. With another key on the record, a write would hit another row. */
export function rowOf(store: Store, record: object, where: string): string {
  const row = store.identify(record);
  if (row === undefined) misuse(where, 'the stored record has no primary key. Load it with its key.');
  if (row !== (rows.get(identityOf(record)) ?? store.identifyLoaded?.(record) ?? row))
    misuse(where, 'the primary key of a stored record was changed. Put it back, or build a new record.');
  return row;
}

/**
 * Call it before a write, and its result afterwards: a rollback then takes what was generated off the record again.
 * @param accessors To be watched beside its own properties. Any other getter might do work, such as send a query.
 */
export function watchWrite(record: object, journal: Journal, accessors: readonly string[] = NONE): () => void {
  const fields = record as Fields;
  const snapshot = () => {
    const values = { ...fields };
    for (const name of accessors) values[name] = fields[name];
    return values;
  };
  const before = snapshot();
  return () => {
    const after = snapshot();
    journal.onUndo(() => {
      for (const [key, value] of Object.entries(after)) {
        if (Object.is(before[key], value) || !Object.is(fields[key], value)) continue;
        if (Object.hasOwn(before, key)) fields[key] = before[key];
        else delete fields[key];
      }
    });
  };
}
