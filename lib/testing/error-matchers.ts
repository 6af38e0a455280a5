import { attributesOf } from '../attributes/attribute-info.js';
import { locate } from '../errors/locate.js';
import type { Details } from '../messages/draft.js';
import { trailOf, type Place } from '../messages/place.js';
import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import { checkMember, infoOf } from '../model/members.js';
import { andThen, type MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isInstance, isObject, isString } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import {
  isResult,
  MATCHER_OPTIONS,
  recordOf,
  tryValues,
  type Call,
  type MatcherOptions,
  type Outcome,
} from './trial.js';
import { listErrors, verdict, type Verdict } from './verdict.js';

/** Options of `toHaveErrorOn`. */
export interface ErrorMatcherOptions extends MatcherOptions {
  /** Details that the error must have, such as `{ count: 3 }`. */
  readonly details?: Details;
}

/** Calls `judge` with a result as it is, or with that of validating a record. */
function judgeOutcome(
  call: Call,
  subject: unknown,
  options: MatcherOptions,
  judge: (outcome: Outcome, name: string, record: unknown) => Verdict,
): MaybePromise<Verdict> {
  if (isResult(subject)) {
    if (Object.keys(options).length > 0)
      misuse(call.name, 'a result is past validating. Give the options to validate or parse.');
    return judge(subject, 'the result', subject.value);
  }
  const record = recordOf(subject, call);
  return andThen(tryValues(record, {}, options, call), (outcome) => judge(outcome, infoOf(record).name, record));
}

export const toBeValid = (call: Call, subject: unknown, options?: MatcherOptions): MaybePromise<Verdict> =>
  judgeOutcome(call, subject, checkOptions(call.name, options, MATCHER_OPTIONS), (outcome, name) =>
    verdict(outcome.valid, call, name, 'to be valid', listErrors(outcome)),
  );

export function toHaveErrorOn(
  call: Call,
  subject: unknown,
  attribute: string,
  code?: string,
  given?: ErrorMatcherOptions,
): MaybePromise<Verdict> {
  if (!isString(attribute) || (code !== undefined && !isString(code)))
    misuse(call.name, 'give an attribute, then a code, a message or undefined, then the options.');
  const { details, ...options } = checkOptions(call.name, given, {
    ...MATCHER_OPTIONS,
    details: ['an object', isObject],
  });
  const wanted = [code && `"${code}"`, details && `with ${describe(details)}`].filter(Boolean);
  const claim = ['to have an error', ...wanted, `on ${attribute}`].join(' ');
  return judgeOutcome(call, subject, options, (outcome, name, record) => {
    const isFound = outcome.errors.where(attribute, code, details).length > 0;
    if (!outcome.errors.has(attribute) && isInstance(record)) checkPath(record, attribute, call.name);
    // Rules that never ran are no proof that there is no such error.
    return verdict(isFound || (outcome.halted && call.isNot), call, name, claim, listErrors(outcome));
  });
}

const describe = (details: Details): string =>
  Object.entries(details)
    .map(([key, value]) => `${key} ${String(value)}`)
    .join(', ');

/** Under `.not`, a misspelt attribute would always pass. */
function checkPath(record: object, attribute: string, where: string): void {
  const [first, ...rest] = trailOf(locate(attribute, undefined, infoOf(record)).place);
  if (first?.attribute === undefined) return;
  checkMember(record, first.attribute, where);
  if (!leadsOn(infoOf(record), first.attribute, rest))
    misuse(where, `"${attribute}" is no declared attribute of a nested class. Correct the path.`);
}

function leadsOn(info: ClassInfo, name: string, rest: readonly Place[]): boolean {
  let type = attributesOf(info).get(name)?.type;
  let index = 0;
  for (; type?.element && index < rest.length; index++) type = type.element;
  const next = rest[index]?.attribute;
  if (next === undefined || !type?.classes || next === type.discriminator) return true;
  return type.classes
    .map(classInfo)
    .some((nested) => nested.attributes.has(next) && leadsOn(nested, next, rest.slice(index + 1)));
}
