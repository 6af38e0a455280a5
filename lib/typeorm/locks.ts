import type { DataSource, EntityManager, EntityMetadata } from 'typeorm';
import { isPersisted } from '../model/persisted.js';
import { cached, isArray } from '../support/objects.js';
import { heldValues } from './baseline.js';
import { Changes } from './changes.js';
import { identityOf, keyOf, rootOf, spellKey, type Match } from './entities.js';
import { layoutOf, type ParentCopy, type ParentField } from './fields.js';
import { untracked } from './loading.js';
import { peekRelated } from './rows.js';
import { Search } from './search.js';
import { dataSourceOf } from './versions.js';

interface Row {
  readonly metadata: EntityMetadata;
  readonly key: readonly Match[] | undefined;
}

const ranks = new WeakMap<readonly EntityMetadata[], Map<string, number>>();

/** Numbers the tables, each after those that it refers to. Going by name makes that the same in every process. */
function rankTables({ entityMetadatas }: DataSource): Map<string, number> {
  return cached(ranks, entityMetadatas, () => {
    const [entered, ranked] = [new Set<string>(), new Map<string, number>()];
    const visit = (entities: readonly EntityMetadata[]) => {
      for (const table of entities.map(rootOf).sort((a, b) => (a.tablePath < b.tablePath ? -1 : 1))) {
        if (entered.has(table.tablePath)) continue;
        entered.add(table.tablePath);
        visit(table.relationsWithJoinColumns.map(({ inverseEntityMetadata }) => inverseEntityMetadata));
        ranked.set(table.tablePath, ranked.size);
      }
    };
    visit(entityMetadatas);
    return ranked;
  });
}

/** Two transactions that take their locks in this one order cannot wait for each other: parents first, then by key. */
export function inLockOrder<Each extends Row>(rows: readonly Each[]): readonly Each[] {
  if (rows.length < 2) return rows;
  const tables = rankTables(dataSourceOf(rows[0]!.metadata));
  return rows
    .map((row) => ({ row, rank: tables.get(rootOf(row.metadata).tablePath)!, key: spellKey(row.key!) }))
    .sort((a, b) => a.rank - b.rank || (a.key < b.key ? -1 : 1))
    .map(({ row }) => row);
}

/** The row that the record is about to refer to, if the program has changed that. */
async function newParentOf(manager: EntityManager, field: ParentField, changes: Changes): Promise<object | null> {
  const { parents, outdated, now, record } = changes;
  const key = parents.includes(field)
    ? (now[field.index] as ParentCopy)
    : outdated.includes(field) && field.keyIn((own) => own.read(record));
  if (!isArray(key)) return null;
  const search = new Search(manager, field.relation.inverseEntityMetadata).where(field.matchesFor(key));
  return (await search.tolerating(({ builder }) => untracked(builder.callListeners(false)).getOne())) ?? null;
}

/** Locks the record's row and all that `relationsOf` leads to from it, before and after its changes. */
export async function lockWithRelated(
  manager: EntityManager,
  entity: EntityMetadata,
  record: object,
  relationsOf: (record: object) => readonly string[],
): Promise<void> {
  const rows = new Map<string | undefined, Row & { readonly record: object }>();
  const add = (metadata: EntityMetadata, each: object) => {
    const key = keyOf(metadata, each);
    cached(rows, identityOf(metadata, key), () => ({ metadata: layoutOf(metadata, each).entity, key, record: each }));
  };
  if (isPersisted(record)) add(entity, record);
  const layout = layoutOf(entity, record);
  const changes = new Changes(layout, record, heldValues(layout, record));
  for (const field of layout.parents.filter(({ path }) => relationsOf(record).includes(path))) {
    const parent = await newParentOf(manager, field, changes);
    if (parent) add(field.relation.inverseEntityMetadata, parent);
  }
  for (const { metadata, key, record: each } of rows.values()) {
    for (const relation of metadata.relations.filter(({ propertyPath }) => relationsOf(each).includes(propertyPath)))
      for (const related of await peekRelated(manager, metadata, key!, relation))
        add(relation.inverseEntityMetadata, related);
  }
  for (const { metadata, key } of inLockOrder([...rows.values()]))
    await new Search(manager, metadata).where(key!).lock().exists();
}
