import type { Scope } from '../callbacks/scope.js';
import type { Settings } from './settings.js';

/** What callbacks are told outside a validation. Without `syncRemedy`, their promises are awaited. */
export const scopeOf = ({ context, contexts, state, skipCallbacks }: Settings, syncRemedy?: string): Scope => ({
  context,
  contexts,
  state,
  skipCallbacks,
  syncRemedy,
});
