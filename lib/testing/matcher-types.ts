import type { OneOrMany } from '../support/objects.js';
import type { List } from '../validators/rules/membership.js';
import type { ErrorMatcherOptions } from './error-matchers.js';
import type { ExpectedBounds, ExpectedLength, ExpectedNumber } from './rule-probes.js';
import type { MatcherOptions } from './trial.js';
import type { ExpectedUniqueness } from './uniqueness-matcher.js';
import type { AllowValueOptions, RuleMatcherOptions } from './value-matchers.js';

/** The members of what `expect` was given: a record, its class, or a promise of either. */
type Member<Subject> = unknown extends Subject
  ? string
  : Awaited<Subject> extends abstract new (...args: never) => infer Instance
    ? keyof Instance & string
    : keyof NonNullable<Awaited<Subject>> & string;

/** The matchers that validate. Each has a twin, such as `toBeValidAsync`, that awaits async rules. */
export interface ValidationMatchers<R, Name = string> {
  /** The record, or the result of `validate` or `parse`, has no errors. */
  toBeValid(options?: MatcherOptions): R;
  /** There is an error on the attribute or path; if given, one with this code or message. */
  toHaveErrorOn(attribute: string, codeOrMessage?: string, options?: ErrorMatcherOptions): R;
  /** With this value the attribute has no error; if given, none with this code or message. */
  toAllowValue(attribute: Name, value: unknown, options?: string | AllowValueOptions): R;
  /** Each value is allowed. Under `.not`, each is refused. */
  toAllowValues(attribute: Name, values: readonly unknown[], options?: string | AllowValueOptions): R;
  /** Nil and the blank values of its type are refused. */
  toValidatePresenceOf(attribute: Name, options?: RuleMatcherOptions): R;
  /** Blank values alone are accepted. */
  toValidateAbsenceOf(attribute: Name, options?: RuleMatcherOptions): R;
  /** The lengths at each bound are accepted, and those just beyond refused. */
  toValidateLengthOf(attribute: Name, expected: ExpectedLength & RuleMatcherOptions): R;
  /** Text that is no number is refused, and so are the numbers just beyond each bound. */
  toValidateNumericalityOf(attribute: Name, expected?: ExpectedNumber & RuleMatcherOptions): R;
  /** The numbers or dates just beyond each bound are refused. */
  toValidateComparisonOf(attribute: Name, expected: ExpectedBounds<number | bigint | Date> & RuleMatcherOptions): R;
  /** These values are accepted, and their neighbours refused. */
  toValidateInclusionOf(attribute: Name, expected: { readonly in: List } & RuleMatcherOptions): R;
  /** These values are refused, and their neighbours accepted. */
  toValidateExclusionOf(attribute: Name, expected: { readonly in: List } & RuleMatcherOptions): R;
  /** A ticked box is accepted, and an empty one refused. */
  toValidateAcceptanceOf(
    attribute: Name,
    expected?: { readonly accept?: OneOrMany<string | number | boolean> } & RuleMatcherOptions,
  ): R;
  /** A confirmation that differs is refused, and an equal one accepted. */
  toValidateConfirmationOf(attribute: Name, expected?: { readonly with?: string } & RuleMatcherOptions): R;
  /** A value that is taken within this scope is refused. It needs no database. */
  toValidateUniquenessOf(attribute: Name, expected?: ExpectedUniqueness): R;
}

type Twins<Matchers> = { [Name in keyof Matchers as `${Name & string}Async`]: Matchers[Name] };

/** What `expect.extend(matchers)` adds. */
export interface ProvisoMatchers<R, Subject = unknown>
  extends ValidationMatchers<R, Member<Subject>>, Twins<ValidationMatchers<Promise<void>, Member<Subject>>> {
  /** The record keeps the contract of `ModelLike`. */
  toBeModelLike(): R;
}

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type */

// Jest's globals and Vitest both take their matchers from this namespace.
declare global {
  namespace jest {
    interface Matchers<R, T> extends ProvisoMatchers<R, T> {}
  }
}

// For `expect` from @jest/globals. In a declaration file this is ignored where the package is absent.
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
// @ts-ignore
declare module 'expect' {
  interface Matchers<R, T> extends ProvisoMatchers<R, T> {}
}
