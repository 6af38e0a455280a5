import type { Rejection } from '../attributes/reading.js';
import { INVALID, NO_DETAILS, type Failure } from '../errors/failure.js';
import { ModelError } from '../errors/model-error.js';
import { strictFailure } from '../errors/strict.js';
import { locate } from '../errors/trail.js';
import { UNREAD, type Draft, type Hop } from '../messages/wording.js';
import { admit, isThenable, type MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isArray, NONE } from '../support/objects.js';
import type { ReportOptions } from '../validators/common-options.js';
import type { Step } from '../validators/step.js';
import type { Frame } from './frame.js';

/** Turns what a step's check gave into errors. */
export function report(frame: Frame, outcome: unknown, step: Step, value: unknown): MaybePromise<void> {
  if (outcome === true || outcome === null || outcome === undefined) return undefined;
  if (isThenable(outcome)) return reportLater(frame, outcome, step, value);
  if (step.role === 'type') {
    const rejection = outcome as Rejection;
    frame.select().rejected.set(step.attribute!, rejection);
    rejection.onReport?.();
    outcome = rejection.failures;
  }
  if (!isArray(outcome)) return reportFailure(frame, outcome, step, value);
  for (const each of outcome) reportFailure(frame, each, step, value);
  return undefined;
}

const reportLater = (frame: Frame, outcome: PromiseLike<unknown>, step: Step, value: unknown) =>
  (admit(outcome, frame, step.where) as Promise<unknown>).then((settled) => report(frame, settled, step, value));

function reportFailure(frame: Frame, verdict: unknown, step: Step, value: unknown): void {
  const failed = (verdict === false ? INVALID : typeof verdict === 'string' ? { code: verdict } : verdict) as
    Failure | undefined;
  if (typeof failed?.code !== 'string')
    misuse(step.where, 'its check must give nothing, true, false, a code or a failure().');
  const attribute = failed.attribute ?? step.attribute;
  const start =
    attribute === undefined
      ? NONE
      : (frame.plan.trails.get(attribute) ?? locate(attribute, frame.record, frame.info).trail);
  const trail = failed.below ? [...start, ...failed.below] : start;
  file(frame, draftOf(frame, failed, trail, failed.attribute === undefined ? value : UNREAD), step.options, false);
}

export const draftOf = (
  frame: Frame,
  { code, details, message }: Failure,
  trail: readonly Hop[],
  value: unknown,
  needsSubject = false,
): Draft => ({
  code,
  ruleCode: undefined,
  details: details ?? NO_DETAILS,
  message,
  text: undefined,
  trail,
  record: frame.record,
  info: frame.plan.info,
  attribute: trail[0]?.attribute,
  value,
  needsSubject,
  voice: frame.session.settings,
});

/** Every error of a run passes here, where the options of its rule and of the run apply. */
export function file(
  frame: Frame,
  draft: Draft,
  { code, message, strict, warning }: ReportOptions,
  isWarning: boolean,
): ModelError {
  if (code !== undefined) draft = { ...draft, code, ruleCode: draft.code };
  if (message !== undefined) draft = { ...draft, message, text: undefined };
  const error = new ModelError(frame.atElement?.(draft) ?? draft);
  const { session } = frame;
  const { maxErrors, stopAtFirstError } = session.settings;
  if (warning || isWarning) return ++session.warningCount > maxErrors ? error : frame.warnings.push(error);
  if (strict) throw strictFailure(strict, error);
  if (session.isStopped || (stopAtFirstError === 'attribute' && frame.errors.has(error.attribute))) return error;
  const isOneTooMany = ++session.errorCount > maxErrors;
  session.isStopped = isOneTooMany || stopAtFirstError === true;
  return isOneTooMany ? error : frame.errors.push(error);
}
