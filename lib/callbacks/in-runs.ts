import { halt } from '../run/filing.js';
import type { Visit } from '../run/visit.js';
import { andThen, isThenable, type MaybePromise } from '../support/maybe-async.js';
import { NONE } from '../support/objects.js';
import { haltOnAbort } from './abort.js';
import { chainIfAny, checkSkips, type Callback, type Chain } from './chain.js';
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
  initializerOf(info) {
    const chain = chainIfAny(info, 'initialize');
    return chain && ((record, run) => runChain(chain, record, run, () => true as const));
  },
  checkSkips,
};

function asStep(callback: Callback): LeadingCallback {
  const { call, where } = callback;
  return {
    where,
    applies: (record, run) => callbackApplies(callback, record, run),
    check(_, record, run) {
      const result = call(record, run);
      return isThenable(result) ? Promise.resolve(result).then(() => {}) : undefined;
    },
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

function runAround(chain: Chain, visit: Visit, rules: Rules): MaybePromise<void> {
  const { record, run } = visit;
  // A callback may have called `validateWith` without waiting for it.
  const queued = () => andThen(run.queued, () => void (run.queued = undefined));
  const outcome = runChain(chain, record, run, () => andThen(queued(), () => rules.checkRules(visit)));
  return andThen(outcome, (halted) => (halted ? halt(visit, halted.reason) : queued()));
}
