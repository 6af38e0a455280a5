import type { Frame } from '../engine/frame.js';
import { Errors } from '../errors/errors.js';
import { intercept } from '../errors/interception.js';
import { ModelError } from '../errors/model-error.js';
import type { Draft } from '../messages/wording.js';
import { NONE } from '../support/objects.js';
import { stateOf, type Findings } from './state.js';

/** A validation of a Model that has yet to end. */
export interface OpenRun {
  readonly frame: Frame;
  /** It may have been given errors that another run's code added. */
  isShared: boolean;
}

export function openRun(model: object, frame: Frame): void {
  frame.intercept = intercept;
  const run = { frame, isShared: false };
  Object.assign(stateOf(model), { findings: frame, runs: [...(stateOf(model).runs ?? NONE), run] });
  (frame.session.atEnd ??= []).push(() => {
    // A run that threw has left its rule's options in force.
    frame.phase = 'done';
    const state = stateOf(model);
    Object.assign(state, { findings: frame, runs: state.runs?.filter((other) => other !== run) });
  });
}

/** `model.errors` or `model.warnings`: those of the validation in progress, else of the last one to end. */
export function findingsOf(model: object, kind: keyof Findings): Errors {
  const state = stateOf(model);
  const runs = state.runs?.filter(isRunning) ?? NONE;
  const last = runs.at(-1);
  if (!last) return (state.findings ??= { errors: new Errors(model), warnings: new Errors(model) })[kind];
  // Nothing else can run during a synchronous validation, so it is the one that is asking.
  const isCertain = last.frame.syncRemedy !== undefined || (runs.length === 1 && !last.isShared);
  return isCertain ? last.frame[kind] : sharedBy(runs, kind);
}

const isRunning = ({ frame }: OpenRun): boolean => frame.phase === 'running';

const isAlike = (a: ModelError, b: ModelError): boolean =>
  a.attribute === b.attribute && a.code === b.code && a.message === b.message;

/**
 * After an await, nothing tells which of several validations is asking. So that none passes wrongly,
 * each gets what is added, once; and only what all of them have found is shown.
 */
function sharedBy(runs: readonly OpenRun[], kind: keyof Findings): Errors {
  const { frame } = runs.at(-1)!;
  const intercept = (draft: Draft) => {
    for (const run of runs.filter(isRunning)) addOnce(run, draft, kind);
    return shared.push(new ModelError(draft));
  };
  const { record, info, voice } = frame;
  const shared: Errors = new Errors(undefined, undefined, { record, info, voice, intercept });
  for (const error of frame[kind])
    if (runs.every((run) => [...run.frame[kind]].some((other) => isAlike(error, other)))) shared.push(error);
  return shared;
}

function addOnce(run: OpenRun, draft: Draft, kind: keyof Findings): void {
  const { frame } = run;
  const errors = frame[kind];
  const before = [...errors];
  run.isShared = true;
  // Only once it is filed does it have the code and the message that the rule's options give it.
  const added = intercept.call(frame, { ...draft, voice: frame.voice }, errors)!;
  if (errors.size === before.length || !before.some((other) => isAlike(added, other))) return;
  errors.clear();
  for (const error of before) errors.push(error);
}
