import { chainOf, type Chain } from '../callbacks/chain.js';
import { runChain } from '../callbacks/run-chain.js';
import { classInfo } from '../metadata/class-info.js';
import { isModel } from '../model/is-model.js';
import type { Changes } from '../model/model.js';
import { Run, type CallbackRun } from '../run/run.js';
import type { Settings } from '../run/settings.js';
import { isEqual } from '../support/compare.js';
import { misuse } from '../support/misuse.js';
import { classOf, NONE, type Fields } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { inContexts } from './options.js';

type Pairs = Record<string, [before: unknown, after: unknown]>;

/** One write, as commit and rollback callbacks hear of it. */
export interface Change {
  readonly record: object;
  /** The row's identity. */
  readonly row: unknown;
  readonly action: 'create' | 'update' | 'touch' | 'destroy';
  readonly settings: Settings;
  /** What a Model's save changed. */
  readonly attributes?: () => Pairs;
}

/** The writes of one row in one transaction. */
type History = readonly Change[];

/** The changes of each row. A key can be used again once its row is destroyed or undone, and is then another row. */
export function historiesOf(changes: readonly Change[]): Change[][] {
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

const chainFor = ({ record }: Change, event: string): Chain => chainOf(classInfo(classOf(record)), event, record);

export const hasBeforeCommit = (change: Change): boolean => chainFor(change, 'commit').leading.length > 0;

export const hasAfterCommit = (change: Change): boolean => chainFor(change, 'commit').after.length > 0;

const histories = new WeakMap<object, History>();

/** Of several instances of a row, the last one to be written hears of it. A touch is often made on a copy. */
function tell(history: History, event: string, half: 'leading' | 'after'): unknown {
  const last = history.filter(({ action }) => action !== 'touch').at(-1) ?? history[0]!;
  const chain = chainFor(last, event);
  if (chain[half].length === 0) return true;
  const ends = ['create', 'destroy'].filter((end) => history.some(({ action }) => action === end));
  const contexts = ends.length > 0 ? ends : ['update'];
  const run = new Run(inContexts(last.settings, contexts.length === 1 ? contexts[0]! : contexts));
  histories.set(run, history);
  return runChain({ ...chain, leading: NONE, after: NONE, [half]: chain[half] }, last.record, run, () => true);
}

export const runBeforeCommit = (history: History): unknown => tell(history, 'commit', 'leading');

export const runAfterCallbacks = (event: 'commit' | 'rollback', history: History): unknown =>
  tell(history, event, 'after');

/**
 * In a commit or rollback callback of a Model: what all saves of its row in the transaction changed, from before the
 * first to after the last. `previousChanges()` has those of the last save alone.
 * @example \@AfterCommit() notify(run: CallbackRun) { if (transactionChanges(run).email) sendMail(); }
 */
export function transactionChanges<Model = Fields>(run: CallbackRun, ...surplus: []): Changes<Model> {
  refuseSurplus('transactionChanges', surplus);
  const history = histories.get(run);
  if (!history) misuse('transactionChanges', 'give it the run of a commit or rollback callback.');
  const { record } = history[0]!;
  if (!isModel(record)) misuse('transactionChanges', `${classOf(record).name} tracks no changes. Make it a Model.`);
  const pairs = new Map<string, Pairs[string]>();
  for (const { attributes } of history) {
    for (const [name, pair] of Object.entries(attributes?.() ?? {}))
      pairs.set(name, [(pairs.get(name) ?? pair)[0], pair[1]]);
  }
  const net = [...pairs].filter(([, [before, after]]) => !isEqual(before ?? null, after ?? null));
  return Object.fromEntries(net) as Changes<Model>;
}
