import type { EntityManager } from 'typeorm';
import { RecordNotFound, StaleRecord } from '../persistence/exceptions.js';
import { optimisticLockOf } from '../persistence/optimistic-lock.js';
import { misuse } from '../support/misuse.js';
import { classOf, toList } from '../support/objects.js';
import type { Draft } from './draft.js';
import type { Layout } from './fields.js';
import { inLockOrder } from './locks.js';
import { Search } from './search.js';

export function hasOptimisticLock({ version, entity }: Layout, record: object): boolean {
  const attribute = optimisticLockOf(record);
  if (attribute !== undefined && attribute !== version?.path)
    misuse(`@OptimisticLock on ${entity.name}.${attribute}`, "it goes on the entity's @VersionColumn.");
  return attribute !== undefined;
}

/** The record's version may be one that a form sent back, as text. */
export function checkVersionOf(layout: Layout, record: object, stored: unknown): void {
  if (!hasOptimisticLock(layout, record)) return;
  const version = layout.version!.read(record);
  if (version === undefined)
    misuse(
      `@OptimisticLock on ${layout.entity.name}.${layout.version!.path}`,
      'the record was loaded without it. Select it.',
    );
  if (String(version) !== String(stored)) throw new StaleRecord(classOf(record));
}

export const hasNewVersion = ({ layout, changes }: Draft): boolean =>
  !!layout.version && changes.columns.includes(layout.version);

/** Locks the rows of stored records, and refuses one that is gone or stale. They then stay as found until the commit. */
export async function checkRows(manager: EntityManager, drafts: readonly Draft[]): Promise<void> {
  for (const draft of inLockOrder(drafts.filter(({ key, isChecked }) => key && !isChecked))) {
    const { layout, record } = draft;
    const row = await new Search(manager, layout.entity).where(draft.key!).lock().pick(toList(layout.version?.column));
    if (!row) throw new RecordNotFound(classOf(record));
    draft.isChecked = true;
    draft.storedVersion = row[0];
    // A mere reference to a row, such as `{ id: 1 }`, says nothing of its version.
    if (!draft.isAdopted || layout.version?.read(record) !== undefined) checkVersionOf(layout, record, row[0]);
  }
}
