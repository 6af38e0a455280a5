import { infoOf } from '../model/members.js';
import type { Rehearsal, UniquenessStore } from '../run/store.js';
import { andThen, type MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { toList, type OneOrMany } from '../support/objects.js';
import { BOOLEAN, checkOptions, NAME, NAMES } from '../support/options.js';
import { accepts, prove, refuses, samplesFor } from './probes.js';
import { MATCHER_OPTIONS, type Call } from './trial.js';
import type { RuleMatcherOptions } from './value-matchers.js';
import { verdict, type Verdict } from './verdict.js';

/** What `toValidateUniquenessOf` expects. */
export interface ExpectedUniqueness extends Omit<RuleMatcherOptions, 'store'> {
  /** The whole scope, in any order; none by default. */
  readonly scope?: OneOrMany<string>;
  /** `true` by default. */
  readonly caseSensitive?: boolean;
}

const { store: _store, ...RUN_OPTIONS } = MATCHER_OPTIONS;

const OPTIONS = { ...RUN_OPTIONS, scope: NAMES, caseSensitive: BOOLEAN, code: NAME, allowNil: BOOLEAN };

const describe = ({ scope, caseSensitive }: Pick<Rehearsal, 'scope' | 'caseSensitive'>): string =>
  `scope [${[...scope].sort().join(', ')}] and caseSensitive: ${caseSensitive}`;

/** Stands in for the database: the value is taken for a rule that asks as expected, and for no other. */
export function toValidateUniquenessOf(
  call: Call,
  subject: unknown,
  attribute: string,
  given?: ExpectedUniqueness,
): MaybePromise<Verdict> {
  const samples = samplesFor(call, subject, attribute);
  const { scope, caseSensitive = true, code = 'taken', allowNil, ...options } = checkOptions(call.name, given, OPTIONS);
  const expected = describe({ scope: toList(scope), caseSensitive });
  const heard = new Set<string>();
  const store: UniquenessStore = {
    exists: () => misuse(call.name, 'a rule of your own asked the store, and this matcher has no database.'),
    rehearse(asked) {
      if (asked.record !== samples.record || asked.attribute !== attribute) return false;
      heard.add(describe(asked));
      return describe(asked) === expected;
    },
  };
  const probes = [refuses(samples.present, code)];
  if (allowNil !== undefined) probes.push((allowNil ? accepts : refuses)(null, code));
  const claim = `to validate the uniqueness of ${attribute}, with ${expected}`;
  return andThen(prove(call, samples, claim, probes, { ...options, store }), (result) =>
    heard.size === 0 || heard.has(expected)
      ? result
      : verdict(false, call, infoOf(samples.record).name, claim, `It does so with ${[...heard].join(', and with ')}.`),
  );
}
