import { SelectQueryBuilder, type DataSource, type EntityMetadata, type ObjectLiteral } from 'typeorm';
import { adopterOf, type Adopt } from '../model/tracking-hooks.js';
import { runDefaultLoadCallbacks } from '../persistence/load-callbacks.js';
import { markLoaded } from '../persistence/record-state.js';
import type { Store } from '../persistence/store.js';
import { classOf, isArray, isInstance, isObject, NONE } from '../support/objects.js';
import { attachmentOf } from './attachments.js';
import { baselineOf, heldValues, keepBaseline, moveBaseline, takeBaseline } from './baseline.js';
import { watchOf } from './connection.js';
import { keyOf } from './entities.js';
import { layoutOf } from './fields.js';
import { reuseStatement } from './read-back.js';

// A subscriber's afterLoad would be too early: relations that are loaded by a query of their own come after it,
// and it never hears of those that are lazy. So the end of TypeORM's loading is wrapped instead.

type Builder = SelectQueryBuilder<ObjectLiteral>;

const ownQueries = new WeakMap<Builder, 'tracked' | 'untracked'>();

/** The records go to the program, and their load callbacks are run by the caller. */
export function withoutCallbacks(builder: Builder): void {
  ownQueries.set(builder, 'tracked');
}

/** The records are only looked at. */
export function untracked(builder: Builder): Builder {
  ownQueries.set(builder, 'untracked');
  return builder;
}

/** Keeps the books for the records of one query. */
class Arrivals {
  private readonly adopters = new Map<object, Adopt>();

  /** @param loaded Gets the records, children first. */
  constructor(
    private readonly store: Store,
    private readonly loaded: object[] | undefined,
  ) {}

  note(entity: EntityMetadata, record: object): void {
    const layout = layoutOf(entity, record);
    const baseline = takeBaseline(layout, record);
    const adopt = this.adopterFor(record);
    if (!adopt?.(record, baseline)) {
      keepBaseline(record, baseline);
      if (adopt) markLoaded(this.store, record);
    }
    for (const field of layout.relations) {
      const value = field.read(record);
      const { inverseEntityMetadata: inverse } = field.relation;
      for (const related of isArray(value) ? value : value ? [value] : NONE) {
        // One without a key came from an initialiser or a listener, and one with a baseline from another query.
        if (isObject(related) && !baselineOf(related) && keyOf(inverse, related)) this.note(inverse, related);
      }
    }
    if (adopt) this.loaded?.push(record);
  }

  /** Undefined for a plain object, which is never called persisted. */
  private adopterFor(record: object): Adopt | undefined {
    const prototype = Object.getPrototypeOf(record);
    const known = this.adopters.get(prototype);
    if (known || !isInstance(record)) return known;
    return this.adopters.set(prototype, adopterOf(classOf(record))).get(prototype);
  }
}

/** Takes the baseline of all that TypeORM loads from a data source that has a store. Other data sources are left alone. */
export function watchLoading(): void {
  const { prototype } = SelectQueryBuilder;
  const load = prototype['executeEntitiesAndRawResults'];
  prototype['executeEntitiesAndRawResults'] = function (this: Builder, runner) {
    const attachment = attachmentOf(this);
    const own = ownQueries.get(this);
    if (!attachment || own === 'untracked') return load.call(this, runner);
    const { mainAlias, options } = this.expressionMap;
    // This is how TypeORM reads back what a write generated, such as a version. A cache would give the last but one.
    if (options.includes('create-pojo'))
      return load.call(watchOf(runner) ? reuseStatement(this.cache(false)) : this, runner);
    const runsCallbacks = !own && attachment.finderCallbacks;
    return load.call(this, runner).then(async (result) => {
      const loaded = runsCallbacks ? [] : undefined;
      const arrivals = new Arrivals(attachment.store, loaded);
      if (mainAlias?.hasMetadata) for (const record of result.entities) arrivals.note(mainAlias.metadata, record);
      if (loaded) await Promise.all(loaded.map(runDefaultLoadCallbacks));
      return result;
    });
  };
}

/** A lazy relation that arrives on a record is no change of the program's. */
export function watchLazyLoading({ relationLoader }: DataSource): void {
  const { load } = relationLoader;
  relationLoader.load = async function (relation, owner, ...rest) {
    const related = await load.call(this, relation, owner, ...rest);
    const layout = relation.isLazy ? baselineOf(owner)?.layout : undefined;
    const field = layout?.relations.find(({ path }) => path === relation.propertyPath);
    const holder = field?.holderIn(owner);
    // Only the getter leaves a promise here; an assignment made meanwhile takes it away.
    if (layout && field && holder?.[`__promise_${relation.propertyName}__`] && heldValues(layout, owner)) {
      const arriving = {};
      relation.setEntityValue(arriving, relation.isOneToOne || relation.isManyToOne ? (related[0] ?? null) : related);
      moveBaseline(layout, owner, [field], arriving);
    }
    return related;
  };
}
