import {
  EventSubscriber,
  type DataSource,
  type EntitySubscriberInterface,
  type InsertEvent,
  type QueryRunner,
  type RemoveEvent,
  type TransactionCommitEvent,
  type TransactionRollbackEvent,
  type UpdateEvent,
} from 'typeorm';
import type { Subject } from 'typeorm/persistence/Subject.js';
import { SubjectExecutor } from 'typeorm/persistence/SubjectExecutor.js';
import { markDestroyed, markStored } from '../persistence/record-state.js';
import { cached, isArray, isInstance } from '../support/objects.js';
import { attachmentOf, journalOf } from './attachments.js';
import { doubtBaseline, dropBaseline, moveBaseline, preserveBaseline, setBaseline } from './baseline.js';
import { Draft } from './draft.js';
import { layoutOf } from './fields.js';
import { watchRecord } from './undo.js';

// Keeps the books for the writes that the program makes through TypeORM itself.

/** The records that the store is writing, and keeps the books for itself. */
export const beingWritten = new WeakSet<object>();

/** The records written in a transaction that is TypeORM's own. */
const uncommitted = new WeakMap<QueryRunner, Set<object>>();

/** Query builders report plain objects of values, which are no records. */
export class RecordSubscriber implements EntitySubscriberInterface {
  private readonly watches = new WeakMap<object, () => void>();

  beforeInsert(event: InsertEvent<unknown>): void {
    this.watch(event);
  }

  afterInsert(event: InsertEvent<unknown>): void {
    this.conclude(event, markStored);
  }

  beforeRemove(event: RemoveEvent<unknown>): void {
    this.watch(event);
  }

  afterRemove(event: RemoveEvent<unknown>): void {
    this.conclude(event, (_, record, journal) => markDestroyed(record, journal));
  }

  /** A query builder that was given a record as its values may have written them to any row. */
  afterUpdate({ entity, databaseEntity }: UpdateEvent<unknown>): void {
    if (entity && !databaseEntity && !beingWritten.has(entity)) doubtBaseline(entity);
  }

  afterTransactionCommit({ queryRunner }: TransactionCommitEvent): void {
    if (!queryRunner.isTransactionActive) uncommitted.delete(queryRunner);
  }

  afterTransactionRollback({ queryRunner }: TransactionRollbackEvent): void {
    uncommitted.get(queryRunner)?.forEach(doubtBaseline);
    uncommitted.delete(queryRunner);
  }

  private watch(event: InsertEvent<unknown> | RemoveEvent<unknown>): void {
    const { entity: record, queryRunner } = event;
    const store = attachmentOf(event)?.store;
    if (!store || !isInstance(record) || beingWritten.has(record)) return;
    const journal = journalOf(store, queryRunner);
    if (journal) this.watches.set(record, watchRecord(layoutOf(event.metadata, record), record, journal));
  }

  private conclude(
    event: InsertEvent<unknown> | RemoveEvent<unknown>,
    mark: (...args: Parameters<typeof markStored>) => void,
  ): void {
    const { entity: record, queryRunner } = event;
    const store = attachmentOf(event)?.store;
    if (!store || !isInstance(record) || beingWritten.has(record)) return;
    this.watches.get(record)?.();
    this.watches.delete(record);
    mark(store, record, journalOf(store, queryRunner));
  }
}

EventSubscriber()(RecordSubscriber);

/** `initialize()` builds the subscribers afresh from the options, so it goes in both places. */
export function subscribe(dataSource: DataSource): void {
  const { subscribers: given = [] } = dataSource.options;
  const classes = isArray(given) ? given : Object.values(given);
  if (!classes.includes(RecordSubscriber)) dataSource.setOptions({ subscribers: [...classes, RecordSubscriber] });
  if (!dataSource.subscribers.some((subscriber) => subscriber instanceof RecordSubscriber))
    dataSource.subscribers.push(new RecordSubscriber());
}

function noteWritten(subject: Subject, record: object, wasInserted: boolean): void {
  const layout = layoutOf(subject.metadata, record);
  if (subject.mustBeRemoved) dropBaseline(record);
  else if (subject.canBeSoftRemoved || subject.canBeRecovered) {
    const stamps = layout.columns.filter(
      ({ column }) => column.isDeleteDate || column.isUpdateDate || column.isVersion,
    );
    moveBaseline(layout, record, stamps);
  } else if (wasInserted || subject.canBeUpdated) setBaseline(layout, record);
}

/**
 * Moves the baselines of what TypeORM's `save` wrote. No event would do: none tells of a record whose lists alone
 * changed, and the others come after listeners that may have changed the record again.
 */
export function watchWriting(): void {
  const { prototype } = SubjectExecutor;
  const finish = prototype['updateSpecialColumnsInPersistedEntities'];
  prototype['updateSpecialColumnsInPersistedEntities'] = function (this: SubjectExecutor) {
    finish.call(this);
    const runner = this['queryRunner'];
    const store = attachmentOf(runner)?.store;
    if (!store) return;
    const journal = journalOf(store, runner);
    for (const subject of this['allSubjects']) {
      const record = subject.entity;
      if (!record || subject instanceof Draft) continue;
      journal?.onUndo(preserveBaseline(record));
      // Also in a transaction of ours, a savepoint may be TypeORM's.
      if (runner.isTransactionActive) cached(uncommitted, runner, () => new Set()).add(record);
      noteWritten(subject, record, subject.mustBeInserted);
    }
  };
}
