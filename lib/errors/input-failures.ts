import { INPUT_MESSAGES } from '../messages/english.js';
import { teachEnglish } from '../messages/language.js';
import type { Draft } from '../messages/wording.js';
import type { Errors } from './errors.js';
import { failure, type Failure } from './failure.js';
import { ModelError } from './model-error.js';

teachEnglish(INPUT_MESSAGES);

export const wrongType = (expected: string, reason?: string): Failure =>
  failure('invalid_type', reason ? { expected, reason } : { expected });

export const tooDeep = ({ maxDepth }: { readonly maxDepth: number }): Failure =>
  failure('too_deep', { count: maxDepth });

export const NOT_AN_OBJECT = wrongType('object');
export const UNKNOWN_KEY = failure('unknown');

/** A run, as far as reading its input is limited. */
export interface Budget {
  readonly settings: { readonly maxValues: number };
  readonly values: number;
  /** A collection was left unfinished, because there were more rejections than could be reported. */
  readonly isCutShort: boolean;
  /** Set by `giveUp`, for the end of the run. */
  reportUnread: ((root: Root) => void) | undefined;
}

interface Root {
  readonly session: Budget & { readonly isStopped: boolean };
  readonly errors: Errors;
  draftOf(failed: Failure, trail: readonly never[], needsSubject: boolean): Draft;
}

/** Whatever leaves input unread must say so here, or the run could pass. */
export function giveUp(budget: Budget): void {
  budget.reportUnread = reportUnread;
}

function reportUnread(root: Root): void {
  const { session, errors } = root;
  const { maxValues } = session.settings;
  if (session.isCutShort) errors.truncated = true;
  if (errors.isEmpty || (session.values > maxValues && !session.isStopped)) {
    errors.push(new ModelError(root.draftOf(failure('too_large', { count: maxValues }), [], true)));
  }
}
