import type { EntityManager, EntityMetadata } from 'typeorm';
import type { Subject } from 'typeorm/persistence/Subject.js';
import { SubjectExecutor } from 'typeorm/persistence/SubjectExecutor.js';
import type { BroadcasterResult } from 'typeorm/subscriber/BroadcasterResult.js';
import { andThen, type MaybePromise } from '../support/maybe-async.js';
import { databaseNow, isStampedByDatabase } from './clock.js';
import { Draft } from './draft.js';
import { RecordSubscriber } from './subscriber.js';
import { isRestamped, readStampsAgain } from './tree-stamps.js';
import { dataSourceOf } from './versions.js';

interface Stages {
  /** The before listeners have run, and nothing is written yet. */
  beforeWriting(): MaybePromise<void>;
  /** All is written, and the after listeners have yet to run. `merge` puts what the database generated on the records. */
  afterWriting(merge: () => void): void;
}

/** For a stage with nothing to do. Each new promise costs a call of AsyncLocalStorage's hook. */
const DONE = Promise.resolve();

/** TypeORM's executor, with its order of statements, listeners, transformers and trees, but told what has changed. */
export class DraftExecutor extends SubjectExecutor {
  constructor(
    private readonly manager: EntityManager,
    subjects: Subject[],
    private readonly stages: Stages,
  ) {
    super(manager.queryRunner!, subjects);
  }

  /** Also called by the parent's constructor, when the fields of this class are not set yet. */
  protected override recompute(): void {
    const subjects = this.allSubjects;
    // The drafts come compared.
    if (this.stages) for (const subject of subjects) if (subject instanceof Draft) subject.compare();
    this.insertSubjects = subjects.filter((subject) => subject.mustBeInserted);
    this.updateSubjects = subjects.filter((subject) => subject.mustBeUpdated);
    this.removeSubjects = subjects.filter((subject) => subject.mustBeRemoved);
    this.softRemoveSubjects = subjects.filter((subject) => subject.mustBeSoftRemoved);
  }

  /** TypeORM compares everything again if any listener ran. Our own subscriber is one for each of these, and changes nothing. */
  protected override broadcastBeforeEventsForAll(): BroadcasterResult {
    const result = super.broadcastBeforeEventsForAll();
    const hasOurs = dataSourceOf(this.manager).subscribers.some((each) => each instanceof RecordSubscriber);
    if (hasOurs) result.count -= this.insertSubjects.length + this.removeSubjects.length;
    return result;
  }

  protected override executeInsertOperations(): Promise<void> {
    return Promise.resolve(andThen(this.stages.beforeWriting(), () => super.executeInsertOperations()));
  }

  protected override executeRemoveOperations(): Promise<void> {
    return this.removeSubjects.length > 0 ? super.executeRemoveOperations() : DONE;
  }

  protected override executeSoftRemoveOperations(): Promise<void> {
    if (this.softRemoveSubjects.length === 0) return DONE;
    return this.inTurn('softRemoveSubjects', () => super.executeSoftRemoveOperations());
  }

  /** A save recovers nothing. */
  protected override executeRecoverOperations(): Promise<void> {
    return DONE;
  }

  protected override executeUpdateOperations(): Promise<void> {
    return this.updateSubjects.length > 0 || this.insertSubjects.some(isRestamped) ? this.updateAll() : DONE;
  }

  private async updateAll(): Promise<void> {
    const { manager, insertSubjects, updateSubjects } = this;
    await this.inTurn('updateSubjects', (subject) => this.update(subject));
    // A node's own move comes before its update, but that of another node may come later.
    for (const subject of updateSubjects.length > 1 ? [...insertSubjects, ...updateSubjects] : insertSubjects)
      if (isRestamped(subject)) await readStampsAgain(manager, subject);
  }

  /** On some drivers TypeORM writes them side by side. When one failed, the rest would go on after the rollback. */
  private async inTurn(list: 'updateSubjects' | 'softRemoveSubjects', write: (subject: Subject) => Promise<void>) {
    const subjects = this[list];
    for (const subject of subjects) {
      this[list] = [subject];
      await write(subject);
    }
    this[list] = subjects;
  }

  private async update(subject: Subject): Promise<void> {
    const { metadata, changeMaps } = subject;
    const { updateDateColumn: column, treeParentRelation: parent } = metadata;
    if (column && isStampedByDatabase(column) && !changeMaps.some((change) => change.column === column))
      changeMaps.push({ column, value: databaseNow(this.manager) });
    // A tree would move the node under whichever parent the record holds, changed or not.
    if (parent && !changeMaps.some(({ relation }) => relation?.isTreeParent))
      subject.metadata = Object.create(metadata, { treeType: { value: undefined } }) as EntityMetadata;
    await super.executeUpdateOperations();
    subject.metadata = metadata;
  }

  protected override updateSpecialColumnsInPersistedEntities(): void {
    this.stages.afterWriting(() => super.updateSpecialColumnsInPersistedEntities());
  }
}
