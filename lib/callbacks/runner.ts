import { intercept } from '../errors/interception.js';
import { andThen } from '../support/maybe-async.js';
import { chainIfAny, checkSkips } from './chain.js';
import { runChain } from './run-chain.js';
import type { CallbackDeclaration } from './scope.js';

export const runner: CallbackDeclaration['runner'] = {
  aroundValidation(info) {
    const chain = chainIfAny(info, 'validation');
    if (!chain) return undefined;
    return (record, run, rules) => {
      run.intercept = intercept;
      // A callback may have called `validateWith` without waiting for it.
      const outcome = runChain(chain, record, run, () => (run.queued ? run.queued.then(rules) : rules()));
      return andThen(outcome, (halt) => (halt ? halt.haltRun(run) : run.queued));
    };
  },
  checkSkips,
};
