import { UNREAD, type Draft, type Hop } from '../messages/wording.js';
import type { Errors, ErrorsOwner } from './errors.js';
import { ModelError } from './model-error.js';

/** The validation of one record, as far as user code can add to it. */
export interface Intercepting extends ErrorsOwner {
  readonly phase: string;
  readonly plan: { readonly trails: ReadonlyMap<string, readonly Hop[]> };
  readonly only: readonly string[] | undefined;
  readonly selection: { isReached(attribute: string): boolean } | undefined;
  readonly ownWarnings: Errors | undefined;
  readonly currentStep:
    | { readonly attribute: string | undefined; readonly attributes: readonly string[]; readonly options: object }
    | undefined;
  readonly currentValue: unknown;
  /** Applies the options of a rule and of the run to an error, and keeps it if they allow. */
  file(draft: Draft, options: object, isWarning: boolean): ModelError;
}

/**
 * Files what user code adds to `run.errors` or `run.warnings`, as if the current rule had reported it.
 * Whatever runs such code first makes this the run's `intercept`.
 */
export function intercept(this: Intercepting, added: Draft, into: Errors): ModelError | undefined {
  if (this.phase !== 'running') return undefined;
  const step = this.currentStep;
  const [first, ...rest] = added.trail;
  const attribute = first?.attribute;
  const ownTrail = first?.owner === this.info ? this.plan.trails.get(attribute!) : undefined;
  const isOnCurrent =
    added.value === UNREAD && attribute !== undefined && attribute === step?.attribute && rest.length === 0;
  const draft = {
    ...added,
    trail: ownTrail ? [...ownTrail, ...rest] : added.trail,
    value: isOnCurrent ? this.currentValue : added.value,
  };
  // Callbacks and rules about the whole record always run; what they say of a skipped attribute is dropped.
  const isKept =
    !!step?.attributes.length ||
    (attribute === undefined ? !this.only : (this.selection?.isReached(attribute) ?? true));
  return isKept ? this.file(draft, step?.options ?? {}, into === this.ownWarnings) : new ModelError(draft);
}
