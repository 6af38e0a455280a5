import type { Fields } from '../../support/objects.js';
import type { Step } from '../../validators/step.js';
import type { Run } from '../run.js';
import type { OwnRules } from './rules.js';

/** Makes `@IsOptional`, `@ValidateIf` and the `skip…Properties` options hold for proviso's rules on one record. */
export class Skipping {
  /** The properties whose conditions do not hold. */
  readonly ruledOut = new Set<string>();

  constructor(
    private readonly run: Run,
    private readonly own: OwnRules,
    private readonly record: object,
  ) {}

  /** Whether some attribute has rules that count beside rules that do not. */
  get splitsAnAttribute(): boolean {
    return this.own.guardedPresence.some(({ attributes }) => this.ruledOut.has(attributes[0]!));
  }

  reaches(attribute: string): boolean {
    return !this.skipsValue(attribute) && !this.ruledOut.has(attribute);
  }

  /** As beside `@Optional`, a `@Presence` with a guard of its own still counts. */
  takes({ attribute, options }: Step): boolean {
    if (attribute === undefined || this.reaches(attribute)) return true;
    return !this.skipsValue(attribute) && this.own.guardedPresence.some((rule) => rule.options === options);
  }

  private skipsValue(attribute: string): boolean {
    return this.run.skips((this.record as Fields)[attribute]);
  }
}
