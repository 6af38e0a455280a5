import { INVALID, NO_DETAILS, type Failure } from '../errors/failure.js';
import { locate } from '../errors/locate.js';
import { ModelError } from '../errors/model-error.js';
import { strictFailure } from '../errors/strict.js';
import { UNREAD, type Draft } from '../messages/draft.js';
import { moved, pathName, trailOf, type Place } from '../messages/place.js';
import { misuse } from '../support/misuse.js';
import { cached, isArray, NONE } from '../support/objects.js';
import { Findings, type ErrorSource, type ReportOptions } from './findings.js';
import type { Run } from './run.js';
import type { Visit } from './visit.js';

export const findingsOf = (run: Run): Findings => (run.findings ??= new Findings());

/** Turns what a check gave into errors. */
export function report(visit: Visit, outcome: unknown, source: ErrorSource, value: unknown): void {
  if (outcome === undefined || outcome === true || outcome === null) return;
  if (!isArray(outcome)) return reportFailure(visit, outcome, source, value);
  for (const each of outcome) reportFailure(visit, each, source, value);
}

function reportFailure(visit: Visit, verdict: unknown, source: ErrorSource, value: unknown): void {
  const failed = (verdict === false ? INVALID : typeof verdict === 'string' ? { code: verdict } : verdict) as
    Failure | undefined;
  if (typeof failed?.code !== 'string')
    misuse(source.where, 'its check must give nothing, true, false, a code or a failure().');
  const { attribute } = source;
  const draft =
    failed.attribute === undefined
      ? draftOf(visit, failed, attribute === undefined ? visit.place : visit.placeOf(attribute), attribute, value)
      : draftElsewhere(visit, failed, failed.attribute);
  file(visit, draft, source.options, false);
}

function draftElsewhere(visit: Visit, failed: Failure, name: string): Draft {
  const { place } = locate(name, visit.record, visit.layout.info);
  const at = visit.layout.places[name] ? visit.placeOf(name) : moved(place, visit.place);
  return draftOf(visit, failed, at, trailOf(place)[0]?.attribute, UNREAD);
}

const draftOf = (
  visit: Visit,
  { code, wording, details, message, below }: Failure,
  place: Place | undefined,
  attribute: string | undefined,
  value: unknown,
  needsSubject = false,
): Draft => ({
  code,
  ruleCode: undefined,
  wording,
  details: details ?? NO_DETAILS,
  message,
  text: undefined,
  place: below ? moved(below, place) : place,
  record: visit.record,
  info: visit.layout.info,
  attribute,
  value,
  needsSubject,
  voice: visit.run.settings,
});

/** For a failure that belongs to no rule, and is about the input as a whole or a key of it. */
export const inputDraft = (visit: Visit, failed: Failure): Draft =>
  draftOf(visit, failed, visit.place, trailOf(failed.below)[0]?.attribute, undefined, true);

export const failInput = (visit: Visit, failed: Failure): Draft => file(visit, inputDraft(visit, failed), {}, false);

/** Files a failure that belongs to no rule, at a place inside the record. */
export function failAt(visit: Visit, failed: Failure, place: Place | undefined): void {
  const attribute = trailOf(moved(place, undefined, visit.place))[0]?.attribute;
  file(visit, draftOf(visit, failed, place, attribute, undefined), {}, false);
}

/** Every error of a run passes here, where the options of its rule and of the run apply. */
export function file(visit: Visit, draft: Draft, options: ReportOptions, isWarning: boolean): Draft {
  const { code, message, strict, warning } = options;
  if (code !== undefined) draft = { ...draft, code, ruleCode: draft.code };
  if (message !== undefined) draft = { ...draft, message, text: undefined };
  const { run } = visit;
  const { maxErrors, stopAtFirstError } = run.settings;
  const findings = findingsOf(run);
  if (warning || isWarning) {
    if (++findings.warningCount <= maxErrors) findings.warnings.push(draft);
    return draft;
  }
  if (strict) throw strictFailure(strict, new ModelError(draft));
  if (run.isStopped || (stopAtFirstError === 'attribute' && hasErrorAt(visit, draft.place))) return draft;
  const isOneTooMany = ++findings.errorCount > maxErrors;
  run.isStopped = isOneTooMany || stopAtFirstError === true;
  if (!isOneTooMany) findings.errors.push(draft);
  return draft;
}

/** The paths of a record's errors up to `next`, so that asking after each one does not take ever longer. */
const errorPaths = new WeakMap<Visit, { readonly names: Set<string>; next: number }>();
const pathNames = new WeakMap<Draft, string>();

export function hasErrorAt(visit: Visit, place: Place | undefined): boolean {
  const errors = visit.run.findings?.errors ?? NONE;
  if (errors.length === visit.firstError) return false;
  const seen = cached(errorPaths, visit, () => ({ names: new Set<string>(), next: visit.firstError }));
  while (seen.next < errors.length)
    seen.names.add(cached(pathNames, errors[seen.next++]!, (draft) => pathName(draft.place)));
  return seen.names.has(pathName(place));
}

export const forgetErrorPaths = (visit: Visit): void => void errorPaths.delete(visit);

/** Ends a record's check as `abort()` asks. From here on, what is added goes past `only` and the rules' options. */
export function halt(visit: Visit, reason: string | undefined): void {
  visit.run.isHalted = true;
  visit.phase = 'halted';
  if (reason !== undefined) visit.errors.addToBase(reason);
}
