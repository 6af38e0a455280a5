import { chainOf } from '../callbacks/chain.js';
import { runChain } from '../callbacks/run-chain.js';
import { classInfo } from '../metadata/class-info.js';
import { Run } from '../run/run.js';
import { classOf } from '../support/objects.js';

/** One write, as after-commit and after-rollback callbacks hear of it. */
export interface Change {
  readonly record: object;
  /** The row's identity. */
  readonly row: unknown;
  readonly action: 'create' | 'update' | 'touch' | 'destroy';
  readonly scope: Run;
}

/** What has happened to records in one transaction or savepoint. */
export class Journal {
  private kept: Change[] = [];
  private undone: Change[] = [];
  private undos: (() => void)[] = [];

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

  /** Runs the after-rollback and after-commit callbacks, and gives what they threw. */
  async announce(): Promise<unknown[]> {
    const thrown: unknown[] = [];
    for (const [event, changes] of [
      ['rollback', this.undone],
      ['commit', this.kept],
    ] as const) {
      for (const history of historiesOf(changes)) {
        try {
          await runFinalCallbacks(event, history);
        } catch (error) {
          thrown.push(error);
        }
      }
    }
    return thrown;
  }
}

/** The changes of each row. A key can be used again once its row is destroyed or undone, and is then another row. */
function historiesOf(changes: readonly Change[]): Change[][] {
  const histories: Change[][] = [];
  const byRecord = new Map<object, Change[]>();
  const byRow = new Map<unknown, Change[]>();
  for (const change of changes) {
    let history = byRecord.get(change.record) ?? (change.action === 'create' ? undefined : byRow.get(change.row));
    if (!history) histories.push((history = []));
    history.push(change);
    byRecord.set(change.record, history);
    byRow.set(change.row, history);
  }
  return histories;
}

/** Of several instances of a row, the last one to be written hears of it. A touch is often made on a copy. */
function runFinalCallbacks(event: string, history: readonly Change[]): unknown {
  const { record, scope } = history.filter(({ action }) => action !== 'touch').at(-1) ?? history[0]!;
  const ends = ['create', 'destroy'].filter((end) => history.some(({ action }) => action === end));
  const contexts = ends.length > 0 ? ends : ['update'];
  const context = contexts.length === 1 ? contexts[0] : contexts;
  return runChain(
    chainOf(classInfo(classOf(record)), event),
    record,
    new Run({ ...scope.settings, context }),
    () => true,
  );
}
