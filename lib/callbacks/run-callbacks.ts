import { classInfo } from '../metadata/class-info.js';
import { admit, andThen, type MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { classOf, isFunction, NONE, toList, type OneOrMany } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { Halt } from './abort.js';
import { chainOf, checkSkips } from './chain.js';
import { runChain } from './run-chain.js';
import { CALLBACK_RUN_OPTIONS, type CallbackId, type CallbackRunOptions, type Scope } from './scope.js';

export class CallScope implements Scope {
  readonly context: OneOrMany<string> | undefined;
  readonly contexts: readonly string[] = NONE;
  readonly state: unknown;
  readonly skipCallbacks: readonly CallbackId[] = NONE;

  constructor(
    options: CallbackRunOptions | undefined,
    public syncRemedy: string | undefined,
  ) {
    if (options === undefined) return;
    const { context, state, skipCallbacks } = checkOptions('runCallbacks', options, CALLBACK_RUN_OPTIONS);
    this.context = context;
    this.contexts = toList(context);
    this.state = state;
    this.skipCallbacks = toList(skipCallbacks);
  }
}

export function runEvent(
  record: object,
  event: string,
  action: (() => unknown) | undefined,
  scope: Scope,
): MaybePromise<unknown> {
  if (typeof record !== 'object' || record === null || !Object.getPrototypeOf(record))
    misuse('runCallbacks', 'give an instance of a class first.');
  if (action !== undefined && !isFunction(action)) misuse('runCallbacks', 'the action must be a function.');
  const info = classInfo(classOf(record));
  if (scope.skipCallbacks.length > 0) checkSkips(info, scope.skipCallbacks);
  const outcome = runChain(chainOf(info, event), record, scope, () =>
    action ? admit(action(), scope, `The "${event}" action of ${info.name}`) : true,
  );
  return andThen(outcome, (result) => (result instanceof Halt ? false : result));
}

/**
 * Runs an event's callbacks around `action`. Gives the action's result (`true` if there is no action),
 * or `false` if a callback halted. A promise from any of them throws `AsyncRuleError`.
 */
export function runCallbacks<Result = true>(
  record: object,
  event: string,
  action?: () => Result,
  options?: CallbackRunOptions,
): Result | false {
  return runEvent(record, event, action, new CallScope(options, 'Use runCallbacksAsync.')) as Result | false;
}

/** `runCallbacks`, awaiting each guard, callback and the action in turn. */
export async function runCallbacksAsync<Result = true>(
  record: object,
  event: string,
  action?: () => Result,
  options?: CallbackRunOptions,
): Promise<Awaited<Result> | false> {
  return runEvent(record, event, action, new CallScope(options, undefined)) as Promise<Awaited<Result> | false>;
}
