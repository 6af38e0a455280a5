import { AsyncRuleError } from './misuse.js';

// Sync and async runs share one implementation: work goes on at once until it meets a promise.

export type MaybePromise<T> = T | Promise<T>;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === 'object' && value !== null && typeof (value as PromiseLike<unknown>).then === 'function';

export const andThen = <T, Next>(value: MaybePromise<T>, next: (value: T) => MaybePromise<Next>): MaybePromise<Next> =>
  isThenable(value) ? (value as Promise<T>).then(next) : next(value as T);

/** Calls `step` for each index in turn, waiting for promises, until one gives `false`. Tells whether all ran. */
export function inOrder(count: number, step: (index: number) => unknown, from = 0): MaybePromise<boolean> {
  for (let index = from; index < count; index++) {
    const outcome = step(index);
    if (outcome === false) return false;
    if (isThenable(outcome))
      return (outcome as Promise<unknown>).then((late) => late !== false && inOrder(count, step, index + 1));
  }
  return true;
}

export function mapInOrder<T, Result>(
  items: readonly T[],
  map: (item: T) => MaybePromise<Result>,
): MaybePromise<Result[]> {
  const results: Result[] = [];
  const done = inOrder(items.length, (index) => andThen(map(items[index]!), (result) => results.push(result)));
  return andThen(done, () => results);
}

/** try/catch for work that may throw now or reject later. */
export function attempt<T>(work: () => MaybePromise<T>, recover: (error: unknown) => MaybePromise<T>): MaybePromise<T> {
  try {
    const result = work();
    return isThenable(result) ? (result as Promise<T>).catch(recover) : result;
  } catch (error) {
    return recover(error);
  }
}

export interface Waiting {
  /** Undefined where promises are awaited; otherwise what to tell a user whose code made one. */
  readonly syncRemedy: string | undefined;
}

/** Every result of user code passes here, so that a synchronous run stops at the first promise. */
export function admit<T>(result: T | PromiseLike<T>, run: Waiting, where: string): MaybePromise<T> {
  return isThenable(result) ? admitPromise(result as PromiseLike<T>, run, where) : (result as T);
}

function admitPromise<T>(thenable: PromiseLike<T>, { syncRemedy }: Waiting, where: string): Promise<T> {
  const promise = Promise.resolve(thenable);
  if (syncRemedy === undefined) return promise;
  // Nobody will await it, and its rejection must not take the process down.
  promise.catch(() => {});
  throw new AsyncRuleError(`${where} returned a promise in a synchronous run. ${syncRemedy}`);
}
