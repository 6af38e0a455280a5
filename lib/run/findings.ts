import type { Strictness } from '../errors/strict.js';
import type { Draft, Message } from '../messages/draft.js';

/** The one list of a run's errors, and that of its warnings. Those of a record are a stretch of each. */
export class Findings {
  readonly errors: Draft[] = [];
  readonly warnings: Draft[] = [];
  /** These also count what was over the limit, or was deleted again. */
  errorCount = 0;
  warningCount = 0;
}

/** How a rule's failures are reported. */
export interface ReportOptions<Model = unknown> {
  /** Wording in place of the catalogue's: a template that may use `%{value}`, or a function. */
  readonly message?: Message<Model>;
  /** An error code in place of the rule's own. */
  readonly code?: string;
  /** Throws `StrictValidationFailed`, or the given class, instead of adding an error. */
  readonly strict?: Strictness;
  /** Adds to `warnings`, which leaves the record valid. */
  readonly warning?: boolean;
}

/** What an error comes from. */
export interface ErrorSource {
  /** Whose value it is given; none for a rule about the whole record. */
  readonly attribute: string | undefined;
  /** Every attribute that it is about. */
  readonly attributes: readonly string[];
  readonly options: ReportOptions;
  /** `@Length on Signup.name`, to start an error message. */
  readonly where: string;
}
