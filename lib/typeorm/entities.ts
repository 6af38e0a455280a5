import type { DataSource, EntityMetadata, ObjectLiteral } from 'typeorm';
import type { PrimaryKey } from '../persistence/store.js';
import { isNil } from '../support/blank.js';
import { misuse } from '../support/misuse.js';
import { cached, isClass, isPlainObject, type AnyClass } from '../support/objects.js';
import { spellingOf } from './column-kinds.js';
import { dataSourceOf } from './versions.js';

export type Column = EntityMetadata['columns'][number];

export type Relation = EntityMetadata['relations'][number];

/** A column, and the value that it must have. */
export type Match = readonly [column: Column, value: unknown];

export function checkOpen({ isInitialized }: DataSource): void {
  if (!isInitialized) misuse('typeormStore', 'the data source is not open. Await dataSource.initialize() first.');
}

/** The entity that a class is, or extends. */
export function entityIfAny(dataSource: DataSource, Class: AnyClass): EntityMetadata | undefined {
  for (let each: unknown = Class; isClass(each); each = Object.getPrototypeOf(each)) {
    if (dataSource.hasMetadata(each)) return dataSource.getMetadata(each);
  }
  return undefined;
}

export function entityOf(dataSource: DataSource, Class: AnyClass): EntityMetadata {
  const entity = entityIfAny(dataSource, Class);
  if (entity) return entity;
  checkOpen(dataSource);
  return misuse(
    'typeormStore',
    `${Class.name} is no entity of the data source. Add it to "entities", or on a DTO give @Uniqueness a "model".`,
  );
}

/** The topmost entity that shares the table. */
export const rootOf = (entity: EntityMetadata): EntityMetadata =>
  entity.parentEntityMetadata ? rootOf(entity.parentEntityMetadata) : entity;

const tables = new WeakMap<EntityMetadata, string>();

export const escapedTable = (entity: EntityMetadata): string =>
  cached(tables, entity, ({ tablePath }) =>
    tablePath
      .split('.')
      .map((name) => dataSourceOf(entity).driver.escape(name))
      .join('.'),
  );

/** A column that exists only as a relation's foreign key goes by the name of the relation. */
export const attributeOf = (column: Column): string =>
  column.isVirtual && column.relationMetadata ? column.relationMetadata.propertyPath : column.propertyPath;

const columns = new WeakMap<EntityMetadata, Map<string, Column>>();

/** The column of an attribute, or the foreign key of a relation. Only names found here ever reach SQL. */
export function columnOf(entity: EntityMetadata, attribute: string): Column {
  const byAttribute = cached(columns, entity, () => new Map<string, Column>());
  return cached(byAttribute, attribute, () => findColumn(entity, attribute));
}

function findColumn(entity: EntityMetadata, attribute: string): Column {
  const joinColumns = entity.relationsWithJoinColumns.find(
    ({ propertyPath }) => propertyPath === attribute,
  )?.joinColumns;
  const column = joinColumns?.length === 1 ? joinColumns[0] : entity.findColumnWithPropertyPathStrict(attribute);
  if (column && !column.isVirtualProperty) return column;
  const known = entity.columns.map(attributeOf).join(', ');
  return misuse('typeormStore', `"${attribute}" is no column of ${entity.name}. Its columns are: ${known}.`);
}

/** The record's primary key, if it has all of it. */
export function keyOf(entity: EntityMetadata, record: object): Match[] | undefined {
  const key = entity.primaryColumns.map((column): Match => [column, column.getEntityValue(record as ObjectLiteral)]);
  return key.some(([, value]) => isNil(value)) ? undefined : key;
}

/** Text that is the same for all spellings of one key. */
export const spellKey = (key: readonly Match[]): string =>
  JSON.stringify(key.map(([column, value]) => spellingOf(column, value)));

/** Text that is the same for one row, and for no other of any table. */
export const identityOf = (entity: EntityMetadata, key: readonly Match[] | undefined): string | undefined =>
  key && rootOf(entity).tablePath + spellKey(key);

/** A key as a caller gave it. An object names the primary columns and nothing else, so it cannot become a search. */
export function readKey(entity: EntityMetadata, key: PrimaryKey): Match[] {
  const names = entity.primaryColumns.map(attributeOf);
  const given = isPlainObject(key) ? key : { [names[0]!]: key };
  if (Object.keys(given).length !== names.length || !names.every((name) => Object.hasOwn(given, name)))
    misuse('typeormStore', `the primary key of ${entity.name} is { ${names.join(', ')} }. Give exactly that.`);
  return entity.primaryColumns.map((column) => [column, given[attributeOf(column)]]);
}
