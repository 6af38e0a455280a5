import { Errors } from '../errors/errors.js';
import { Ledger } from '../errors/ledger.js';
import type { Strictness } from '../errors/strict.js';
import type { Draft } from '../messages/draft.js';
import type { Visit } from '../run/visit.js';
import { NONE } from '../support/objects.js';
import { isAlike, lastFindings, refuseComputedFindings, showFindings } from './findings.js';
import { stateOf, type Findings } from './state.js';
import { watch } from './views.js';

/** A validation of a Model that has yet to end. */
export interface OpenRun {
  readonly visit: Visit;
  readonly findings: Findings;
  /** It may have been given errors that another run's code added. */
  isShared: boolean;
  /** One of the model's own methods started it. */
  readonly isOwn: boolean;
  /** A view may have seen it half done. */
  wasSeen: boolean;
}

let starting: object | undefined;

/** Until `start` gives its result or its promise, whoever reads the model's errors is a rule, and no view. */
export function whileStarting<T>(model: object, start: () => T): T {
  const outer = starting;
  starting = model;
  try {
    return start();
  } finally {
    starting = outer;
  }
}

export function openRun(model: object, visit: Visit): void {
  refuseComputedFindings(model);
  // Asked for now, since those of a nested record are no longer to be had once its visit is over.
  const findings = { errors: visit.errors, warnings: visit.warnings };
  const open = { visit, findings, isShared: false, isOwn: starting === model, wasSeen: false };
  stateOf(model).runs = [...(stateOf(model).runs ?? NONE), open];
  (visit.run.atEnd ??= []).push(() => {
    const state = stateOf(model);
    state.runs = state.runs?.filter((other) => other !== open);
    showFindings(model, findings, open.wasSeen);
  });
}

/** `model.errors` or `model.warnings`: those of the validation in progress, else of the last one to end. */
export function collectionOf(model: object, kind: keyof Findings): Errors {
  const state = stateOf(model);
  const runs = state.runs?.filter(isRunning) ?? NONE;
  const last = runs.at(-1);
  const isRuleAsking = last && (starting === model || last.visit.run.syncRemedy !== undefined);
  if (!isRuleAsking) {
    watch(model, 'errors');
    for (const open of state.runs ?? NONE) open.wasSeen = open.isOwn;
  }
  // The visit of a nested record is over before its run is.
  if (!last) return state.runs?.at(-1)?.findings[kind] ?? lastFindings(model)[kind];
  // Nothing else can run during a synchronous validation, so it is the one that is asking.
  const isCertain = last.visit.run.syncRemedy !== undefined || (runs.length === 1 && !last.isShared);
  return isCertain ? last.visit[kind] : Errors.over(new SharedLedger(runs, kind));
}

const isRunning = ({ visit }: OpenRun): boolean => visit.phase === 'running';

/**
 * After an await, nothing tells which of several validations is asking. So that none passes wrongly,
 * each gets what is added, once; and only what all of them have found is shown.
 */
class SharedLedger extends Ledger {
  constructor(
    private readonly runs: readonly OpenRun[],
    private readonly kind: keyof Findings,
  ) {
    const ledgers = runs.map(({ visit }) => Errors.ownerOf(visit[kind]));
    const last = ledgers.at(-1)!;
    const isInAll = (draft: Draft) =>
      ledgers.every((ledger) => ledger.entries().some((other) => isAlike(draft, other)));
    super(last.record, last.info, last.voice, last.entries().filter(isInAll));
  }

  override add(draft: Draft, strict?: Strictness): Draft {
    const added = super.add(draft, strict);
    for (const open of this.runs.filter(isRunning)) addOnce(open, draft, this.kind);
    return added;
  }
}

function addOnce(open: OpenRun, draft: Draft, kind: keyof Findings): void {
  const ledger = Errors.ownerOf(open.visit[kind]);
  const before = [...ledger.entries()];
  open.isShared = true;
  // Only once it is filed does it have the code and the message that the rule's options give it.
  const added = ledger.add({ ...draft, voice: ledger.voice });
  if (before.some((other) => isAlike(added, other))) ledger.remove((_, index) => index >= before.length);
}
