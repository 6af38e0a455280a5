import { classInfo } from '../metadata/class-info.js';
import { CALLBACK_RUN_OPTIONS, type CallbackRunOptions } from '../run/options.js';
import { Run } from '../run/run.js';
import { applyOptions, DEFAULT_SETTINGS } from '../run/settings.js';
import { admit, andThen, type MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { classOf, isFunction } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { Halt } from './abort.js';
import { chainOf, checkSkips } from './chain.js';
import { runChain } from './run-chain.js';

export const callbackRun = (options: CallbackRunOptions | undefined, syncRemedy: string | undefined): Run =>
  new Run(applyOptions(DEFAULT_SETTINGS, options, CALLBACK_RUN_OPTIONS, 'runCallbacks'), syncRemedy);

export function runEvent(
  record: object,
  event: string,
  action: (() => unknown) | undefined,
  run: Run,
): MaybePromise<unknown> {
  if (typeof record !== 'object' || record === null || !Object.getPrototypeOf(record))
    misuse('runCallbacks', 'give an instance of a class first.');
  if (action !== undefined && !isFunction(action)) misuse('runCallbacks', 'the action must be a function.');
  const info = classInfo(classOf(record));
  if (run.settings.skipCallbacks.length > 0) checkSkips(info, run.settings.skipCallbacks);
  const outcome = runChain(chainOf(info, event, record), record, run, () =>
    action ? admit(action(), run, `The "${event}" action of ${info.name}`) : true,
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
  ...surplus: []
): Result | false {
  refuseSurplus('runCallbacks', surplus);
  return runEvent(record, event, action, callbackRun(options, 'Use runCallbacksAsync.')) as Result | false;
}

/** `runCallbacks`, awaiting each guard, callback and the action in turn. */
export async function runCallbacksAsync<Result = true>(
  record: object,
  event: string,
  action?: () => Result,
  options?: CallbackRunOptions,
  ...surplus: []
): Promise<Awaited<Result> | false> {
  refuseSurplus('runCallbacksAsync', surplus);
  return runEvent(record, event, action, callbackRun(options, undefined)) as Promise<Awaited<Result> | false>;
}
