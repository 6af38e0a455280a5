import { isNil } from '../support/blank.js';
import { createSideTable } from '../support/side-table.js';
import type { Match } from './entities.js';
import type { Field, Layout } from './fields.js';

/** What a record held when it last matched its row. A save writes where it differs from this, and nothing else. */
export interface Baseline {
  readonly layout: Layout;
  /** The value of the primary column, or those of several. See `heldKey`. */
  readonly key: unknown;
  /** A copy of each field. Undefined where they are not known, so that the row has to be asked. */
  readonly values: readonly unknown[] | undefined;
}

const baselines = createSideTable<Baseline>();

export const baselineOf = (record: object): Baseline | undefined => baselines.get(record);

/** The values in the order of `layout`, which is another one after the data source was opened again. */
export function heldValues(layout: Layout, record: object): readonly unknown[] | undefined {
  const baseline = baselines.get(record);
  if (!baseline?.values || baseline.layout === layout) return baseline?.values;
  const byPath = new Map(baseline.layout.fields.map(({ path, index }) => [path, baseline.values![index]]));
  return layout.fields.map(({ path }) => byPath.get(path));
}

/** The primary key that the record had, if it had all of it. */
export function heldKey(record: object): Match[] | undefined {
  const baseline = baselines.get(record);
  if (!baseline) return undefined;
  const columns = baseline.layout.entity.primaryColumns;
  const values = columns.length === 1 ? [baseline.key] : (baseline.key as unknown[]);
  return values.some(isNil) ? undefined : columns.map((column, index) => [column, values[index]]);
}

export function setBaseline(layout: Layout, record: object, values: readonly unknown[] = layout.copy(record)): void {
  const columns = layout.entity.primaryColumns;
  const key =
    columns.length === 1 ? columns[0]!.getEntityValue(record) : columns.map((column) => column.getEntityValue(record));
  baselines.set(record, { layout, key, values });
}

/** These fields now match the row. The others stay as they were. */
export function moveBaseline(layout: Layout, record: object, fields: readonly Field[], source: object = record): void {
  const values = heldValues(layout, record)?.slice();
  if (!values) return;
  for (const field of fields) values[field.index] = field.copy(source);
  baselines.set(record, { ...baselines.get(record)!, layout, values });
}

/** After a write of which we cannot tell what it left in the row. */
export function doubtBaseline(record: object): void {
  const baseline = baselines.get(record);
  if (baseline) baselines.set(record, { ...baseline, values: undefined });
}

export const dropBaseline = (record: object): void => baselines.set(record, undefined);

/** Gives a function that puts the baseline back as it is now. */
export function preserveBaseline(record: object): () => void {
  const baseline = baselines.get(record);
  return () => baselines.set(record, baseline);
}
