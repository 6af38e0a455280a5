import { halt } from '../run/filing.js';
import type { Visit } from '../run/visit.js';
import { andThen, isThenable, type MaybePromise } from '../support/maybe-async.js';
import { NONE } from '../support/objects.js';
import { haltOnAbort } from './abort.js';
import { chainIfAny, chainOf, checkSkips, type Callback, type Chain } from './chain.js';
import { observationsOf } from './instances.js';
import { callbackApplies, runChain } from './run-chain.js';
import type { LeadingCallback, Rules, Runner } from './runner.js';

/** The callbacks that `validate` and `parse` run by themselves. */
export const RUNNER: Runner = {
  validationOf(info) {
    const chain = chainIfAny(info, 'validation');
    if (!chain) return undefined;
    const { leading, after, haltOnFalse } = chain;
    return haltOnFalse || after.length > 0 || leading.some(({ kind }) => kind === 'around')
      ? { leading: NONE, around: (visit, rules) => runAround(chain, visit, rules) }
      : { leading: leading.map(asStep), around: haltable };
  },
  validationOfInstance({ record, layout: { info } }) {
    if (observationsOf(record).length === 0) return undefined;
    const chain = chainOf(info, 'validation', record);
    if (chain === chainOf(info, 'validation')) return undefined;
    // The chain has the callbacks that the class's plan takes as its first steps.
    const from = RUNNER.validationOf(info)?.leading.length;
    return { around: (visit, rules) => runAround(chain, visit, rules, from) };
  },
  initializerOf(info) {
    const chain = chainIfAny(info, 'initialize');
    return chain && ((record, run) => runChain(chain, record, run, () => true as const));
  },
  checkSkips,
};

/** What a callback gives matters only if it must be waited for. */
const outcomeOf = (result: unknown) => (isThenable(result) ? Promise.resolve(result).then(() => {}) : undefined);

function asStep(callback: Callback): LeadingCallback {
  const { call, where, method } = callback;
  return {
    where,
    method: { name: method, outcomeOf },
    applies: (record, run) => callbackApplies(callback, record, run),
    check: (_, record, run) => outcomeOf(call(record, run)),
  };
}

function haltable(visit: Visit, rules: Rules): MaybePromise<void> {
  try {
    const pending = rules.checkRules(visit);
    return pending && haltLater(visit, pending);
  } catch (error) {
    return halt(visit, haltOnAbort(error).reason);
  }
}

const haltLater = (visit: Visit, pending: Promise<void>) =>
  pending.catch((error) => halt(visit, haltOnAbort(error).reason));

function runAround(chain: Chain, visit: Visit, rules: Rules, from?: number): MaybePromise<void> {
  const { record, run } = visit;
  // A callback may have called `validateWith` without waiting for it.
  const queued = () => andThen(run.queued, () => void (run.queued = undefined));
  const outcome = runChain(chain, record, run, () => andThen(queued(), () => rules.checkRules(visit, from)));
  return andThen(outcome, (halted) => (halted ? halt(visit, halted.reason) : queued()));
}
