import { Errors } from '../errors/errors.js';
import { Ledger } from '../errors/ledger.js';
import { attributeName } from '../errors/locate.js';
import type { Strictness } from '../errors/strict.js';
import type { Draft } from '../messages/draft.js';
import { messageOf } from '../messages/wording.js';
import type { Visit } from '../run/visit.js';
import { NONE } from '../support/objects.js';
import { stateOf, type Findings } from './state.js';

/** A validation of a Model that has yet to end. */
export interface OpenRun {
  readonly visit: Visit;
  /** It may have been given errors that another run's code added. */
  isShared: boolean;
}

export function openRun(model: object, visit: Visit): void {
  const open = { visit, isShared: false };
  // Asked for now, since those of a nested record are no longer to be had once its visit is over.
  const findings = { errors: visit.errors, warnings: visit.warnings };
  Object.assign(stateOf(model), { findings, runs: [...(stateOf(model).runs ?? NONE), open] });
  (visit.run.atEnd ??= []).push(() => {
    const state = stateOf(model);
    Object.assign(state, { findings, runs: state.runs?.filter((other) => other !== open) });
  });
}

/** `model.errors` or `model.warnings`: those of the validation in progress, else of the last one to end. */
export function collectionOf(model: object, kind: keyof Findings): Errors {
  const state = stateOf(model);
  const runs = state.runs?.filter(isRunning) ?? NONE;
  const last = runs.at(-1);
  if (!last) return (state.findings ??= { errors: new Errors(model), warnings: new Errors(model) })[kind];
  // Nothing else can run during a synchronous validation, so it is the one that is asking.
  const isCertain = last.visit.run.syncRemedy !== undefined || (runs.length === 1 && !last.isShared);
  return isCertain ? last.visit[kind] : Errors.over(new SharedLedger(runs, kind));
}

const isRunning = ({ visit }: OpenRun): boolean => visit.phase === 'running';

const isAlike = (a: Draft, b: Draft): boolean =>
  attributeName(a) === attributeName(b) && a.code === b.code && messageOf(a) === messageOf(b);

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
