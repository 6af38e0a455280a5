import type { EntityManager, EntityMetadata } from 'typeorm';
import { isPersisted } from '../model/persisted.js';
import { UniqueViolation } from '../persistence/exceptions.js';
import { isDestroyed, rowOf } from '../persistence/record-state.js';
import type { Store } from '../persistence/store.js';
import { IdentityMap } from '../support/identity-map.js';
import { cached, isArray, isObject } from '../support/objects.js';
import { heldKey, heldValues } from './baseline.js';
import { Draft } from './draft.js';
import { attributeOf, identityOf, keyOf, rootOf, type Match } from './entities.js';
import { layoutOf } from './fields.js';
import { findRows } from './rows.js';
import { Search } from './search.js';

/** The drafts of a record and of all that its cascades reach, by record. The first is the record's own. */
export async function draftsOf(
  store: Store,
  manager: EntityManager,
  entity: EntityMetadata,
  record: object,
  isNew: boolean,
): Promise<Map<unknown, Draft>> {
  const drafts = new IdentityMap<Draft>();
  const root = new Draft(layoutOf(entity, record), record, undefined, drafts, undefined);
  Object.assign(root, { canBeInserted: isNew, canBeUpdated: true });
  drafts.set(record, root);
  const key = keyOf(entity, record);
  if (!isNew) root.belongsTo(key!, heldValues(root.layout, record));
  // The index would not tell in every case: TypeORM leaves a generated column out of an INSERT.
  else if (key && (await new Search(manager, rootOf(entity)).where(key).tolerating((search) => search.exists())))
    throw new UniqueViolation(entity.primaryColumns.map(attributeOf));
  for (const draft of drafts.values()) addRelated(store, draft, drafts);
  if (drafts.size > 1) await adoptRows(manager, drafts);
  return drafts;
}

function addRelated(store: Store, owner: Draft, drafts: Map<unknown, Draft>): void {
  for (const field of owner.layout.relations) {
    const { isCascadeInsert, isCascadeUpdate, inverseEntityMetadata: entity } = field.relation;
    if (!isCascadeInsert && !isCascadeUpdate) continue;
    const value = field.read(owner.record);
    for (const record of isArray(value) ? value : [value]) {
      if (!isObject(record) || (isDestroyed(record) && !isPersisted(record))) continue;
      const draft = cached(drafts, record, () => {
        const added = new Draft(layoutOf(entity, record), record, owner.via ?? field.path, drafts, owner);
        if (isPersisted(record)) rowOf(store, record, `save of ${added.metadata.name}`);
        const key = isPersisted(record) || isUnderItsKey(record) ? keyOf(entity, record) : undefined;
        if (key) added.belongsTo(key, heldValues(added.layout, record));
        return added;
      });
      draft.canBeInserted ||= isCascadeInsert && !draft.key;
      draft.canBeUpdated ||= isCascadeUpdate;
    }
  }
}

/** A plain object is never called persisted, but one that was loaded or written has a baseline like any record. */
const isUnderItsKey = (record: object): boolean =>
  !!heldKey(record)?.every(([column, value]) => value === column.getEntityValue(record));

/** As in TypeORM, a related object that was not loaded but has the key of a row, such as `{ id: 1 }`, stands for that row. */
async function adoptRows(manager: EntityManager, drafts: Map<unknown, Draft>): Promise<void> {
  const all = [...drafts.values()];
  const keyIn = ({ metadata, identifier }: Draft) => identifier && keyOf(metadata, identifier);
  const strangers = all.filter((draft) => draft.via !== undefined && !draft.key && keyIn(draft));
  if (strangers.length === 0) return;
  const known = all.filter((draft) => draft.via === undefined || draft.key);
  const taken = new Set(known.map((draft) => identityOf(draft.metadata, keyIn(draft))));
  const sought = new Map<EntityMetadata, Map<Match[], Draft>>();
  for (const draft of strangers) {
    const key = keyIn(draft)!;
    const identity = identityOf(draft.metadata, key);
    if (taken.has(identity)) drafts.delete(draft.record);
    else cached(sought, draft.metadata, () => new Map()).set(key, draft);
    taken.add(identity);
  }
  for (const [entity, byKey] of sought) {
    for (const key of await findRows(manager, entity, [...byKey.keys()])) {
      const draft = byKey.get(key)!;
      draft.belongsTo(key, undefined);
      draft.isAdopted = true;
    }
  }
}
