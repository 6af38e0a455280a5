import type { Journal } from '../persistence/journal.js';
import { watchWrite } from '../persistence/record-state.js';
import { cached, findDescriptor, isObject, type Fields } from '../support/objects.js';
import { preserveBaseline } from './baseline.js';
import type { Layout } from './fields.js';

/** The record and its embedded objects, each with those of its fields that are accessors of its class. */
function holdersIn({ fields }: Layout, record: object): Map<object, string[]> {
  const holders = new Map<object, string[]>();
  for (const { route } of fields) {
    let holder: unknown = record;
    for (const name of route) {
      if (!isObject(holder)) break;
      const accessors = cached(holders, holder, () => []);
      if (!Object.hasOwn(holder, name) && findDescriptor(holder, name)?.set) accessors.push(name);
      holder = (holder as Fields)[name];
    }
  }
  return holders;
}

/**
 * Call it before a write changes a record or its baseline, and its result afterwards.
 * A rollback then puts both back, embedded objects too.
 */
export function watchRecord(layout: Layout, record: object, journal: Journal | undefined): () => void {
  if (!journal) return () => {};
  journal.onUndo(preserveBaseline(record));
  const watches = [...holdersIn(layout, record)].map(([holder, accessors]) => watchWrite(holder, journal, accessors));
  return () => watches.forEach((done) => done());
}
