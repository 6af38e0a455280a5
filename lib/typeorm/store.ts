import type { DataSource, EntityManager, EntityMetadata } from 'typeorm';
import { BLANK, type Failure } from '../errors/failure.js';
import type { PrimaryKey, Related, Store } from '../persistence/store.js';
import { currentTransaction, withCurrentTransaction } from '../persistence/transactions.js';
import type { Run } from '../run/run.js';
import type { UniquenessQuery, UniquenessSubject, UniquenessSurvey } from '../run/store.js';
import { holdersOf } from '../run/visit.js';
import { isNil } from '../support/blank.js';
import { andThen, isThenable } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { cached, classOf, isFunction, isObject, type AnyClass } from '../support/objects.js';
import { BOOLEAN, checkOptions } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import type { RuleContext } from '../validators/rule.js';
import { attachments, journalOf } from './attachments.js';
import { heldKey } from './baseline.js';
import { dialectOf, warnIfUnknown } from './dialects.js';
import { checkOpen, columnOf, entityOf, identityOf, keyOf, readKey, type Match } from './entities.js';
import { findRecord, findRecords } from './finding.js';
import { watchListeners } from './listeners.js';
import { watchLazyLoading, watchLoading } from './loading.js';
import { lockWithRelated } from './locks.js';
import { isOperator } from './operators.js';
import { hasParent } from './presence.js';
import { watchReadingBack } from './read-back.js';
import { remove } from './remove.js';
import { loadRelated } from './rows.js';
import { save } from './save.js';
import { Stamp } from './stamp.js';
import { subscribe, watchWriting } from './subscriber.js';
import { sharesRunner, transact } from './transact.js';
import { columnValue, exists, survey } from './uniqueness.js';
import { checkVersion } from './versions.js';
import { isInTable, Whereabouts } from './whereabouts.js';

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
  readonly checksVersions = true;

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
    return identityOf(entity, keyOf(entity, record));
  }

  identifyLoaded(record: object): string | undefined {
    return identityOf(this.entityOf(record), heldKey(record));
  }

  hasAttribute(record: object, name: string): boolean {
    const { columns, relations, embeddeds } = this.entityOf(record);
    return [...columns, ...relations, ...embeddeds].some(({ propertyPath }) => propertyPath === name);
  }

  exists(query: UniquenessQuery): Promise<boolean> {
    return this.read((manager) => exists(manager, query));
  }

  columnValue(subject: UniquenessSubject, attribute: string, value: unknown): unknown {
    return columnValue(new Whereabouts(this.dataSource, subject), attribute, value, (query) => this.read(query));
  }

  survey(subject: UniquenessSubject, attributes: readonly string[]): UniquenessSurvey {
    return survey(new Whereabouts(this.dataSource, subject), subject, attributes);
  }

  /** @internal */
  judgePresence(
    verdict: Failure | undefined,
    value: unknown,
    { Class, attribute }: Pick<RuleContext, 'Class' | 'attribute'>,
    run: Run,
  ) {
    // In a save, a relation that is loaded may have had its key cleared.
    const isSave = run.settings.shownContext !== undefined;
    if (!isNil(value) && !isThenable(value) && !(isSave && isObject(value))) return verdict;
    const { visit } = run;
    const subject = {
      model: Class,
      declaredOn: Class,
      record: visit.record,
      except: undefined,
      holders: holdersOf(visit),
    };
    if (!isInTable(this.dataSource, subject)) return verdict;
    const at = new Whereabouts(this.dataSource, subject);
    const answer = hasParent(at, attribute, run.syncRemedy === undefined ? (query) => this.read(query) : undefined);
    return andThen(answer, (has) => (has === undefined ? verdict : has ? undefined : BLANK));
  }

  isOperator(value: unknown): boolean {
    return isOperator(value);
  }

  async insert(record: object, manager: EntityManager): Promise<void> {
    await save(this, manager, this.entityOf(record), record, true);
  }

  update(record: object, manager: EntityManager): Promise<boolean> {
    return save(this, manager, this.entityOf(record), record, false);
  }

  delete(record: object, manager: EntityManager): Promise<boolean> {
    return remove(manager, this.entityOf(record), record);
  }

  touch(record: object, attributes: readonly string[], manager: EntityManager): Promise<void> {
    return this.stamp(record, manager).touch(attributes);
  }

  increment(record: object, attribute: string, by: number | bigint, manager: EntityManager): Promise<void> {
    return this.stamp(record, manager).increment(attribute, by);
  }

  async lock(record: object, relationsOf: (record: object) => readonly string[], manager: EntityManager) {
    if (['postgres', 'mysql'].includes(dialectOf(this.dataSource)))
      await lockWithRelated(manager, this.entityOf(record), record, relationsOf);
  }

  find<Model extends object>(Class: AnyClass<Model>, key: PrimaryKey, manager: EntityManager | undefined) {
    return this.findWith(Class, key, [], manager);
  }

  async findWith<Model extends object>(
    Class: AnyClass<Model>,
    key: PrimaryKey,
    relations: readonly string[],
    manager = this.dataSource.manager,
  ) {
    const entity = entityOf(this.dataSource, Class);
    return (await findRecord(manager, entity, readKey(entity, key), relations)) as Model | undefined;
  }

  async findAll<Model extends object>(
    Class: AnyClass<Model>,
    where: Readonly<Record<string, unknown>>,
    manager: EntityManager,
  ) {
    const entity = entityOf(this.dataSource, Class);
    const matches = Object.entries(where).map(([name, value]): Match => [columnOf(entity, name), value]);
    return (await findRecords(manager, entity, (all) => all.where(matches, 'exact'))) as Model[];
  }

  async related(record: object, name: string, manager: EntityManager): Promise<Related> {
    const entity = this.entityOf(record);
    const relation = entity.findRelationWithPropertyPath(name);
    if (!relation) misuse('typeormStore', `"${name}" is no relation of ${entity.name}.`);
    const records = await loadRelated(manager, entity, keyOf(entity, record)!, relation);
    return { records, holdsKey: relation.isWithJoinColumn };
  }

  private stamp(record: object, manager: EntityManager): Stamp {
    return new Stamp(manager, this.entityOf(record), record, journalOf(this, manager.queryRunner));
  }

  private read<Result>(query: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    return withCurrentTransaction<EntityManager, Result>(this, (manager) => query(manager ?? this.dataSource.manager));
  }

  private entityOf(record: object): EntityMetadata {
    return entityOf(this.dataSource, classOf(record));
  }
}

let isWrapped = false;

/** With the first store, so that importing this changes nothing. */
function wrapTypeorm(): void {
  if (isWrapped) return;
  isWrapped = true;
  watchLoading();
  watchWriting();
  watchReadingBack();
  watchListeners();
}

/**
 * The store for a data source: the same one at every call. Call it before loading records,
 * since it has to see a record loaded or inserted to know that it is not new.
 * @example const persistence = new Persistence(typeormStore(dataSource));
 */
export function typeormStore(dataSource: DataSource, options?: TypeormStoreOptions, ...surplus: []): TypeormStore {
  refuseSurplus('typeormStore', surplus);
  checkVersion();
  if (!isObject(dataSource) || !isFunction(dataSource.setOptions)) misuse('typeormStore', "give TypeORM's DataSource.");
  const { finderCallbacks } = checkOptions('typeormStore', options, { finderCallbacks: BOOLEAN });
  const attachment = cached(attachments, dataSource, () => {
    warnIfUnknown(dataSource);
    wrapTypeorm();
    watchLazyLoading(dataSource);
    return { store: new DataSourceStore(dataSource), finderCallbacks: false };
  });
  if (!isNil(finderCallbacks)) attachment.finderCallbacks = finderCallbacks;
  subscribe(dataSource);
  return attachment.store as TypeormStore;
}
