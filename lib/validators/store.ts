import type { AnyClass } from '../support/objects.js';

/** "Is this value taken?", as `@Uniqueness` asks it. */
export interface UniquenessQuery {
  /** The class whose rows are searched. */
  readonly model: AnyClass;
  readonly attribute: string;
  readonly value: unknown;
  readonly caseSensitive: boolean;
  /** Further attributes that must match. `null` means IS NULL. */
  readonly where: Readonly<Record<string, unknown>>;
  /** The record being validated, whose own row does not count. */
  readonly record: object;
}

/** What validation needs of a database. */
export interface UniquenessStore {
  exists(query: UniquenessQuery): Promise<boolean>;
}
