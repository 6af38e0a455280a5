import type { Failure } from '../errors/failure.js';
import { tooLarge } from '../errors/input-failures.js';
import { isNil } from '../support/blank.js';
import { andThen, type MaybePromise } from '../support/maybe-async.js';
import { cached, NONE } from '../support/objects.js';
import { failInput, findingsOf, inputDraft } from './filing.js';
import { Notes, Rejection } from './notes.js';
import type { Run } from './run.js';
import type { Visit } from './visit.js';

/** What a run has learnt from reading input. */
export class Reading {
  readonly notes = new Map<object, Notes>();
  /** Records that wait for their after-initialize callbacks, children first. */
  readonly uninitialized: object[] = [];
  /** A list at the root with its empty rows still in place, so that errors are numbered as the input is. */
  rows: unknown[] | undefined = undefined;
  rejections = 0;
  /** Whatever leaves input unread must say so here, or the run could pass. */
  leftUnread = false;
  /** A collection was left unfinished, because there were more rejections than could be reported. */
  isCutShort = false;

  /** Tells a visit what was refused of its record, and settles what stays of one that `parse` has built. */
  brief(visit: Visit): void {
    const { record, layout } = visit;
    const { only, partial } = visit.approach;
    const known = this.notes.get(record);
    if (known?.rejected) visit.rejected = new Map(known.rejected);
    const sent = (visit.sent = partial || layout.optional.length > 0 ? known?.sent : undefined);
    // A record that came from a default, and not from the input, is left as it is.
    if (!layout.parsed || (!sent && !only)) return;
    const { attributes } = layout.info;
    const notes = known ?? notesOn(visit.run, record);
    notes.isPatch = partial || layout.optional.length === attributes.size;
    notes.kept =
      sent && notes.isPatch && !only
        ? sent
        : [...attributes, ...(sent ?? NONE)].filter((name) => !attributes.has(name) || visit.isReached(name));
  }

  /** They come after the record's own errors, once `pending` has settled. */
  reportUnknownKeys(visit: Visit, pending: MaybePromise<void>): MaybePromise<void> {
    const keys = this.notes.get(visit.record)?.unknownKeys;
    return keys ? andThen(pending, () => keys.forEach((failed) => failInput(visit, failed))) : pending;
  }

  /** A run that has left input unread must not pass. */
  reportUnread(root: Visit): void {
    if (!this.leftUnread) return;
    const { run, errors } = root;
    if (this.isCutShort) errors.truncated = true;
    if (errors.isEmpty || (isExhausted(run) && !run.isStopped))
      findingsOf(run).errors.push(inputDraft(root, tooLarge(run.settings)));
  }
}

export const readingOf = (run: Run): Reading => (run.reading ??= new Reading());

export const notesOn = (run: Run, record: object): Notes => cached(readingOf(run).notes, record, () => new Notes());

export const rejectionsIn = (run: Run): number => run.reading?.rejections ?? 0;

export const isExhausted = (run: Run): boolean => run.values > run.settings.maxValues;

export function reject(run: Run, failed: Failure, input: unknown): Rejection {
  readingOf(run).rejections++;
  return new Rejection([failed], input);
}

/** Nil is no wrong type: whether it may stand is for the rules to say. */
export const rejectUnlessNil = (run: Run, failed: Failure, value: unknown): unknown =>
  isNil(value) ? value : reject(run, failed, value);

/** Stands for a value that was not read, as the run has read all that it may. */
export function leaveUnread(run: Run, input?: unknown): Rejection {
  readingOf(run).leftUnread = true;
  return new Rejection([], input);
}

export function noteRejection(run: Run, record: object, attribute: string, rejection: Rejection): void {
  (notesOn(run, record).rejected ??= new Map()).set(attribute, rejection);
}
