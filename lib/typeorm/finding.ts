import type { EntityManager, EntityMetadata } from 'typeorm';
import { isPersisted } from '../model/persisted.js';
import { runDefaultLoadCallbacks } from '../persistence/load-callbacks.js';
import { misuse } from '../support/misuse.js';
import { isArray, isInstance, NONE } from '../support/objects.js';
import type { Match } from './entities.js';
import { layoutOf } from './fields.js';
import { withoutCallbacks } from './loading.js';
import { relationTree } from './rows.js';
import { Search } from './search.js';

function checkPath(entity: EntityMetadata, path: string): void {
  const relation = entity.relations.find(({ propertyPath }) => `${path}.`.startsWith(`${propertyPath}.`));
  if (!relation) {
    const known = entity.relations.map(({ propertyPath }) => propertyPath).join(', ') || 'none';
    misuse('find', `"${path}" is no relation of ${entity.name}. Its relations are: ${known}.`);
  }
  if (path !== relation.propertyPath)
    checkPath(relation.inverseEntityMetadata, path.slice(relation.propertyPath.length + 1));
}

async function announceRelated(entity: EntityMetadata, record: object, seen: Set<object>): Promise<void> {
  for (const field of layoutOf(entity, record).relations) {
    const value = field.read(record);
    for (const related of isArray(value) ? value : [value]) {
      if (!isInstance(related) || seen.has(related)) continue;
      await announceRelated(field.relation.inverseEntityMetadata, related, seen.add(related));
      if (isPersisted(related)) await runDefaultLoadCallbacks(related);
    }
  }
}

/**
 * The records that match, but no soft-deleted ones, with their eager relations and those named.
 * The related records have had their load callbacks; those of the records themselves are left to the caller.
 */
export async function findRecords(
  manager: EntityManager,
  entity: EntityMetadata,
  search: (all: Search) => Search,
  relations: readonly string[] = NONE,
): Promise<object[]> {
  for (const path of relations) checkPath(entity, path);
  const records = await search(new Search(manager, entity, false)).tolerating(({ builder }) => {
    withoutCallbacks(builder.setFindOptions({ loadEagerRelations: true, relations: relationTree(relations) }));
    return builder.getMany();
  });
  const seen = new Set<object>(records);
  for (const record of records ?? NONE) await announceRelated(entity, record, seen);
  return records ?? [];
}

export const findRecord = async (
  manager: EntityManager,
  entity: EntityMetadata,
  key: readonly Match[],
  relations?: readonly string[],
): Promise<object | undefined> => (await findRecords(manager, entity, (all) => all.where(key), relations))[0];
