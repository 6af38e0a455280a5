import type { Journal } from '../persistence/journal.js';
import { watchWrite } from '../persistence/record-state.js';
import { preserveBaseline } from './baseline.js';
import type { Layout } from './fields.js';

/**
 * Call it before a write changes a record or its baseline, and its result afterwards.
 * A rollback then puts both back, embedded objects too.
 */
export function watchRecord({ fields, entity }: Layout, record: object, journal: Journal | undefined): () => void {
  if (!journal) return () => {};
  journal.onUndo(preserveBaseline(record));
  const holders =
    entity.embeddeds.length > 0 ? new Set(fields.map((field) => field.holderIn(record) ?? record)) : [record];
  const watches = [...holders].map((holder) => watchWrite(holder, journal));
  return () => watches.forEach((done) => done());
}
