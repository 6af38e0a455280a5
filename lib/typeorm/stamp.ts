import type { EntityManager, EntityMetadata, ObjectLiteral } from 'typeorm';
import { RecordNotFound } from '../persistence/exceptions.js';
import type { Journal } from '../persistence/journal.js';
import { misuse } from '../support/misuse.js';
import { classOf, toList } from '../support/objects.js';
import { heldValues, moveBaseline } from './baseline.js';
import { timesFor } from './clock.js';
import { kindOf } from './column-kinds.js';
import { columnOf, keyOf, type Column, type Match } from './entities.js';
import { layoutOf } from './fields.js';
import { hasOptimisticLock } from './row-checks.js';
import { Search } from './search.js';
import { watchRecord } from './undo.js';
import { dataSourceOf } from './versions.js';

/** Writes to one row what the database itself works out, without listeners and without the record's other changes. */
export class Stamp {
  constructor(
    private readonly manager: EntityManager,
    private readonly entity: EntityMetadata,
    private readonly record: object,
    private readonly journal: Journal | undefined,
  ) {}

  touch(attributes: readonly string[]): Promise<void> {
    return this.write(attributes.map((name) => columnOf(this.entity, name)));
  }

  increment(attribute: string, by: number | bigint): Promise<void> {
    const { entity, record, manager } = this;
    const layout = layoutOf(entity, record);
    const column = columnOf(entity, attribute);
    const field = layout.of(column);
    const where = `increment of ${entity.name}.${attribute}`;
    const kind = kindOf(column);
    const isKept =
      column.isPrimary || column.isVersion || column.relationMetadata || column.asExpression || !column.isUpdate;
    if (!field || isKept || (kind !== 'integer' && kind !== 'number'))
      misuse(where, 'it needs a numeric column that can be updated, other than a key or the version.');
    if (kind === 'integer' && !Number.isInteger(Number(by))) misuse(where, 'an integer column needs a whole amount.');
    const held = heldValues(layout, record);
    if (held && field.differs(held[field.index], field.copy(record)))
      misuse(where, 'the record has a change to it that would be lost. Save that first.');
    const name = dataSourceOf(manager).driver.escape(column.databaseName);
    return this.write([], [column, () => `COALESCE(${name}, 0) + (${by})`]);
  }

  private async write(stamped: readonly Column[], sum?: Match): Promise<void> {
    const { manager, entity, record } = this;
    const layout = layoutOf(entity, record);
    const key = keyOf(entity, record)!;
    const timed = [...new Set([...toList(entity.updateDateColumn), ...stamped])];
    const times = await timesFor(manager, timed);
    const changes = [...timed.map((column, index): Match => [column, times[index]]), ...(sum ? [sum] : [])];
    const columns = changes.map(([column]) => column);
    if (changes.length > 0) {
      const values: ObjectLiteral = {};
      for (const [column, value] of changes) column.setEntityValue(values, value);
      const update = manager.createQueryBuilder().update(entity.target).set(values).whereEntity(record);
      await update.updateEntity(false).callListeners(false).execute();
      columns.push(...entity.columns.filter(({ isVersion, asExpression }) => isVersion || asExpression));
    }
    const row = await new Search(manager, entity).where(key).lock().pick(columns);
    if (!row) throw new RecordNotFound(classOf(record));

    const done = watchRecord(layout, record, this.journal);
    columns.forEach((column, index) => {
      // A record that was stale must stay so.
      const isCounted = column.isVersion && hasOptimisticLock(layout, record);
      const version = isCounted ? column.getEntityValue(record) : undefined;
      if (!isCounted) column.setEntityValue(record, row[index]);
      else if (version !== undefined) column.setEntityValue(record, Number(version) + 1);
    });
    moveBaseline(
      layout,
      record,
      columns.flatMap((column) => layout.of(column) ?? []),
    );
    done();
  }
}
