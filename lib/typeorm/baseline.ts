import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { isEqual } from '../support/compare.js';
import { isArray, isDate, isObject, isPlainObject } from '../support/objects.js';
import type { Column } from './entities.js';

// TypeORM writes each column in which a record differs from its row, and so undoes what others wrote meanwhile.
// Knowing what the record held when it last matched its row, we can keep it to the columns that were changed here.

type Values = ReadonlyMap<Column, unknown>;

const baselines = new WeakMap<object, Values | undefined>();

/** An object of another class may change unseen, so it gives a value that equals nothing. */
function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isDate(value)) return new Date(value);
  if (isArray(value)) return value.map(copyOf);
  if (!isPlainObject(value)) return Symbol();
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copyOf(inner)]));
}

/** Reading a lazy relation would send a query. */
const isTracked = ({ isPrimary, isVirtualProperty, relationMetadata: relation }: Column): boolean =>
  !isPrimary &&
  !isVirtualProperty &&
  (!relation || (!relation.isLazy && !relation.embeddedMetadata && relation.joinColumns.length === 1));

/** The key of the related record, or the nil that stands in its place. One that has yet to get a key equals nothing. */
function keyOfRelated({ relationMetadata: relation }: Column, record: object): unknown {
  const related: unknown = relation!.getEntityValue(record);
  return isObject(related) ? (relation!.getRelationIdMap(related) ?? Symbol()) : related;
}

function read(column: Column, record: object): unknown {
  const value: unknown = column.getEntityValue(record);
  return copyOf(column.relationMetadata ? [value, keyOfRelated(column, record)] : value);
}

const valuesOf = (columns: readonly Column[], record: object): Values =>
  new Map(columns.filter(isTracked).map((column) => [column, read(column, record)]));

/** What a write itself puts on the record. Anything else came from a listener, and may not be in the row. */
const isGenerated = (column: Column, before: unknown, after: unknown): boolean =>
  column.isCreateDate ||
  column.isUpdateDate ||
  column.isVersion ||
  (before === undefined && (after === null || after === column.default));

export function setBaseline({ columns }: EntityMetadata, record: object): void {
  baselines.set(record, valuesOf(columns, record));
}

/** For a write that is not ours. The next save leaves it to TypeORM what to write. */
export function dropBaseline(record: unknown): void {
  baselines.delete(record as object);
}

/**
 * Call it before writing these columns, and its result afterwards. That gives a function for a rollback.
 * @param areGenerated The write sets all of them on the record.
 */
export function watchBaseline(columns: readonly Column[], record: object, areGenerated = false): () => () => void {
  const before = valuesOf(columns, record);
  return () => {
    const former = baselines.get(record);
    const baseline = new Map(former);
    for (const [column, after] of valuesOf(columns, record)) {
      const held = before.get(column);
      if (areGenerated || isEqual(held, after) || isGenerated(column, held, after)) baseline.set(column, after);
      else baseline.delete(column);
    }
    baselines.set(record, baseline);
    return () => void baselines.set(record, former);
  };
}

/** Makes the row that TypeORM loaded for its comparison agree with the record wherever that was not changed. */
export function hideUnchanged(record: object, row: ObjectLiteral): void {
  for (const [column, held] of baselines.get(record) ?? []) {
    const present = read(column, record);
    if (present === undefined || !isEqual(held, present)) continue;
    const relation = column.relationMetadata;
    const [value, key] = relation ? (present as unknown[]) : [present];
    if (relation) row[relation.propertyName] = key;
    if (column.propertyName !== relation?.propertyName) column.setEntityValue(row, value);
  }
}
