import type { EntityManager, EntityMetadata } from 'typeorm';
import { isPersisted } from '../model/persisted.js';
import type { PrimaryKey } from '../persistence/store.js';
import type { UniquenessQuery, UniquenessSubject } from '../run/store.js';
import { isFunction, isObject, type AnyClass } from '../support/objects.js';
import { columnOf, entityOf, keyOf, readKey, rootOf, type Match } from './entities.js';
import { Search } from './search.js';

const isRowOf = (entity: EntityMetadata, record: object) => record instanceof (rootOf(entity).target as AnyClass);

/** The key of the row that the record is, or updates. */
function ownKey(entity: EntityMetadata, { record, except }: UniquenessSubject): Match[] | undefined {
  if (except !== undefined) return readKey(entity, except as PrimaryKey);
  return isPersisted(record) && isRowOf(entity, record) ? keyOf(entity, record) : undefined;
}

export async function exists(manager: EntityManager, query: UniquenessQuery): Promise<boolean> {
  const entity = rootOf(entityOf(manager.dataSource, query.model), query.declaredOn);
  const others = Object.entries(query.where).map(([name, value]): Match => [columnOf(entity, name), value]);
  const ask = (leftOut: Match[] | undefined) =>
    new Search(manager, entity)
      .where([[columnOf(entity, query.attribute), query.value]], query.caseSensitive)
      .where(others)
      .whereNot(leftOut)
      .run((builder) => builder.getExists());
  const key = ownKey(entity, query);
  // If it was the key that did not fit its column, it names no row, and the question still stands.
  return (await ask(key)) ?? (key && (await ask(undefined))) ?? false;
}

/** @param read Runs a query in the caller's transaction; most values need none. */
export function columnValue(
  entity: EntityMetadata,
  subject: UniquenessSubject,
  attribute: string,
  given: unknown,
  read: (query: (manager: EntityManager) => Promise<unknown>) => Promise<unknown>,
): unknown {
  const column = columnOf(entity, attribute);
  const { relationMetadata: relation, referencedColumn } = column;
  const { record } = subject;
  let value = given;
  if (relation && isRowOf(entity, record)) {
    // As when TypeORM writes the row, a related record wins over the property of its foreign key.
    const related: unknown = relation.getEntityValue(record);
    value = related === undefined ? column.getEntityValue(record) : related;
  }
  if (relation && referencedColumn && isObject(value))
    return referencedColumn.getEntityValue(value) ?? (isRowOf(relation.inverseEntityMetadata, value) ? null : value);
  if (value !== undefined) return value;

  // TypeORM leaves an undefined attribute as it is in the row, or in a new row to the default.
  const key = ownKey(entity, subject);
  if (!key) return isFunction(column.default) ? undefined : column.default;
  return read((manager) => new Search(manager, entity).where(key).pick(column));
}
