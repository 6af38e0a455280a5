import { Errors } from '../errors/errors.js';
import { attributeName } from '../errors/locate.js';
import type { Draft } from '../messages/draft.js';
import { messageOf } from '../messages/wording.js';
import { misuse } from '../support/misuse.js';
import { classOf, NONE } from '../support/objects.js';
import { stateOf, type Findings } from './state.js';
import { announce, isWatched } from './views.js';

const KINDS = ['errors', 'warnings'] as const;

export const isAlike = (a: Draft, b: Draft): boolean =>
  attributeName(a) === attributeName(b) && a.code === b.code && messageOf(a) === messageOf(b);

/** Those of the last validation to end. A view that has read them hears of each change to them. */
export function lastFindings(model: object): Findings {
  const findings = (stateOf(model).findings ??= { errors: new Errors(model), warnings: new Errors(model) });
  if (isWatched(model, 'errors'))
    for (const kind of KINDS) Errors.ownerOf(findings[kind]).onEdit = () => announce(model, 'errors');
  return findings;
}

/** Views are told only of a difference, or one that validates and then shows the errors would never come to rest. */
export function showFindings(model: object, findings: Findings, areViewsStale = false): void {
  const state = stateOf(model);
  const earlier = state.findings;
  state.findings = findings;
  if (!isWatched(model, 'errors')) return;
  lastFindings(model);
  if (areViewsStale || KINDS.some((kind) => differ(earlier?.[kind], findings[kind]))) announce(model, 'errors');
}

function differ(earlier: Errors | undefined, later: Errors): boolean {
  const [before, after] = [earlier ? Errors.ownerOf(earlier).entries() : NONE, Errors.ownerOf(later).entries()];
  return before.length !== after.length || before.some((draft, index) => !isAlike(draft, after[index]!));
}

/** MobX would hand a rule the collection of an earlier validation, and what the rule adds would be lost. */
export function refuseComputedFindings(model: object): void {
  for (const kind of KINDS)
    if (Object.hasOwn(model, kind) && Object.getOwnPropertySymbols(model).some(isOfMobx))
      misuse(`${classOf(model).name}.${kind}`, 'it cannot be a MobX computed. Set static createAtom in its place.');
}

const isOfMobx = ({ description }: symbol): boolean => description === 'mobx administration';
