import type { Errors } from '../../errors/errors.js';
import type { ModelError } from '../../errors/model-error.js';
import type { Fields } from '../../support/objects.js';
import type { Run } from '../run.js';
import type { OwnRules } from './rules.js';

/** Makes `@IsOptional`, `@ValidateIf` and the `skip…Properties` options hold for proviso's rules on one record. */
export class Skipping {
  /** The properties whose conditions do not hold. */
  readonly ruledOut = new Set<string>();
  /** Errors that user code added itself, which no condition on a property takes back. */
  private readonly added = new Set<ModelError>();

  constructor(
    private readonly run: Run,
    private readonly own: OwnRules,
    private readonly record: object,
  ) {}

  /** Whether any of the attribute's rules counts. As beside `@Optional`, a `@Presence` with a guard of its own does. */
  reaches(attribute: string): boolean {
    return !this.skipsValue(attribute) && (!this.ruledOut.has(attribute) || this.own.guardedPresence.has(attribute));
  }

  /** Spares from `drop` what `errors` holds now, and what is added to it by a call. */
  spareAdded(errors: Errors): void {
    for (const error of errors) this.added.add(error);
    const add = errors.add.bind(errors);
    errors.add = (...args) => {
      const error = add(...args);
      this.added.add(error);
      return error;
    };
  }

  /** Removes what the rules of skipped attributes have found. */
  drop(errors: Errors): void {
    const kept = [...errors].filter((error) => this.counts(error));
    if (kept.length === errors.size) return;
    const { truncated } = errors;
    errors.clear();
    errors.merge(kept).truncated = truncated;
  }

  private counts(error: ModelError): boolean {
    const [attribute] = error.path;
    if (typeof attribute !== 'string' || !this.own.ruled.has(attribute) || this.added.has(error)) return true;
    if (this.skipsValue(attribute)) return false;
    return !this.ruledOut.has(attribute) || this.own.guardedPresence.get(attribute) === error.code;
  }

  private skipsValue(attribute: string): boolean {
    return this.run.skips((this.record as Fields)[attribute]);
  }
}
