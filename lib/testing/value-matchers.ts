import type { MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isArray, isRegExp, isString } from '../support/objects.js';
import { BOOLEAN, checkOptions, NAME, type OptionTypes } from '../support/options.js';
import { prove, samplesFor, type Probe, type Refusal } from './probes.js';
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

/** Options of `toAllowValue` and `toAllowValues`. With a code or a message, only such an error counts as a refusal. */
export interface AllowValueOptions extends MatcherOptions {
  /** Such as `too_short`. */
  readonly code?: string;
  /** The message without the attribute's name, or a pattern that it matches. */
  readonly message?: string | RegExp;
}

const ALLOW_OPTIONS: OptionTypes = {
  code: NAME,
  message: ['a string or a RegExp', (value) => isString(value) || isRegExp(value)],
  ...MATCHER_OPTIONS,
};

function refusalOf(code: string | undefined, message: string | RegExp | undefined): Refusal | undefined {
  if (code === undefined && message === undefined) return undefined;
  const says = (text: string) => (isRegExp(message) ? text.search(message) >= 0 : text === (message ?? text));
  return {
    name: [code ?? 'error', message !== undefined && `saying ${show(message)}`].filter(Boolean).join(' '),
    matches: (error) => error.code === (code ?? error.code) && says(error.message),
  };
}

const refusalByText = (text: string): Refusal => ({
  name: show(text),
  matches: ({ code, message }) => code === text || message === text,
});

/** Under `.not`, every one of the values must be refused. */
export function toAllowValues(
  call: Call,
  subject: unknown,
  attribute: string,
  values: readonly unknown[],
  given?: string | AllowValueOptions,
): MaybePromise<Verdict> {
  const samples = samplesFor(call, subject, attribute);
  if (!isArray(values) || values.length === 0) misuse(call.name, 'give an array of one or more values to try.');
  const { code, message, ...options } = checkOptions(call.name, isString(given) ? {} : given, ALLOW_OPTIONS);
  const refusal = isString(given) ? refusalByText(given) : refusalOf(code, message);
  const probes = values.map((value) => ({ value, isRefused: call.isNot, refusal }));
  const claim = `to allow ${values.map(show).join(', ')} for ${attribute}`;
  return prove(call, samples, claim, probes, options, call.isNot);
}

export const toAllowValue = (
  call: Call,
  subject: unknown,
  attribute: string,
  value: unknown,
  options?: string | AllowValueOptions,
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
