import { Halt } from '../callbacks/abort.js';
import { chainIfAny } from '../callbacks/chain.js';
import { runChain } from '../callbacks/run-chain.js';
import { classInfo } from '../metadata/class-info.js';
import { Run } from '../run/run.js';
import { DEFAULT_SETTINGS, type Settings } from '../run/settings.js';
import { classOf } from '../support/objects.js';
import { createAmbient } from './ambient.js';
import { HaltedError } from './exceptions.js';

const initialized = new WeakSet<object>();

const muting = createAmbient<{ isOver: boolean }>();

/** Runs the after-find and then the after-initialize callbacks, unless the record has had them. */
export async function runLoadCallbacks(
  record: object,
  settings: Settings,
  events = ['find', 'initialize'],
): Promise<void> {
  if (initialized.has(record)) return;
  initialized.add(record);
  const info = classInfo(classOf(record));
  for (const event of events) {
    const chain = chainIfAny(info, event);
    const outcome = chain && (await runChain(chain, record, new Run(settings), () => true));
    if (outcome instanceof Halt)
      throw new HaltedError(
        `Failed to ${events.includes('find') ? 'load' : 'build'} ${info.name}: ${outcome.reason ?? 'a callback halted it'}`,
      );
  }
}

/** For a record that was loaded by the way, and not by a call that has options. */
export async function runDefaultLoadCallbacks(record: object): Promise<void> {
  if (muting.getStore()?.isOver !== false) await runLoadCallbacks(record, DEFAULT_SETTINGS);
}

/** What is loaded by the way during `work` gets no callbacks. */
export function withoutDefaultLoadCallbacks<Result>(work: () => Promise<Result>): Promise<Result> {
  const call = { isOver: false };
  return muting.run(call, work).finally(() => (call.isOver = true));
}
