import { andThen } from '../support/maybe-async.js';
import { chainIfAny, checkSkips } from './chain.js';
import { runChain } from './run-chain.js';
import type { CallbackDeclaration } from './scope.js';

export const runner: CallbackDeclaration['runner'] = {
  aroundValidation(info) {
    const chain = chainIfAny(info, 'validation');
    return (
      chain &&
      ((record, run, rules) => andThen(runChain(chain, record, run, rules), (outcome) => outcome?.haltRun(run)))
    );
  },
  checkSkips,
};
