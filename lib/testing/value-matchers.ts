import type { MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isArray } from '../support/objects.js';
import { BOOLEAN, checkOptions, NAME } from '../support/options.js';
import { prove, samplesFor, type Probe } from './probes.js';
import type { RuleProof } from './rule-probes.js';
import { MATCHER_OPTIONS, type Call, type MatcherOptions } from './trial.js';
import { show, type Verdict } from './verdict.js';

/** Options that the matcher of every rule takes. */
export interface RuleMatcherOptions extends MatcherOptions {
  /** The code that the rule was given in place of its own. */
  readonly code?: string;
  /** Also proves that nil gets past the rule (`true`) or does not (`false`). */
  readonly allowNil?: boolean;
}

/** Under `.not`, every one of the values must be refused. */
export function toAllowValues(
  call: Call,
  subject: unknown,
  attribute: string,
  values: readonly unknown[],
  options?: MatcherOptions,
): MaybePromise<Verdict> {
  const samples = samplesFor(call, subject, attribute);
  if (!isArray(values) || values.length === 0) misuse(call.name, 'give an array of one or more values to try.');
  const probes = values.map((value) => ({ value, isRefused: call.isNot }));
  const claim = `to allow ${values.map(show).join(', ')} for ${attribute}`;
  return prove(call, samples, claim, probes, checkOptions(call.name, options, MATCHER_OPTIONS), call.isNot);
}

export const toAllowValue = (
  call: Call,
  subject: unknown,
  attribute: string,
  value: unknown,
  options?: MatcherOptions,
): MaybePromise<Verdict> => toAllowValues(call, subject, attribute, [value], options);

export const ruleMatcher =
  <Expected extends object>(rule: RuleProof<Expected>) =>
  (call: Call, subject: unknown, attribute: string, given?: Expected & RuleMatcherOptions): MaybePromise<Verdict> => {
    const samples = samplesFor(call, subject, attribute);
    const types = { ...rule.options, code: NAME, allowNil: BOOLEAN, ...MATCHER_OPTIONS };
    const expected = checkOptions(call.name, given, types);
    const options = Object.fromEntries(Object.entries(expected).filter(([key]) => key in MATCHER_OPTIONS));
    const { code, allowNil } = expected;
    const probes = withNil(rule.probes(samples, expected, call.name), allowNil).map((probe) =>
      code === undefined ? probe : { ...probe, codes: [code, ...probe.codes!.filter((own) => own === 'invalid_type')] },
    );
    return prove(call, samples, `to validate the ${rule.noun} of ${attribute}`, probes, options);
  };

function withNil(probes: Probe[], allowNil: boolean | undefined): Probe[] {
  if (allowNil === undefined) return probes;
  const codes = [...new Set(probes.flatMap((probe) => probe.codes!)), 'blank'];
  const others = probes.filter(({ value }) => value !== null && value !== undefined);
  return [...others, ...[undefined, null].map((value) => ({ value, isRefused: !allowNil, codes }))];
}
