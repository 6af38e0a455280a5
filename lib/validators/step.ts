import type { Condition } from '../callbacks/conditions.js';
import type { Failure } from '../errors/failure.js';
import type { Declaration } from '../metadata/declaration.js';
import type { ReportOptions } from './common-options.js';
import type { ActiveRun, RecordPlan } from './run.js';

/** Gives `undefined` for a good value. Anything else goes to the engine's slow path. */
export type StepCheck = (value: unknown, record: object, run: ActiveRun) => unknown;

/** One thing that a plan does to a record. Walked and generated code both do no more than call these in order. */
export interface Step {
  /** A failed `type` step cancels the attribute's rules; a `descent` goes into nested records. */
  readonly role: 'type' | 'rule' | 'descent';
  /** Whose value the check gets; none for a rule about the whole record. */
  readonly attribute: string | undefined;
  /** Every attribute that it is about. */
  readonly attributes: readonly string[];
  readonly applies: Condition | undefined;
  readonly check: StepCheck | undefined;
  readonly options: ReportOptions;
  /** Running it twice on one record could not be noticed. */
  readonly isPure: boolean;
  readonly where: string;
}

/** A declaration other than a rule that may add a step at its place. */
export interface StepSource extends Declaration {
  /** Through it, a record can lead to others. */
  readonly leadsOn?: boolean;
  stepIn?(plan: Pick<RecordPlan, 'info' | 'trails'>): Step | undefined;
}

export const createStep = (
  role: Step['role'],
  attribute: string | undefined,
  where: string,
  parts: Partial<Step>,
): Step => ({
  role,
  attribute,
  attributes: attribute === undefined ? [] : [attribute],
  applies: undefined,
  check: undefined,
  options: {},
  isPure: true,
  where,
  ...parts,
});

/** Reports nothing, but makes generated code look at the state of the run. */
export const LOOK_AGAIN: readonly Failure[] = [];

export const lookAgainIfStopped = (run: ActiveRun): unknown => (run.isStopped ? LOOK_AGAIN : undefined);
