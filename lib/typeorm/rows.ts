import type { EntityManager, EntityMetadata, ObjectLiteral } from 'typeorm';
import { toList } from '../support/objects.js';
import { keyOf, spellKey, type Match, type Relation } from './entities.js';
import type { Layout } from './fields.js';
import { withoutCallbacks, untracked } from './loading.js';
import { ROW, Search } from './search.js';

// The store's own questions about rows. The database compares the keys, so that their spelling does not matter.

/** Well within SQLite's limit on the depth of an expression. */
const KEYS_IN_A_QUERY = 200;

/** Those of the keys that have a row. */
export async function findRows(manager: EntityManager, entity: EntityMetadata, keys: Match[][]): Promise<Match[][]> {
  const found: Match[][] = [];
  for (let start = 0; start < keys.length; start += KEYS_IN_A_QUERY) {
    const batch = keys.slice(start, start + KEYS_IN_A_QUERY);
    const search = new Search(manager, entity).whereAny(batch);
    // A key that its column cannot hold is refused when it is written.
    const rows = (await search.tolerating(({ builder }) => untracked(builder.callListeners(false)).getMany())) ?? [];
    const spellings = new Set(rows.map((row) => spellKey(keyOf(entity, row)!)));
    const unmatched = batch.filter((key) => !(spellings.delete(spellKey(key)) && found.push(key)));
    // A row is left over where a collation found it under another spelling.
    if (spellings.size > 0)
      for (const key of unmatched) if (await new Search(manager, entity).where(key).exists()) found.push(key);
  }
  return found;
}

/** The row as TypeORM shows it to subscribers: each parent is an object with its key alone. */
export async function loadRow(
  manager: EntityManager,
  { entity, parents }: Layout,
  key: readonly Match[],
  locks: boolean,
): Promise<ObjectLiteral | undefined> {
  const search = new Search(manager, entity).where(key);
  // TypeORM 0.3 fails on the key of a relation in an embedded object.
  const relations = parents.filter(({ relation }) => !relation.embeddedMetadata).map(({ path }) => path);
  const loadRelationIds = { relations, disableMixedMap: true };
  const { builder } = locks ? search.lock() : search;
  return (
    (await untracked(builder.setFindOptions({ loadEagerRelations: false, loadRelationIds })).getOne()) ?? undefined
  );
}

function joined(manager: EntityManager, entity: EntityMetadata, key: readonly Match[], relation: Relation) {
  const { builder } = new Search(manager, entity).where(key);
  return builder.leftJoinAndSelect(`${ROW}.${relation.propertyPath}`, 'related');
}

const relatedIn = (owner: ObjectLiteral | null, relation: Relation): readonly object[] =>
  toList<object>((owner && relation.getEntityValue(owner)) ?? undefined);

/** What a row is related to now, only to be looked at. */
export async function peekRelated(
  manager: EntityManager,
  entity: EntityMetadata,
  key: readonly Match[],
  relation: Relation,
): Promise<readonly object[]> {
  return relatedIn(await untracked(joined(manager, entity, key, relation).callListeners(false)).getOne(), relation);
}

/** `['author', 'comments.likes']` as TypeORM's option. */
export function relationTree(paths: readonly string[]): ObjectLiteral {
  const tree: ObjectLiteral = {};
  for (const path of paths) {
    const names = path.split('.');
    const last = names.pop()!;
    const branch = names.reduce(
      (node, name) => (typeof node[name] === 'object' ? node[name] : (node[name] = {})),
      tree,
    );
    branch[last] ??= true;
  }
  return tree;
}

/** What a row is related to now, as records for the program. A query of their own would leave out soft-deleted ones. */
export async function loadRelated(
  manager: EntityManager,
  entity: EntityMetadata,
  key: readonly Match[],
  relation: Relation,
): Promise<readonly object[]> {
  const { builder } = new Search(manager, entity).where(key);
  withoutCallbacks(
    builder.setFindOptions({ relations: relationTree([relation.propertyPath]), relationLoadStrategy: 'join' }),
  );
  return relatedIn(await builder.getOne(), relation);
}
