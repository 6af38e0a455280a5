import { Halt } from '../callbacks/abort.js';
import { isThenable } from '../support/maybe-async.js';
import { CommitHalted } from './exceptions.js';
import {
  hasAfterCommit,
  hasBeforeCommit,
  historiesOf,
  runAfterCallbacks,
  runBeforeCommit,
  type Change,
} from './history.js';

/** What has happened to records in one transaction or savepoint. */
export class Journal {
  /** What stopped the commit, if a callback did. */
  halt: CommitHalted | undefined;
  private kept: Change[] = [];
  private undone: Change[] = [];
  private undos: (() => void)[] = [];
  /** The first change of each row that has had its before-commit callbacks. */
  private prepared: Set<Change> | undefined;

  note(change: Change): void {
    this.kept.push(change);
  }

  onUndo(undo: () => void): void {
    this.undos.push(undo);
  }

  /** Puts the records back as they were. */
  undo(): void {
    for (const undo of this.undos.splice(0).reverse()) undo();
    for (const change of this.kept.splice(0)) this.undone.push(change);
  }

  /** Takes over from a savepoint that has ended. */
  absorb({ kept, undone, undos }: Journal): void {
    for (const change of kept) this.kept.push(change);
    for (const change of undone) this.undone.push(change);
    for (const undo of undos) this.undos.push(undo);
  }

  get needsPreparing(): boolean {
    return this.kept.some(hasBeforeCommit);
  }

  /** Runs the before-commit callbacks of the rows that have not had them, and tells whether there were any. */
  async prepare(): Promise<boolean> {
    const prepared = (this.prepared ??= new Set());
    const due = historiesOf(this.kept).filter(([first]) => !prepared.has(first!));
    for (const history of due) {
      prepared.add(history[0]!);
      const outcome = await runBeforeCommit(history);
      if (outcome instanceof Halt) throw (this.halt = new CommitHalted(outcome.reason));
    }
    return due.length > 0;
  }

  get needsAnnouncing(): boolean {
    return this.undone.length > 0 || this.kept.some(hasAfterCommit);
  }

  /** Runs the after-rollback and after-commit callbacks, and gives what they threw. */
  async announce(): Promise<unknown[]> {
    const thrown: unknown[] = [];
    for (const [event, changes] of [
      ['rollback', this.undone],
      ['commit', this.kept],
    ] as const) {
      for (const history of historiesOf(changes)) {
        try {
          const outcome = runAfterCallbacks(event, history);
          if (isThenable(outcome)) await outcome;
        } catch (error) {
          thrown.push(error);
        }
      }
    }
    return thrown;
  }
}
