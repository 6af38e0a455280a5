import type { MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { refuseSurplus } from '../support/surplus.js';
import { toBeValid, toHaveErrorOn } from './error-matchers.js';
import { toBeModelLike } from './lint-model.js';
import type { ProvisoMatchers, ValidationMatchers } from './matcher-types.js';
import * as rules from './rule-probes.js';
import type { Call } from './trial.js';
import { toValidateUniquenessOf } from './uniqueness-matcher.js';
import { ruleMatcher, toAllowValue, toAllowValues } from './value-matchers.js';
import type { Verdict } from './verdict.js';

type Judge = (call: Call, subject: unknown, ...args: never[]) => MaybePromise<Verdict>;

type Matcher = (this: { readonly isNot?: boolean }, subject: unknown, ...args: unknown[]) => MaybePromise<Verdict>;

const JUDGES: Record<keyof ValidationMatchers<void>, Judge> = {
  toBeValid,
  toHaveErrorOn,
  toAllowValue,
  toAllowValues,
  toValidatePresenceOf: ruleMatcher(rules.presence),
  toValidateAbsenceOf: ruleMatcher(rules.absence),
  toValidateLengthOf: ruleMatcher(rules.length),
  toValidateNumericalityOf: ruleMatcher(rules.numericality),
  toValidateComparisonOf: ruleMatcher(rules.comparison),
  toValidateInclusionOf: ruleMatcher(rules.inclusion),
  toValidateExclusionOf: ruleMatcher(rules.exclusion),
  toValidateAcceptanceOf: ruleMatcher(rules.acceptance),
  toValidateConfirmationOf: ruleMatcher(rules.confirmation),
  toValidateUniquenessOf,
};

/** The async matchers still at work on each subject. Two at once would see each other's values. */
const queues = new WeakMap<object, Promise<unknown>>();

function judgeWith(judge: Judge, call: Call, subject: unknown, args: unknown[]): MaybePromise<Verdict> {
  // A judge declares each argument that it takes, after the call and the subject.
  refuseSurplus(call.name, args.slice(judge.length - 2));
  return judge(call, subject, ...(args as never[]));
}

// It never waits: a promise that the test did not await would let any assertion pass.
const syncMatcher = (name: string, judge: Judge): Matcher =>
  function (subject, ...args) {
    if (queues.has(subject as object)) misuse(name, 'an async matcher is still at work on this record. Await it.');
    return judgeWith(judge, { name, isNot: this.isNot === true, syncRemedy: `Await ${name}Async.` }, subject, args);
  };

const asyncMatcher = (name: string, judge: Judge): Matcher =>
  function (subject, ...args) {
    const call = { name, isNot: this.isNot === true, syncRemedy: undefined };
    const key: object = Object(subject);
    const start = () => judgeWith(judge, call, subject, args);
    const done: Promise<Verdict> = (queues.get(key) ?? Promise.resolve()).then(start, start).finally(() => {
      if (queues.get(key) === done) queues.delete(key);
    });
    queues.set(key, done);
    return done;
  };

/**
 * The matchers, for Jest and Vitest alike.
 * @example expect.extend(matchers); expect(User).toValidateLengthOf('name', { maximum: 30 });
 */
export const matchers = Object.fromEntries([
  ['toBeModelLike', syncMatcher('toBeModelLike', toBeModelLike)],
  ...Object.entries(JUDGES).flatMap(([name, judge]) => [
    [name, syncMatcher(name, judge)],
    [`${name}Async`, asyncMatcher(`${name}Async`, judge)],
  ]),
]) as Record<keyof ProvisoMatchers<void>, Matcher>;
