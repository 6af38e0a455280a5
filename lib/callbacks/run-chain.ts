import type { Run } from '../run/run.js';
import { ALL_CALLBACKS } from '../run/settings.js';
import { admit, andThen, attempt, inOrder, isThenable, type MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { Halt, haltOnAbort } from './abort.js';
import type { Callback, Chain } from './chain.js';

/** Runs the callbacks around `action`, and gives its result or a Halt. `action` must have admitted its own promises. */
export function runChain<T>(
  chain: Chain,
  record: object,
  run: Run,
  action: () => MaybePromise<T>,
): MaybePromise<T | Halt> {
  return new ChainCall(chain, record, run, action).start() as MaybePromise<T | Halt>;
}

export function callbackApplies({ applies, ids }: Callback, record: object, run: Run): MaybePromise<boolean> {
  const skipped: readonly unknown[] = run.settings.skipCallbacks;
  if (skipped === ALL_CALLBACKS || (skipped.length > 0 && ids.some((id) => skipped.includes(id)))) return false;
  return applies ? applies(record, run) : true;
}

class ChainCall {
  constructor(
    private readonly chain: Chain,
    private readonly record: object,
    private readonly run: Run,
    private readonly action: () => unknown,
  ) {}

  start(): unknown {
    const outcome = this.haltableFrom(0);
    return this.chain.after.length === 0 ? outcome : andThen(outcome, (result) => this.finish(result));
  }

  /** As in Rails, an action that gives `false` has not happened, and gets no after callbacks. */
  private finish(result: unknown): unknown {
    if (result === false || result instanceof Halt) return result;
    if (this.chain.isFinal) return andThen(this.allAfterCallbacks(), () => result);
    const { after } = this.chain;
    return attempt(
      () =>
        andThen(
          inOrder(after.length, (index) => this.afterCallback(after[index]!)),
          () => result,
        ),
      haltOnAbort,
    );
  }

  private haltableFrom(index: number): unknown {
    return attempt(() => this.from(index), haltOnAbort);
  }

  private from(index: number): unknown {
    const callback = this.chain.leading[index];
    if (!callback) return this.action();
    return andThen(callbackApplies(callback, this.record, this.run), (applies) => {
      if (!applies) return this.from(index + 1);
      if (callback.kind === 'around') return this.around(callback, index + 1);
      return andThen(this.call(callback, this.run), (answer) =>
        answer === false && this.chain.haltOnFalse ? new Halt() : this.from(index + 1),
      );
    });
  }

  private around(callback: Callback, rest: number): unknown {
    // Stays a halt unless the rest of the chain gets to its end.
    let outcome: unknown = new Halt();
    let pending: Watched | undefined;
    let isSpent = false;
    const keep = (result: unknown) => ((outcome = result) instanceof Halt ? false : result);
    const next = () => {
      if (isSpent) misuse(callback.where, 'next() was called twice, or after the callback had ended. Call it once.');
      isSpent = true;
      const result = andThen(this.haltableFrom(rest), keep);
      return isThenable(result) ? (pending = new Watched(result as Promise<unknown>)) : result;
    };
    const end = () => {
      isSpent = true;
      return pending?.settled();
    };
    const called = attempt(
      () => this.call(callback, next, this.run),
      (error) =>
        andThen(
          attempt(end, () => undefined),
          () => {
            throw error;
          },
        ),
    );
    return andThen(andThen(called, end), () => outcome);
  }

  private afterCallback(callback: Callback): MaybePromise<void> {
    return andThen(callbackApplies(callback, this.record, this.run), (applies) =>
      applies ? andThen(this.call(callback, this.run), () => {}) : undefined,
    );
  }

  private allAfterCallbacks(): MaybePromise<void> {
    const { after } = this.chain;
    const errors: unknown[] = [];
    const done = inOrder(after.length, (index) =>
      attempt(
        () => this.afterCallback(after[index]!),
        (error) => void errors.push(error),
      ),
    );
    return andThen(done, () => throwAll(errors));
  }

  private call({ call, where }: Callback, first: unknown, second?: unknown): unknown {
    return admit(call(this.record, first, second), this.run, where);
  }
}

/** Throws the one error as it is, or several together so that none is lost. */
export function throwAll(errors: readonly unknown[]): void {
  if (errors.length > 1)
    throw new AggregateError(errors, errors.map((error) => (error as Error | undefined)?.message).join('; '));
  if (errors.length === 1) throw errors[0];
}

/** The promise that `next()` gives. It notices being awaited, so that a rejection nobody looked at is not lost. */
class Watched implements PromiseLike<unknown> {
  private isAwaited = false;
  private readonly quiet: Promise<unknown>;

  constructor(private readonly promise: Promise<unknown>) {
    this.quiet = promise.catch(() => {});
  }

  then<A, B>(
    onResult?: ((value: unknown) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isAwaited = true;
    return this.promise.then(onResult, onError);
  }

  catch(onError: (error: unknown) => unknown): Promise<unknown> {
    return this.then(undefined, onError);
  }

  finally(onEnd: () => void): Promise<unknown> {
    return this.then().finally(onEnd);
  }

  settled(): Promise<unknown> {
    return this.isAwaited ? this.quiet : this.promise;
  }
}
