import { throwAll } from '../callbacks/run-chain.js';
import { cached } from '../support/objects.js';
import { identityOf } from '../support/proxies.js';
import { refuseSurplus } from '../support/surplus.js';
import { createAmbient } from './ambient.js';
import { Journal } from './journal.js';
import { Queue } from './queue.js';
import type { Store } from './store.js';

/** An open transaction or savepoint. */
interface Transaction<Handle = unknown> {
  readonly handle: Handle;
  readonly journal: Journal;
}

/**
 * A stretch of work that has the connection to itself. What it starts waits in the turn's own queue,
 * so savepoints never interleave, and a nested call never waits for the call that it is nested in.
 */
interface Turn {
  readonly store: Store;
  readonly parent: Turn | undefined;
  readonly transaction: Transaction | undefined;
  readonly queue: Queue;
  state: 'open' | 'ended' | 'undone';
}

/** The innermost one of each store. */
const turns = createAmbient<readonly Turn[]>();

const turnOf = (store: Store): Turn | undefined => turns.getStore()?.find((turn) => turn.store === store);

const outermostQueues = new WeakMap<Store, WeakMap<object, Queue>>();

/** Work can outlive the turn that started it. If that was undone, carrying on would commit half of something. */
function openTurn(store: Store): Turn | undefined {
  let turn = turnOf(store);
  for (; turn && turn.state !== 'open'; turn = turn.parent) {
    if (turn.state === 'undone')
      throw new Error(
        'This call was started in a transaction that has been rolled back. Await it there, or start it from @AfterCommit or @AfterRollback.',
      );
  }
  return turn;
}

/** Outermost work waits for the one connection, or else only for other work on the same record. */
function whenFree<Result>(
  store: Store,
  parent: Turn | undefined,
  record: object | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  if (parent) return parent.queue.run(work);
  const contested = store.hasOneConnection ? store : identityOf(record);
  if (!contested) return work();
  const queues = cached(outermostQueues, store, () => new WeakMap<object, Queue>());
  return cached(queues, contested, () => new Queue()).run(work);
}

const newTurn = (store: Store, parent: Turn | undefined, transaction: Transaction | undefined): Turn => ({
  store,
  parent,
  transaction,
  queue: new Queue(),
  state: 'open',
});

/** What `work` started and did not await is finished inside the turn too. */
async function take<Result>(turn: Turn, work: () => Result, ifThrown: Turn['state']) {
  let outcome = ifThrown;
  try {
    const others = turns.getStore()?.filter(({ store }) => store !== turn.store) ?? [];
    const result = await turns.run([turn, ...others], work);
    outcome = 'ended';
    return result;
  } finally {
    if (turn.queue.isBusy) await turn.queue.drain(() => (turn.state = outcome));
    else turn.state = outcome;
  }
}

export const currentTransaction = <Handle>(store: Store<Handle>): Transaction<Handle> | undefined =>
  openTurn(store)?.transaction as Transaction<Handle> | undefined;

/** For those who only watch: it never throws. */
export function transactionIfAny<Handle>(store: Store<Handle>): Transaction<Handle> | undefined {
  let turn = turnOf(store);
  while (turn && turn.state !== 'open') turn = turn.parent;
  return turn?.transaction as Transaction<Handle> | undefined;
}

/** Carries the error of a store that failed only after its commit, when there is nothing to undo. */
export class FailedAfterCommit extends Error {}

/**
 * Calls `work` with the store's handle for the transaction that the caller is in, or with `undefined` outside one.
 * It waits until nothing else is using that connection. A store's `exists` runs its query in this.
 */
export async function withCurrentTransaction<Handle, Result>(
  store: Store<Handle>,
  work: (handle: Handle | undefined) => Result | PromiseLike<Result>,
  ...surplus: []
): Promise<Result> {
  refuseSurplus('withCurrentTransaction', surplus);
  const parent = openTurn(store);
  const turn = newTurn(store, parent, parent?.transaction);
  const handle = turn.transaction?.handle as Handle | undefined;
  return whenFree(store, parent, undefined, () => take(turn, () => work(handle), 'ended'));
}

/** Before-commit callbacks come after all that was started in the transaction, and what they save gets its own. */
async function workToCommit<Result>(
  work: (journal: Journal) => Result | PromiseLike<Result>,
  journal: Journal,
  queue: Queue,
) {
  const result = await work(journal);
  do if (queue.isBusy) await queue.drain(() => {});
  while (journal.needsPreparing && (await journal.prepare()));
  return result;
}

/** Runs `work` in a transaction, or in a savepoint of the current one. The outermost runs the final callbacks. */
export async function atomically<Result>(
  store: Store,
  record: object | undefined,
  work: (journal: Journal) => Result | PromiseLike<Result>,
  recover: (error: unknown) => Result,
): Promise<Result> {
  const parent = openTurn(store);
  const outer = parent?.transaction;
  const journal = new Journal();
  const transact = async () => {
    let turn: Turn | undefined;
    try {
      return await store.transaction((handle) => {
        const own = (turn = newTurn(store, parent, { handle, journal }));
        return take(own, () => (outer ? work(journal) : workToCommit(work, journal, own.queue)), 'undone');
      }, outer?.handle);
    } catch (error) {
      if (error instanceof FailedAfterCommit) throw error.cause;
      if (turn) turn.state = 'undone';
      journal.undo();
      return recover(error);
    } finally {
      outer?.journal.absorb(journal);
    }
  };
  if (outer) return whenFree(store, parent, record, transact);

  const thrown: unknown[] = [];
  let result: Result | undefined;
  try {
    result = await whenFree(store, parent, record, transact);
  } catch (error) {
    thrown.push(error);
  }
  // The connection is free by now, so these callbacks can start transactions of their own.
  if (journal.needsAnnouncing) for (const error of await journal.announce()) thrown.push(error);
  throwAll(thrown);
  return result as Result;
}
