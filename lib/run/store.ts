import type { AnyClass } from '../support/objects.js';

/** Whose rows a `@Uniqueness` rule searches, and which row is the record's own. */
export interface UniquenessSubject {
  /** The rule's `model`, or else the record's class. */
  readonly model: AnyClass;
  /** `model`, or the ancestor that declares the rule. Where its subclasses share a table, the rows of all of them count. */
  readonly declaredOn: AnyClass;
  /** The record being validated. If it is stored, its own row does not count. */
  readonly record: object;
  /** From the rule's `except`: the primary key of a row that does not count. */
  readonly except: unknown;
}

/** "Is this value taken?", as `@Uniqueness` asks it. Values are strings, numbers, booleans, dates, bytes or `null`. */
export interface UniquenessQuery extends UniquenessSubject {
  readonly attribute: string;
  /** `null` means IS NULL. */
  readonly value: unknown;
  /** Applies to `value` alone. */
  readonly caseSensitive: boolean;
  /** The scope and the conditions: further attributes that must match. `null` means IS NULL. */
  readonly where: Readonly<Record<string, unknown>>;
}

/** What validation needs of a database. */
export interface UniquenessStore {
  /** Whether another row matches. Throws for an attribute that the model does not have. */
  exists(query: UniquenessQuery): Promise<boolean>;
  /**
   * What the row would hold for an attribute whose value on the record is `value`: a related record's key,
   * or for `undefined` what is stored already or the column's default. Throws as `exists` does.
   */
  columnValue?(subject: UniquenessSubject, attribute: string, value: unknown): unknown;
}
