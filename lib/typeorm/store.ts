import type { DataSource, EntityManager, EntityMetadata, ObjectLiteral } from 'typeorm';
import { RecordNotFound, UniqueViolation } from '../persistence/exceptions.js';
import type { PrimaryKey, Related, Store } from '../persistence/store.js';
import { currentTransaction, transactionIfAny, withCurrentTransaction } from '../persistence/transactions.js';
import type { UniquenessQuery, UniquenessSubject } from '../run/store.js';
import { isNil } from '../support/blank.js';
import { misuse } from '../support/misuse.js';
import { cached, classOf, isFunction, isObject, toList, type AnyClass } from '../support/objects.js';
import { BOOLEAN, checkOptions } from '../support/options.js';
import { fieldsOf, hideUnchanged, watchBaseline } from './baseline.js';
import { attributeOf, checkOpen, columnOf, entityOf, keyOf, readKey, rootOf } from './entities.js';
import { Search } from './search.js';
import { attachments, listening, runDefaultLoadCallbacks, subscribe, type Listener } from './subscriber.js';
import { sharesRunner, transact } from './transact.js';
import { columnValue, exists } from './uniqueness.js';
import { violationOf } from './violations.js';

/** The store of a TypeORM data source. */
export interface TypeormStore extends Store<EntityManager> {
  /** The entity manager of the transaction that the caller is in, or else the data source's own. Read it at each use. */
  readonly manager: EntityManager;
}

/** Options of `typeormStore`. */
export interface TypeormStoreOptions {
  /** Gives after-find and after-initialize callbacks also to what TypeORM's own finders load. */
  readonly finderCallbacks?: boolean;
}

class DataSourceStore implements TypeormStore {
  readonly hasOneConnection: boolean;

  constructor(private readonly dataSource: DataSource) {
    this.hasOneConnection = sharesRunner(dataSource);
  }

  get manager(): EntityManager {
    return currentTransaction<EntityManager>(this)?.handle ?? this.dataSource.manager;
  }

  transaction<Result>(work: (manager: EntityManager) => Promise<Result>, outer: EntityManager | undefined) {
    checkOpen(this.dataSource);
    subscribe(this.dataSource);
    return transact(this.dataSource, work, outer);
  }

  identify(record: object): string | undefined {
    const entity = this.entityOf(record);
    // A driver may give as text the key that the application set as a number.
    const key = keyOf(entity, record)?.map(([, value]) => (typeof value === 'object' ? value : String(value)));
    return key && JSON.stringify([rootOf(entity).tablePath, ...key]);
  }

  hasAttribute(record: object, name: string): boolean {
    const { columns, relations, embeddeds } = this.entityOf(record);
    return [...columns, ...relations, ...embeddeds].some(({ propertyPath }) => propertyPath === name);
  }

  exists(query: UniquenessQuery): Promise<boolean> {
    return this.read((manager) => exists(manager, query));
  }

  columnValue(subject: UniquenessSubject, attribute: string, value: unknown): unknown {
    return columnValue(entityOf(this.dataSource, subject.model), subject, attribute, value, (query) =>
      this.read(query),
    );
  }

  /** TypeORM's `save` looks for the row first, and would overwrite one that has the same key. */
  insert(record: object, manager: EntityManager): Promise<void> {
    const row = this.identify(record);
    return this.save(record, manager, {
      loaded: (other, { primaryColumns }) => {
        if (row !== undefined && this.identify(other) === row)
          throw new UniqueViolation(primaryColumns.map(attributeOf));
      },
    });
  }

  /** TypeORM's `save` would bring a deleted row back. */
  async update(record: object, manager: EntityManager): Promise<boolean> {
    const unloaded = this.entityOf(record).columns.filter(
      (column) => !column.isVirtual && column.getEntityValue(record) === undefined,
    );
    const row = this.identify(record);
    let reveal: (() => void) | undefined;
    let hasChanged = false;
    await this.save(record, manager, {
      loaded: (other) => {
        // A listener may load the row again later, and must see it as it is.
        if (this.identify(other) === row) reveal ??= hideUnchanged(record, other);
      },
      inserting: (other) => {
        if (other === record) throw new RecordNotFound(classOf(record));
      },
      updated: (other) => (hasChanged ||= other === record),
      ended: () => reveal?.(),
    });
    // It also sets these to null on the record, and the next save would then erase what the row holds.
    for (const column of unloaded) if (column.getEntityValue(record) === null) column.setEntityValue(record, undefined);
    return hasChanged;
  }

  async delete(record: object, manager: EntityManager): Promise<boolean> {
    const entity = this.entityOf(record);
    const row = this.identify(record);
    const key = entity.primaryColumns.map((column) => [column, column.getEntityValue(record)] as const);
    // Of two concurrent deletes, the second then finds no row.
    if (this.dataSource.options.type === 'postgres')
      await new Search(manager, entity).where(key).builder.select('1').setLock('pessimistic_write').getRawOne();
    let hadRow = false;
    const loaded = (other: object) => (hadRow ||= this.identify(other) === row);
    await listening({ subject: record, loaded }, () => manager.remove(entity.target, record));
    // TypeORM clears the key, which after-destroy and after-commit callbacks need.
    for (const [column, value] of key) column.setEntityValue(record, value);
    return hadRow;
  }

  async touch(record: object, attributes: readonly string[], manager: EntityManager): Promise<void> {
    const entity = this.entityOf(record);
    const columns = [...toList(entity.updateDateColumn), ...attributes.map((name) => columnOf(entity, name))];
    const moveBaseline = watchBaseline([...columns, ...toList(entity.versionColumn)], record, true);
    const now = new Date();
    const values: ObjectLiteral = {};
    for (const column of columns) column.setEntityValue(values, now);
    const update = () => manager.createQueryBuilder().update(entity.target).set(values).whereEntity(record);
    const isThere = await listening({}, async () =>
      columns.length > 0
        ? (await update().callListeners(false).execute()).affected !== 0
        : new Search(manager, entity).where(keyOf(entity, record)!).builder.getExists(),
    );
    if (!isThere) throw new RecordNotFound(classOf(record));
    for (const column of columns) column.setEntityValue(record, now);
    this.onUndo(moveBaseline());
  }

  async find<Model extends object>(Class: AnyClass<Model>, key: PrimaryKey, manager = this.dataSource.manager) {
    const entity = entityOf(this.dataSource, Class);
    const search = new Search(manager, entity, false).where(readKey(entity, key));
    const loaded: object[] = [];
    const record = await listening({ loaded: (each) => loaded.push(each) }, () =>
      search.run((builder) => builder.setFindOptions({ loadEagerRelations: true }).getOne()),
    );
    for (const eager of loaded) if (eager !== record) await runDefaultLoadCallbacks(eager);
    return (record ?? undefined) as Model | undefined;
  }

  async related(record: object, name: string, manager: EntityManager): Promise<Related> {
    const entity = this.entityOf(record);
    const relation = entity.findRelationWithPropertyPath(name);
    if (!relation) misuse('typeormStore', `"${name}" is no relation of ${entity.name}.`);
    const { builder } = new Search(manager, entity).where(keyOf(entity, record)!);
    const owner = await listening({}, () => builder.setFindOptions({ relations: { [name]: true } }).getOne());
    const records = toList<object>((await owner?.[name]) ?? undefined);
    return { records, holdsKey: relation.isWithJoinColumn };
  }

  private async save(record: object, manager: EntityManager, listener: Listener): Promise<void> {
    const entity = this.entityOf(record);
    const moveBaseline = watchBaseline(fieldsOf(entity), record);
    try {
      await listening({ ...listener, subject: record }, () => manager.save(entity.target, record));
    } catch (error) {
      throw (await violationOf(error, entity, manager)) ?? error;
    }
    this.onUndo(moveBaseline());
  }

  private onUndo(undo: () => void): void {
    transactionIfAny(this)?.journal.onUndo(undo);
  }

  private read<Result>(query: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    return withCurrentTransaction<EntityManager, Result>(this, (manager) => query(manager ?? this.dataSource.manager));
  }

  private entityOf(record: object): EntityMetadata {
    return entityOf(this.dataSource, classOf(record));
  }
}

/**
 * The store for a data source: the same one at every call. Call it before loading records,
 * since it has to see a record loaded or inserted to know that it is not new.
 * @example const persistence = new Persistence(typeormStore(dataSource));
 */
export function typeormStore(dataSource: DataSource, options?: TypeormStoreOptions): TypeormStore {
  if (!isObject(dataSource) || !isFunction(dataSource.setOptions)) misuse('typeormStore', "give TypeORM's DataSource.");
  const { finderCallbacks } = checkOptions('typeormStore', options, { finderCallbacks: BOOLEAN });
  const attachment = cached(attachments, dataSource, () => ({
    store: new DataSourceStore(dataSource),
    finderCallbacks: false,
  }));
  if (!isNil(finderCallbacks)) attachment.finderCallbacks = finderCallbacks;
  subscribe(dataSource);
  return attachment.store as TypeormStore;
}
