import type { EntityManager, EntityMetadata } from 'typeorm';
import { isClass, isFunction, isObject, type AnyClass } from '../support/objects.js';
import { identityOf as withoutProxy } from '../support/proxies.js';
import type { UniquenessQuery, UniquenessSubject, UniquenessSurvey } from '../run/store.js';
import { heldValues } from './baseline.js';
import { identityOf, rootOf, type Column, type Match } from './entities.js';
import { layoutOf } from './fields.js';
import { Search } from './search.js';
import { dataSourceOf } from './versions.js';
import { isRowOf, Whereabouts } from './whereabouts.js';

/** Where classes share a table: the rows of those that have the rule. Undefined where all of them do. */
function kindsThatCount(root: EntityMetadata, declaredOn: AnyClass): Match[][] | undefined {
  const hasRule = ({ target }: EntityMetadata) =>
    isClass(target) && (target === declaredOn || target.prototype instanceof declaredOn);
  const kinds = root.childEntityMetadatas.filter(hasRule);
  if (hasRule(root) || kinds.length === 0) return undefined;
  return kinds.map(({ discriminatorValue }) => [[root.discriminatorColumn!, discriminatorValue]]);
}

export async function exists(manager: EntityManager, query: UniquenessQuery): Promise<boolean> {
  const at = new Whereabouts(dataSourceOf(manager), query);
  const root = rootOf(at.entity);
  const kinds = kindsThatCount(root, query.declaredOn);
  const others = Object.entries(query.where).map(([name, value]): Match => [at.column(name), value]);
  const ask = (leftOut: Match[] | undefined) => {
    const search = new Search(manager, root)
      .where([[at.column(query.attribute), query.value]], query.caseSensitive ? 'exact' : 'folded')
      .where(others, 'exact')
      .whereNot(leftOut);
    return (kinds ? search.whereAny(kinds) : search).tolerating(() => search.exists());
  };
  // If it was the key that did not fit its column, it names no row, and the question still stands.
  return (await ask(at.key)) ?? (at.key && (await ask(undefined))) ?? false;
}

/** A related record that has no key yet. */
function unsavedIn(column: Column, value: unknown): object | undefined {
  const { relationMetadata: relation, referencedColumn } = column;
  const isRelated = relation && isObject(value) && isRowOf(relation.inverseEntityMetadata, value);
  return isRelated && (referencedColumn!.getEntityValue(value) ?? null) === null ? withoutProxy(value) : undefined;
}

/** What the program has given for a column. Of a relation and its key, the one that a save would go by. */
function givenFor(at: Whereabouts, name: string, value: unknown): unknown {
  const column = at.column(name);
  const field = at.parentField(column);
  const isOfOwner = at.path !== undefined && !at.isOwnName(name) && value === undefined;
  if (!field && !isOfOwner) return value;
  const parent = field && at.parent(field);
  return parent !== undefined ? parent : layoutOf(at.entity, at.owner!).of(column)?.read(at.owner!);
}

/** @param read Runs a query in the caller's transaction; most values need none. */
export function columnValue(
  at: Whereabouts,
  name: string,
  given: unknown,
  read: (query: (manager: EntityManager) => Promise<unknown>) => Promise<unknown>,
): unknown {
  const column = at.column(name);
  const value = givenFor(at, name, given);
  if (column.relationMetadata && isObject(value))
    return unsavedIn(column, value) ? null : (column.referencedColumn!.getEntityValue(value) ?? value);
  if (value !== undefined) return value;

  // TypeORM leaves an undefined attribute as it is in the row, or in a new row to the default.
  const { key, entity } = at;
  if (!key) return isFunction(column.default) ? undefined : column.default;
  return read((manager) =>
    new Search(manager, entity).where(key).tolerating(async (search) => (await search.pick([column]))?.[0]),
  );
}

/** The columns are as they were loaded, and a unique index on them or on some of them has kept other rows from having them. */
function isSettled(at: Whereabouts, { except }: UniquenessSubject, columns: readonly Column[]): boolean {
  const { entity, owner, key } = at;
  if (!owner || !key || except !== undefined) return false;
  const names = columns.map(({ databaseName }) => databaseName);
  const indices = [entity, rootOf(entity)].flatMap(({ uniques, indices, primaryColumns }) => [
    ...[...uniques, ...indices.filter(({ isUnique, where }) => isUnique && !where)].map((index) => index.columns),
    primaryColumns,
  ]);
  const layout = layoutOf(entity, owner);
  // An index lets any number of rows have NULL.
  const keepsUnique = (index: readonly Column[]) =>
    index.length > 0 &&
    index.every((column) => names.includes(column.databaseName) && column.getEntityValue(owner) !== null);
  if (!indices.some(keepsUnique) || !heldValues(layout, owner)) return false;
  return columns.every((column) => {
    const field = at.parentField(column);
    if (field && (at.changes.parents.includes(field) || at.isJoiningHolder(field.relation))) return false;
    return !at.changes.columns.includes(layout.of(column)!);
  });
}

export function survey(at: Whereabouts, subject: UniquenessSubject, names: readonly string[]): UniquenessSurvey {
  const columns = names.map((name) => at.column(name));
  return {
    columns: columns.reduce((text, { databaseName }) => `${text}\0${databaseName}`, rootOf(at.entity).tablePath),
    row: identityOf(at.entity, at.key) ?? withoutProxy(at.owner ?? subject.record),
    isSettled: isSettled(at, subject, columns),
    reads: (name) => !!at.parentField(at.column(name)) || (at.path !== undefined && !at.isOwnName(name)),
    unsaved: (name, value) =>
      columns[names.indexOf(name)]?.relationMetadata && unsavedIn(at.column(name), givenFor(at, name, value)),
  };
}
