import type { Failure } from '../errors/failure.js';
import type { MaybePromise } from '../support/maybe-async.js';
import type { AnyClass } from '../support/objects.js';
import type { Run } from './run.js';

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
  /** The records that it is nested in, nearest first, if any. */
  readonly holders?: readonly object[];
}

/** "Is this value taken?", as `@Uniqueness` asks it. Values are strings, numbers, booleans, dates, bytes or `null`. */
export interface UniquenessQuery extends UniquenessSubject {
  readonly attribute: string;
  /** `null` means IS NULL. */
  readonly value: unknown;
  /** Applies to `value` alone. */
  readonly caseSensitive: boolean;
  /** The scope and the conditions: further attributes that must match. `null` means IS NULL. A condition may be an operator of the store's. */
  readonly where: Readonly<Record<string, unknown>>;
}

/** What a store can tell of a `@Uniqueness` rule and its record without a query. */
export interface UniquenessSurvey {
  /** Text that is the same for the same columns of the same table. */
  readonly columns: string;
  /** What is the same for all records of one row, also of a row that is yet to be inserted. */
  readonly row: unknown;
  /** The stored value and its scope are unchanged, and a unique index keeps other rows from having them. */
  readonly isSettled: boolean;
  /** Whether `columnValue` reads this attribute by itself. The rule then keeps from a getter that might send a query. */
  reads(attribute: string): boolean;
  /** The related record that this attribute leads to, if that has no key yet, so that no row can be in its scope. */
  unsaved(attribute: string, value: unknown): object | undefined;
}

/** @internal */
export interface Rehearsal {
  readonly record: object;
  readonly attribute: string;
  readonly scope: readonly string[];
  readonly caseSensitive: boolean;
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
  /** @param attributes The unique one, and then its scope. Throws as `exists` does. */
  survey?(subject: UniquenessSubject, attributes: readonly string[]): UniquenessSurvey;
  /** Whether `exists` takes this object as a condition, such as TypeORM's `Not('draft')`. */
  isOperator?(value: unknown): boolean;
  /** @internal For `@Presence`, which has reached `verdict`: a relation that is not loaded counts if the row will have its foreign key. */
  judgePresence?(
    verdict: Failure | undefined,
    value: unknown,
    context: { readonly Class: AnyClass; readonly attribute: string },
    run: Run,
  ): MaybePromise<Failure | undefined>;
  /** @internal For the matcher: answers every `@Uniqueness` rule at once, in place of any query. */
  rehearse?(asked: Rehearsal): boolean;
}
