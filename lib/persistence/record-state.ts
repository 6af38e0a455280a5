import { Halt } from '../callbacks/abort.js';
import { chainIfAny } from '../callbacks/chain.js';
import { runChain } from '../callbacks/run-chain.js';
import { classInfo } from '../metadata/class-info.js';
import { isPersisted, markPersisted } from '../model/persisted.js';
import { applyChanges } from '../model/tracking-hooks.js';
import type { Run } from '../run/run.js';
import { misuse } from '../support/misuse.js';
import { classOf, type Fields } from '../support/objects.js';
import { HaltedError } from './exceptions.js';
import type { Journal } from './journal.js';
import type { Store } from './store.js';

const rows = new WeakMap<object, string | undefined>();
const destroyed = new WeakSet<object>();
const initialized = new WeakSet<object>();

export const isDestroyed = (record: object): boolean => destroyed.has(record);

/** The record now is what its row holds. */
export function markStored(store: Store, record: object, journal?: Journal): void {
  const wasPersisted = isPersisted(record);
  markPersisted(record, true);
  rows.set(record, store.identify(record));
  const restoreChanges = applyChanges(record);
  journal?.onUndo(() => {
    restoreChanges();
    markPersisted(record, wasPersisted);
  });
}

/** Twice over, so that a Model does not show its loading as its previous changes. */
export function markLoaded(store: Store, record: object): void {
  markStored(store, record);
  applyChanges(record);
}

export function markDestroyed(record: object, journal?: Journal): void {
  const wasPersisted = isPersisted(record);
  markPersisted(record, false);
  destroyed.add(record);
  journal?.onUndo(() => {
    destroyed.delete(record);
    markPersisted(record, wasPersisted);
  });
}

/** The identity of a stored record's row. With another key on the record, a write would hit another row. */
export function rowOf(store: Store, record: object, where: string): string {
  const row = store.identify(record);
  if (row === undefined) misuse(where, 'the stored record has no primary key. Load it with its key.');
  if (row !== (rows.get(record) ?? row))
    misuse(where, 'the primary key of a stored record was changed. Put it back, or build a new record.');
  return row;
}

/** Call it before a write, and its result afterwards: a rollback then takes what was generated off the record again. */
export function watchWrite(record: object, journal: Journal): () => void {
  const fields = record as Fields;
  const before = { ...fields };
  return () => {
    const written = Object.entries(fields).filter(([key, value]) => !Object.is(before[key], value));
    journal.onUndo(() => {
      for (const [key, value] of written) {
        if (!Object.is(fields[key], value)) continue;
        if (Object.hasOwn(before, key)) fields[key] = before[key];
        else delete fields[key];
      }
    });
  };
}

/** Runs the after-find and then the after-initialize callbacks, unless the record has had them. */
export async function runLoadCallbacks(record: object, scope: Run): Promise<void> {
  if (initialized.has(record)) return;
  initialized.add(record);
  const info = classInfo(classOf(record));
  for (const event of ['find', 'initialize']) {
    const chain = chainIfAny(info, event);
    const outcome = chain && (await runChain(chain, record, scope, () => true));
    if (outcome instanceof Halt)
      throw new HaltedError(`Failed to load ${info.name}: ${outcome.reason ?? 'a callback halted it'}`);
  }
}
