import type { UniquenessStore } from '../run/store.js';
import type { AnyClass } from '../support/objects.js';

/** A primary key: its value, or for one of several attributes an object with each of them. */
export type PrimaryKey = string | number | bigint | Date | Uint8Array | Readonly<Record<string, unknown>>;

/** What a relation leads to. */
export interface Related {
  readonly records: readonly object[];
  /** The foreign key is in the row that was asked about, which therefore has to be deleted first. */
  readonly holdsKey: boolean;
}

/**
 * What `Persistence` needs of a database. `Handle` is whatever stands for an open transaction, such as a connection.
 * The calls within one transaction come one at a time. `storeConformance` in `proviso/testing` checks a store.
 */
export interface Store<Handle = unknown> extends UniquenessStore {
  /** Makes transactions wait for each other, as those on a shared SQLite connection must. */
  readonly hasOneConnection?: boolean;
  /** `update` and `delete` honour `optimisticLockOf(record)`, and throw `StaleRecord`. Without it such a record is refused. */
  readonly checksVersions?: boolean;
  /** Calls `work` once in a new transaction, or in a savepoint of `outer`. Commits if it resolves; else undoes it and rejects. */
  transaction<Result>(work: (handle: Handle) => Promise<Result>, outer: Handle | undefined): Promise<Result>;
  /** Text that is the same for all records of one row, and for no other row of any table. Undefined without a primary key. */
  identify(record: object): string | undefined;
  /** What `identify` would have given when the record was loaded. It spares asking that of every record that is. */
  identifyLoaded?(record: object): string | undefined;
  /** Whether the record's table has this column or relation. With it, `update` refuses a change that would go nowhere. */
  hasAttribute?(record: object, name: string): boolean;
  /** Adds a row, and sets what was generated on the record. Throws `UniqueViolation`, also for a primary key in use. */
  insert(record: object, handle: Handle): Promise<void>;
  /** Writes the record to its row, and tells whether that changed it. Throws `UniqueViolation` or `RecordNotFound`. */
  update(record: object, handle: Handle): Promise<boolean>;
  /** Deletes the row, and tells whether there was one. The record keeps its primary key. */
  delete(record: object, handle: Handle): Promise<boolean>;
  /** Sets the time of the last update, and `attributes`, to now, in the row and on the record. Throws `RecordNotFound`. */
  touch(record: object, attributes: readonly string[], handle: Handle): Promise<void>;
  /** Adds to a number in one statement, and sets the sum on the record. Throws `RecordNotFound`. `increment` needs it. */
  increment?(record: object, attribute: string, by: number | bigint, handle: Handle): Promise<void>;
  /**
   * Before a write under `@Touch`: locks the record's row and all that `relationsOf` leads to, before and after the
   * record's changes, in an order that is the same for every transaction.
   */
  lock?(record: object, relationsOf: (record: object) => readonly string[], handle: Handle): Promise<void>;
  /** Loads a row as a new instance. */
  find<Model extends object>(
    Class: AnyClass<Model>,
    key: PrimaryKey,
    handle: Handle | undefined,
  ): Promise<Model | undefined>;
  /** `find`, with these relations loaded. A dotted name goes on through a relation. The option `relations` needs it. */
  findWith?<Model extends object>(
    Class: AnyClass<Model>,
    key: PrimaryKey,
    relations: readonly string[],
    handle: Handle | undefined,
  ): Promise<Model | undefined>;
  /** Loads the rows whose attributes have these values, each a single one or an operator. `destroyAll` of a class needs it. */
  findAll?<Model extends object>(
    Class: AnyClass<Model>,
    where: Readonly<Record<string, unknown>>,
    handle: Handle,
  ): Promise<Model[]>;
  /** Loads what the record's row is related to now, whatever the record itself holds. */
  related(record: object, relation: string, handle: Handle): Promise<Related>;
}

export const STORE_METHODS = [
  'transaction',
  'identify',
  'exists',
  'insert',
  'update',
  'delete',
  'touch',
  'find',
  'related',
] as const;
