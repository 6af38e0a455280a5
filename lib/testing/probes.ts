import { isAssignable } from '../attributes/filled.js';
import type { ModelError } from '../errors/model-error.js';
import { checkMember, infoOf } from '../model/members.js';
import { onlyWithin } from '../run/visit.js';
import { andThen, mapInOrder, type MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isString, toList, type Fields } from '../support/objects.js';
import { Samples } from './samples.js';
import { catchingStrict, recordOf, tryValues, type Call, type MatcherOptions, type Outcome } from './trial.js';
import { listErrors, show, verdict, type Verdict } from './verdict.js';

/** The one error that a test asks about. */
export interface Refusal {
  readonly name: string;
  matches(error: ModelError): boolean;
}

/** A value to try, and what should come of it. */
export interface Probe {
  readonly value: unknown;
  readonly isRefused: boolean;
  /** The errors that count as a refusal; without codes, any on the attribute or within it. */
  readonly codes?: readonly string[];
  /** In place of `codes`: the error that counts, on the attribute or within it. */
  readonly refusal?: Refusal;
  /** Errors which show that the value says nothing about the rule. */
  readonly excuses?: readonly string[];
  /** Other attributes to set along with it. */
  readonly others?: Fields;
  /** Where the error goes, if not on the attribute. */
  readonly errorOn?: string;
}

export const refuses = (value: unknown, ...codes: string[]): Probe => ({ value, isRefused: true, codes });

export const accepts = (value: unknown, ...codes: string[]): Probe => ({ value, isRefused: false, codes });

export function samplesFor(call: Call, subject: unknown, attribute: string): Samples {
  const record = recordOf(subject, call);
  if (!isString(attribute)) misuse(call.name, 'give the name of an attribute first.');
  checkMember(record, attribute, call.name);
  if (!isAssignable(infoOf(record), attribute))
    misuse(call.name, `"${attribute}" cannot be set. Set what it is computed from, and use toHaveErrorOn.`);
  return new Samples(record, attribute);
}

function holds(
  { isRefused, codes, refusal, excuses, errorOn }: Probe,
  attribute: string,
  { errors }: Outcome,
): boolean {
  if (!codes) {
    const within = [...errors].filter(({ path }) => path[0] === attribute);
    const isFound = within.some((error) => refusal?.matches(error) ?? true);
    return isRefused ? isFound : !isFound && !within.some(({ code }) => code === 'invalid_type');
  }
  const has = (code: string) => errors.where(errorOn ?? attribute).some((error) => error.code === code);
  if (excuses?.some(has)) return true;
  // A value of the wrong type has not been through the rules, so it has not passed them.
  return isRefused ? codes.some(has) : !codes.some(has) && !has('invalid_type');
}

function describe({ value, isRefused, codes, refusal, others = {} }: Probe, attribute: string): string {
  const values = Object.entries({ [attribute]: value, ...others }).map(([name, each]) => `${name} = ${show(each)}`);
  const expected = codes?.join(' or ') ?? refusal?.name;
  return `${values.join(' and ')} should give ${isRefused ? (expected ?? 'an error') : `no ${expected ?? 'error'}`}`;
}

/** Tries each value. `isInverted` is for probes that already say what `.not` asks for. */
export function prove(
  call: Call,
  { record, attribute }: Samples,
  claim: string,
  probes: readonly Probe[],
  options: MatcherOptions,
  isInverted = false,
): MaybePromise<Verdict> {
  const isLeftOut = options.only !== undefined && onlyWithin(toList(options.only), attribute)?.length === 0;
  if (isLeftOut || options.stopAtFirstError === true)
    misuse(call.name, `"only" or "stopAtFirstError" could keep the rules of ${attribute} from running. Leave it out.`);
  const run = ({ value, others, errorOn }: Probe) =>
    catchingStrict(errorOn ?? attribute, () => tryValues(record, { [attribute]: value, ...others }, options, call));
  return andThen(mapInOrder(probes, run), (outcomes) => {
    const tell = (pass: boolean, evidence: string) => verdict(pass, call, infoOf(record).name, claim, evidence);
    const account = (index: number) => `${describe(probes[index]!, attribute)}. ${listErrors(outcomes[index]!)}`;
    const halted = outcomes.findIndex((outcome) => outcome.halted);
    // Rules that never ran prove neither the claim nor its opposite.
    if (halted >= 0) return tell(call.isNot, account(halted));
    const broken = probes.findIndex((probe, index) => !holds(probe, attribute, outcomes[index]!));
    if (broken >= 0) return tell(isInverted, account(broken));
    return tell(!isInverted, `All of this held:\n${probes.map((_, index) => account(index)).join('\n')}`);
  });
}
