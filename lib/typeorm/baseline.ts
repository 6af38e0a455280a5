import { loadedCopies, type LoadedCopy } from '../model/loaded-copy.js';
import { isNil } from '../support/blank.js';
import type { Fields } from '../support/objects.js';
import { identityOf } from '../support/proxies.js';
import { createSideTable } from '../support/side-table.js';
import { isFlat, Moment } from './copies.js';
import type { Match } from './entities.js';
import type { Field, Layout } from './fields.js';

/** What a record held when it last matched its row. A save writes where it differs from this, and nothing else. */
export class Baseline implements LoadedCopy {
  constructor(
    readonly layout: Layout,
    /** The value of the primary column, or those of several. See `heldKey`. */
    readonly key: unknown,
    /** A copy of each field. Undefined where they are not known, so that the row has to be asked. */
    readonly values: readonly unknown[] | undefined,
  ) {}

  covers(record: object, names: readonly string[]): boolean {
    const fields = this.layout.columnsNamed(names);
    for (let at = 0; at < names.length; at++) {
      const field = fields[at];
      if (field ? !isFlat(this.values![field.index]) : (record as Fields)[names[at]!] !== undefined) return false;
    }
    return true;
  }

  held(names: readonly string[]): [value: unknown, time?: number][] {
    return this.layout.columnsNamed(names).map((field) => {
      const copy = field && this.values![field.index];
      return copy instanceof Moment ? [copy.date, copy.time] : [isFlat(copy) ? copy : undefined];
    });
  }
}

/** Null where a record has lost the one that it was loaded with. */
const baselines = createSideTable<Baseline | null>();

export function baselineOf(record: object): Baseline | undefined {
  const self = identityOf(record);
  const later = baselines.get(self);
  return later === undefined ? (loadedCopies.get(self) as Baseline | undefined) : (later ?? undefined);
}

export const keepBaseline = (record: object, baseline: Baseline | undefined): void =>
  baselines.set(identityOf(record), baseline ?? null);

/** The values in the order of `layout`, which is another one after the data source was opened again. */
export function heldValues(layout: Layout, record: object): readonly unknown[] | undefined {
  const baseline = baselineOf(record);
  if (!baseline?.values || baseline.layout === layout) return baseline?.values;
  const byPath = new Map(baseline.layout.fields.map(({ path, index }) => [path, baseline.values![index]]));
  return layout.fields.map(({ path }) => byPath.get(path));
}

/** The primary key that the record had, if it had all of it. */
export function heldKey(record: object): Match[] | undefined {
  const baseline = baselineOf(record);
  if (!baseline) return undefined;
  const columns = baseline.layout.entity.primaryColumns;
  const values = columns.length === 1 ? [baseline.key] : (baseline.key as unknown[]);
  return values.some(isNil) ? undefined : columns.map((column, index) => [column, values[index]]);
}

export const takeBaseline = (layout: Layout, record: object, values: readonly unknown[] = layout.copy(record)) =>
  new Baseline(layout, layout.keyIn(record), values);

export const setBaseline = (layout: Layout, record: object, values?: readonly unknown[]): void =>
  keepBaseline(record, takeBaseline(layout, record, values));

/** These fields now match the row. The others stay as they were. */
export function moveBaseline(layout: Layout, record: object, fields: readonly Field[], source: object = record): void {
  const values = heldValues(layout, record)?.slice();
  if (!values) return;
  for (const field of fields) values[field.index] = field.copy(source);
  keepBaseline(record, new Baseline(layout, baselineOf(record)!.key, values));
}

/** After a write of which we cannot tell what it left in the row. */
export function doubtBaseline(record: object): void {
  const baseline = baselineOf(record);
  if (baseline) keepBaseline(record, new Baseline(baseline.layout, baseline.key, undefined));
}

export const dropBaseline = (record: object): void => keepBaseline(record, undefined);

/** Gives a function that puts the baseline back as it is now. */
export function preserveBaseline(record: object): () => void {
  const baseline = baselineOf(record);
  return () => keepBaseline(record, baseline);
}
