import type { EntityManager, EntityMetadata } from 'typeorm';
import { withoutDefaultLoadCallbacks } from '../persistence/load-callbacks.js';
import { toList } from '../support/objects.js';
import { preserveBaseline } from './baseline.js';
import { keyOf } from './entities.js';
import { layoutOf } from './fields.js';
import { checkVersionOf } from './row-checks.js';
import { Search } from './search.js';
import { beingWritten } from './subscriber.js';

/** Deletes the record's row through TypeORM's `remove`, for its listeners and cascades. Tells whether there was one. */
export async function remove(manager: EntityManager, entity: EntityMetadata, record: object): Promise<boolean> {
  const layout = layoutOf(entity, record);
  const key = keyOf(entity, record)!;
  const ownKey = layout.columns.filter(({ column }) => column.isPrimary);
  const columns = [...ownKey, ...toList(layout.version)].map(({ column }) => column);
  // Of two concurrent deletes, the second then finds no row.
  const row = await new Search(manager, entity).where(key).lock('delete').pick(columns);
  if (row) checkVersionOf(layout, record, row.at(-1));
  // TypeORM finds the rows of a many-to-many only under the key as the driver spells it.
  if (row) ownKey.forEach((field, index) => field.assign(record, row[index]));
  const restoreBaseline = preserveBaseline(record);
  beingWritten.add(record);
  try {
    await withoutDefaultLoadCallbacks(() => manager.remove(entity.target, record));
  } finally {
    beingWritten.delete(record);
    // TypeORM clears the key, which after-destroy and after-commit callbacks need.
    for (const [column, value] of key) column.setEntityValue(record, value);
    restoreBaseline();
  }
  return row !== undefined;
}
