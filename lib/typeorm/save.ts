import type { EntityManager, EntityMetadata } from 'typeorm';
import type { Subject } from 'typeorm/persistence/Subject.js';
import { RecordNotFound } from '../persistence/exceptions.js';
import type { Journal } from '../persistence/journal.js';
import { runDefaultLoadCallbacks } from '../persistence/load-callbacks.js';
import { markStored } from '../persistence/record-state.js';
import type { Store } from '../persistence/store.js';
import { andThen, type MaybePromise } from '../support/maybe-async.js';
import { classOf, isInstance } from '../support/objects.js';
import { journalOf } from './attachments.js';
import { preserveBaseline } from './baseline.js';
import { draftsOf } from './cascade.js';
import { copyOf } from './copies.js';
import { dialectOf } from './dialects.js';
import type { Draft } from './draft.js';
import { DraftExecutor } from './executor.js';
import { findRecord } from './finding.js';
import { addSubjects, listEditsOf, type ListEdit } from './lists.js';
import { bindDrafts, updateMembers } from './members.js';
import { checkRows, hasNewVersion, hasOptimisticLock } from './row-checks.js';
import { loadRow } from './rows.js';
import { Search } from './search.js';
import { prepareBaseline } from './settle.js';
import { checkStorable } from './storable.js';
import { beingWritten, RecordSubscriber } from './subscriber.js';
import { watchRecord } from './undo.js';
import { dataSourceOf } from './versions.js';
import { violationOf } from './violations.js';

/** Inserts or updates a record, with its cascades and lists. Tells whether the record's own row was written. */
export async function save(
  store: Store,
  manager: EntityManager,
  entity: EntityMetadata,
  record: object,
  isNew: boolean,
): Promise<boolean> {
  try {
    return await new Save(store, manager, await draftsOf(store, manager, entity, record, isNew)).run();
  } catch (error) {
    throw (await violationOf(error, entity, manager)) ?? error;
  }
}

const isDirty = (draft: Draft): boolean =>
  !!draft.mustBeUpdated || draft.changes.lists.length > 0 || (draft.isWritable && hasNewVersion(draft));

/** The baseline cannot say whether the record has changed: there is none, or a parent was set that was not loaded. */
const needsRow = ({ held, changes, isWritable }: Draft): boolean =>
  isWritable && (!held || changes.parents.some((field) => changes.heldParent(field) === undefined));

const needsPlanning = ({ changes }: Draft): boolean => changes.outdated.length + changes.lists.length > 0;

class Save {
  private readonly drafts: readonly Draft[];
  private readonly stored: readonly Draft[];
  private readonly subjects: Subject[];
  private readonly journal: Journal | undefined;
  private readonly watches = new Map<Draft, () => void>();
  private edits: readonly ListEdit[] = [];
  private readonly written = new Set<Draft>();

  constructor(
    private readonly store: Store,
    private readonly manager: EntityManager,
    private readonly byRecord: ReadonlyMap<unknown, Draft>,
  ) {
    this.drafts = [...byRecord.values()].filter((draft) => draft.key ?? draft.isWritable);
    this.stored = this.drafts.filter(({ key }) => key);
    this.subjects = this.drafts.filter(({ isWritable }) => isWritable);
    this.journal = journalOf(store, manager.queryRunner);
  }

  async run(): Promise<boolean> {
    const ours = this.drafts.map(({ record }) => record).filter((record) => !beingWritten.has(record));
    for (const record of ours) beingWritten.add(record);
    try {
      this.compare();
      if (this.stored.length > 0 || this.drafts.some(needsPlanning)) await this.plan();
      const executor = new DraftExecutor(this.manager, this.subjects, this);
      if (this.stored.length > 0 && this.hasUpdateSubscribers) await this.showRows(() => true);
      await executor.execute();
      return this.written.has(this.drafts[0]!);
    } finally {
      for (const record of ours) beingWritten.delete(record);
      for (const done of this.watches.values()) done();
    }
  }

  private compare(): void {
    const { drafts } = this;
    // One that is misplaced shows at the first insert, and not only at an update.
    hasOptimisticLock(drafts[0]!.layout, drafts[0]!.record);
    for (const draft of drafts) draft.compare();
    for (const draft of drafts) if (!draft.key || isDirty(draft)) this.watch(draft);
  }

  private async plan(): Promise<void> {
    const { drafts, stored, manager } = this;
    // Otherwise the locks wait until the before listeners have run, which may use the row from another connection.
    if (stored.some((draft) => needsRow(draft) || draft.changes.lists.length > 0)) {
      await checkRows(
        manager,
        stored.filter((draft) => isDirty(draft) || needsRow(draft)),
      );
      for (const draft of stored.filter(needsRow)) await this.learnFromRow(draft);
    }
    for (const draft of drafts)
      if (draft.isWritable && draft.changes.outdated.length > 0) await this.loadNewParents(draft);
    if (!drafts.some(({ changes }) => changes.lists.length > 0)) return;
    this.edits = await listEditsOf(manager, drafts);
    for (const edit of this.edits) {
      for (const member of edit.added) this.watch(this.byRecord.get(member));
      bindDrafts(edit, this.byRecord);
      addSubjects(edit, this.subjects);
    }
    for (const draft of drafts) draft.compare();
  }

  private async learnFromRow(draft: Draft): Promise<void> {
    const { layout, held, changes } = draft;
    const values = held?.slice() ?? layout.fields.map(() => undefined);
    const columns = held ? [] : layout.columns;
    const parents = changes.parents.filter((field) => changes.heldParent(field) === undefined);
    const asked = [...columns.map(({ column }) => column), ...parents.flatMap(({ relation }) => relation.joinColumns)];
    const row = (await new Search(this.manager, layout.entity).where(draft.key!).lock().pick(asked))!;
    for (const { index, column } of columns) values[index] = copyOf(column, row.shift());
    for (const { index, relation } of parents) {
      const key = row.splice(0, relation.joinColumns.length);
      values[index] = key.includes(null) ? null : key;
    }
    draft.held = values;
    draft.compare();
  }

  /** A relation that is loaded follows its foreign key. A lazy one is loaded again when it is next read. */
  private async loadNewParents(draft: Draft): Promise<void> {
    const { record, changes } = draft;
    for (const field of changes.outdated) {
      const { isLazy, isTreeParent, inverseEntityMetadata: entity } = field.relation;
      const key = field.keyIn((own) => own.read(record));
      const isWanted = isTreeParent || (!isLazy && field.read(record) !== undefined);
      const parent = isWanted && key ? await findRecord(this.manager, entity, field.matchesFor(key)) : undefined;
      if (parent) await runDefaultLoadCallbacks(parent);
      if (parent || (isWanted && key === null)) field.assign(record, parent ?? null);
      else if (isWanted || isLazy) field.unload(record);
    }
    draft.compare();
  }

  private get hasUpdateSubscribers(): boolean {
    return dataSourceOf(this.manager).subscribers.some(
      (subscriber) => !(subscriber instanceof RecordSubscriber) && (subscriber.beforeUpdate ?? subscriber.afterUpdate),
    );
  }

  /** Gives TypeORM its `databaseEntity`. It has no say in what is written. */
  private async showRows(isWanted: (draft: Draft) => boolean): Promise<void> {
    for (const draft of this.stored) {
      if (!draft.mustBeUpdated || !isWanted(draft)) continue;
      draft.databaseEntity = await loadRow(this.manager, draft.layout, draft.key!, draft.isChecked);
      if (!draft.databaseEntity) throw new RecordNotFound(classOf(draft.record));
    }
  }

  beforeWriting(): MaybePromise<void> {
    const { manager, drafts, stored } = this;
    if (dialectOf(dataSourceOf(manager)) === 'postgres') checkStorable(drafts.filter(({ isWritable }) => isWritable));
    return andThen(stored.length > 0 ? this.checkStored() : undefined, () => {
      for (const draft of drafts) if (draft.mustBeInserted || draft.mustBeUpdated) this.watch(draft, true);
    });
  }

  private async checkStored(): Promise<void> {
    const { manager, drafts, stored } = this;
    const root = drafts[0]!;
    await checkRows(manager, stored.filter(isDirty));
    if (root.key && !root.isChecked && !(await new Search(manager, root.metadata).where(root.key).exists()))
      throw new RecordNotFound(classOf(root.record));
    for (const draft of stored) if (draft.isWritable && hasNewVersion(draft)) raiseVersion(draft);
    // A tree needs the row as it is under the lock, and a listener may have changed further records.
    await this.showRows((draft) => !!draft.metadata.treeType || (!draft.databaseEntity && this.hasUpdateSubscribers));
  }

  afterWriting(merge: () => void): void {
    const { drafts, store, journal } = this;
    for (const draft of drafts) if (!this.watches.has(draft)) journal?.onUndo(preserveBaseline(draft.record));
    const settles = drafts.map(prepareBaseline);
    merge();
    for (const settle of settles) settle();
    for (const edit of this.edits) updateMembers(edit, this.byRecord, this.subjects, journal);
    // `Persistence` keeps the books for the record that it handed to the store.
    for (const draft of drafts.slice(1))
      if ((this.written.has(draft) || (draft.isAdopted && draft.isWritable)) && isInstance(draft.record))
        markStored(store, draft.record, journal);
  }

  private watch(draft: Draft | undefined, isWritten = false): void {
    if (!draft) return;
    if (isWritten) this.written.add(draft);
    if (!this.watches.has(draft)) this.watches.set(draft, watchRecord(draft.layout, draft.record, this.journal));
  }
}

/** A version from the program is written only if it is above the row's, so that it is never lowered. */
function raiseVersion({ layout, record, storedVersion, changeMaps }: Draft): void {
  const value = layout.version!.read(record);
  if (!hasOptimisticLock(layout, record) && Number(value) > Number(storedVersion))
    changeMaps.push({ column: layout.version!.column, value });
}
