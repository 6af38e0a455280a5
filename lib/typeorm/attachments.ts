import type { DataSource, QueryRunner } from 'typeorm';
import type { Journal } from '../persistence/journal.js';
import type { Store } from '../persistence/store.js';
import { transactionIfAny } from '../persistence/transactions.js';
import { dataSourceOf } from './versions.js';

/** What `typeormStore` has added to a data source. */
export interface Attachment {
  readonly store: Store;
  finderCallbacks: boolean;
}

export const attachments = new WeakMap<DataSource, Attachment>();

/** @param owner An event, a query builder or a query runner. */
export const attachmentOf = (owner: object): Attachment | undefined => attachments.get(dataSourceOf(owner));

/** The journal of our transaction on this connection. On another connection a write is not ours to undo. */
export function journalOf(store: Store, queryRunner: QueryRunner | undefined): Journal | undefined {
  if (!queryRunner?.isTransactionActive) return undefined;
  const transaction = transactionIfAny(store as Store<{ queryRunner?: unknown }>);
  return transaction?.handle.queryRunner === queryRunner ? transaction.journal : undefined;
}
