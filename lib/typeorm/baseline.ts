import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { isNil } from '../support/blank.js';
import { isEqual } from '../support/compare.js';
import { isArray, isDate, isObject, isPlainObject } from '../support/objects.js';
import type { Column } from './entities.js';

// TypeORM writes all in which a record differs from the database, and so undoes what others wrote meanwhile.
// Knowing what the record held when it last matched its row, we can keep it to what was changed here.

type Relation = EntityMetadata['relations'][number];

/** A column, or a relation whose foreign key is in another table. */
type Field = Column | Relation;

type Values = ReadonlyMap<Field, unknown>;

const baselines = new WeakMap<object, Values | undefined>();

const isColumn = (field: Field): field is Column => 'databaseName' in field;

/** An object of another class may change unseen, so it gives a value that equals nothing. */
function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isDate(value)) return new Date(value);
  if (isArray(value)) return value.map(copyOf);
  if (!isPlainObject(value)) return Symbol();
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copyOf(inner)]));
}

/** Reading a lazy relation would send a query. */
function isTracked(field: Field): boolean {
  if (!isColumn(field)) return !field.isLazy && !field.embeddedMetadata;
  const { isPrimary, isVirtualProperty, relationMetadata: relation } = field;
  return !isPrimary && !isVirtualProperty && (!relation || (isTracked(relation) && relation.joinColumns.length === 1));
}

/** Related records as TypeORM compares them. One that has yet to get a key equals nothing. */
function keysOf(relation: Relation, related: unknown): unknown {
  if (isArray(related)) return related.map((each) => keysOf(relation, each));
  if (!isObject(related)) return related;
  const { isWithJoinColumn, inverseEntityMetadata } = relation;
  return (
    (isWithJoinColumn ? relation.getRelationIdMap(related) : inverseEntityMetadata.getEntityIdMap(related)) ?? Symbol()
  );
}

const relationOf = (field: Field): Relation | undefined => (isColumn(field) ? field.relationMetadata : field);

/** A foreign key has both: its own property and that of its relation can disagree. */
function read(field: Field, record: object): { value: unknown; keys: unknown } {
  const relation = relationOf(field);
  return {
    value: isColumn(field) ? copyOf(field.getEntityValue(record)) : undefined,
    keys: relation && copyOf(keysOf(relation, relation.getEntityValue(record))),
  };
}

const valuesOf = (fields: readonly Field[], record: object) =>
  new Map(fields.filter(isTracked).map((field) => [field, read(field, record)]));

/** What a write itself puts on the record. Anything else came from a listener, and may not be in the row. */
const isGenerated = (column: Column, before: unknown, after: unknown): boolean =>
  column.isCreateDate ||
  column.isUpdateDate ||
  column.isVersion ||
  (before === undefined && !column.relationMetadata && (after === null || after === column.default));

export const fieldsOf = ({ columns, relations }: EntityMetadata): Field[] => [
  ...columns,
  ...relations.filter(({ isWithJoinColumn }) => !isWithJoinColumn),
];

export function setBaseline(entity: EntityMetadata, record: object): void {
  baselines.set(record, valuesOf(fieldsOf(entity), record));
}

/** For a write that is not ours. The next save leaves it to TypeORM what to write. */
export function dropBaseline(record: unknown): void {
  baselines.delete(record as object);
}

/**
 * Call it before writing these fields, and its result afterwards. That gives a function for a rollback.
 * @param areGenerated The write sets all of them on the record.
 */
export function watchBaseline(fields: readonly Field[], record: object, areGenerated = false): () => () => void {
  const before = valuesOf(fields, record);
  return () => {
    const former = baselines.get(record);
    const baseline = new Map(former);
    for (const [field, after] of valuesOf(fields, record)) {
      const held = before.get(field)!;
      const isInRow =
        areGenerated || isEqual(held, after) || (isColumn(field) && isGenerated(field, held.value, after.value));
      if (isInRow) baseline.set(field, after);
      else baseline.delete(field);
    }
    baselines.set(record, baseline);
    return () => void baselines.set(record, former);
  };
}

/**
 * Makes the row that TypeORM loaded for its comparison agree with the record wherever that was not changed.
 * Call its result once the write has ended.
 */
export function hideUnchanged(record: ObjectLiteral, row: ObjectLiteral): () => void {
  const unset: string[] = [];
  for (const [field, held] of baselines.get(record) ?? []) {
    const present = read(field, record);
    if (!isEqual(held, present)) continue;
    const name = relationOf(field)?.propertyName;
    if (name !== undefined) {
      // TypeORM writes a null relation whatever the row holds, so one that has been set meanwhile must look unloaded.
      if (isColumn(field) && present.keys === null && !isNil(row[name])) unset.push(name);
      if (isColumn(field) || present.keys !== undefined) row[name] = present.keys;
    }
    if (isColumn(field) && field.propertyName !== name && present.value !== undefined)
      field.setEntityValue(row, present.value);
  }
  for (const name of unset) record[name] = undefined;
  return () => unset.forEach((name) => (record[name] ??= null));
}
