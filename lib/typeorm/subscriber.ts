import {
  EventSubscriber,
  type DataSource,
  type EntityMetadata,
  type EntitySubscriberInterface,
  type InsertEvent,
  type LoadEvent,
  type RemoveEvent,
  type UpdateEvent,
} from 'typeorm';
import { createAmbient } from '../persistence/ambient.js';
import { markDestroyed, markLoaded, markStored, runLoadCallbacks, watchWrite } from '../persistence/record-state.js';
import type { Store } from '../persistence/store.js';
import { transactionIfAny } from '../persistence/transactions.js';
import { Run } from '../run/run.js';
import { DEFAULT_SETTINGS } from '../run/settings.js';
import { isArray, isInstance } from '../support/objects.js';
import { dropBaseline, setBaseline } from './baseline.js';

/** Hears what TypeORM does during one call of the store. */
export interface Listener {
  /** The record that the call writes. */
  readonly subject?: object;
  loaded?(record: object, entity: EntityMetadata): void;
  inserting?(record: object): void;
  updated?(record: object): void;
  /** The call has ended, well or not. */
  ended?(): void;
}

interface Attachment {
  readonly store: Store;
  finderCallbacks: boolean;
}

export const attachments = new WeakMap<DataSource, Attachment>();

const listeners = createAmbient<{ listener: Listener | undefined }>();

/** What TypeORM loads for the store's own purposes gets no callbacks. */
export function listening<Result>(listener: Listener, work: () => Promise<Result>): Promise<Result> {
  const slot: { listener: Listener | undefined } = { listener };
  return listeners.run(slot, work).finally(() => {
    slot.listener = undefined;
    listener.ended?.();
  });
}

export const runDefaultLoadCallbacks = (record: object): Promise<void> =>
  runLoadCallbacks(record, new Run(DEFAULT_SETTINGS));

/** The transaction of ours that an event belongs to. On another connection it is not ours to undo. */
function journalOf(store: Store, { queryRunner }: InsertEvent<unknown> | RemoveEvent<unknown>) {
  if (!queryRunner.isTransactionActive) return undefined;
  const transaction = transactionIfAny(store as Store<{ queryRunner?: unknown }>);
  return transaction?.handle.queryRunner === queryRunner ? transaction.journal : undefined;
}

/**
 * Keeps track of which records are stored, whichever call loads, inserts or removes them.
 * Query builders report plain objects of values, which are no records.
 */
class RecordSubscriber implements EntitySubscriberInterface {
  private readonly insertions = new WeakMap<object, () => void>();

  afterLoad(record: unknown, event?: LoadEvent<unknown>): Promise<void> | undefined {
    const attachment = event && attachments.get(event.dataSource);
    if (!attachment || !isInstance(record)) return undefined;
    markLoaded(attachment.store, record);
    setBaseline(event.metadata, record);
    const listener = listeners.getStore()?.listener;
    listener?.loaded?.(record, event.metadata);
    return !listener && attachment.finderCallbacks ? runDefaultLoadCallbacks(record) : undefined;
  }

  beforeInsert(event: InsertEvent<unknown>): void {
    const { entity: record, dataSource } = event;
    const store = attachments.get(dataSource)?.store;
    if (!store || !isInstance(record)) return;
    listeners.getStore()?.listener?.inserting?.(record);
    const journal = journalOf(store, event);
    if (journal) this.insertions.set(record, watchWrite(record, journal));
  }

  afterInsert(event: InsertEvent<unknown>): void {
    const { entity: record, dataSource } = event;
    const store = attachments.get(dataSource)?.store;
    if (!store || !isInstance(record) || isBeingWritten(record)) return;
    dropBaseline(record);
    this.insertions.get(record)?.();
    this.insertions.delete(record);
    markStored(store, record, journalOf(store, event));
  }

  afterUpdate({ entity: record }: UpdateEvent<unknown>): void {
    if (!isInstance(record)) return;
    if (!isBeingWritten(record)) dropBaseline(record);
    listeners.getStore()?.listener?.updated?.(record);
  }

  afterSoftRemove({ entity }: RemoveEvent<unknown>): void {
    dropBaseline(entity);
  }

  afterRecover({ entity }: RemoveEvent<unknown>): void {
    dropBaseline(entity);
  }

  afterRemove(event: RemoveEvent<unknown>): void {
    const { entity: record, dataSource } = event;
    const store = attachments.get(dataSource)?.store;
    if (store && isInstance(record) && !isBeingWritten(record)) markDestroyed(record, journalOf(store, event));
  }
}

/** `Persistence` keeps the books for the record that it handed to the store. */
const isBeingWritten = (record: object) => listeners.getStore()?.listener?.subject === record;

EventSubscriber()(RecordSubscriber);

/** `initialize()` builds the subscribers afresh from the options, so it goes in both places. */
export function subscribe(dataSource: DataSource): void {
  const { subscribers: given = [] } = dataSource.options;
  const classes = isArray(given) ? given : Object.values(given);
  if (!classes.includes(RecordSubscriber)) dataSource.setOptions({ subscribers: [...classes, RecordSubscriber] });
  if (!dataSource.subscribers.some((subscriber) => subscriber instanceof RecordSubscriber))
    dataSource.subscribers.push(new RecordSubscriber());
}
