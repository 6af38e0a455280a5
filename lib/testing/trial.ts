import { ENGINE } from '../engine/engine-options.js';
import type { Result } from '../engine/result.js';
import { runValidate, validateSettings } from '../engine/validate.js';
import type { ValidatorEngine } from '../engine/validator-engine.js';
import { Errors } from '../errors/errors.js';
import { StrictValidationFailed } from '../errors/strict.js';
import { messageOf } from '../messages/wording.js';
import { forgetRefused } from '../model/refused-input.js';
import { settingsOf } from '../model/run-model.js';
import { Snapshot } from '../model/snapshot.js';
import { preserveState } from '../model/state.js';
import { VALIDATE_OPTIONS, type ValidateOptions } from '../run/options.js';
import { andThen, attempt, type MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isClass, isInstance, type Fields } from '../support/objects.js';
import type { OptionTypes } from '../support/options.js';

/** The options of `validate`, which every matcher takes. */
export interface MatcherOptions extends ValidateOptions {
  /** Gives the defaults. A Model's own engine does so otherwise. */
  readonly engine?: ValidatorEngine;
}

export const MATCHER_OPTIONS: OptionTypes = { ...VALIDATE_OPTIONS, engine: ENGINE };

/** One use of a matcher. */
export interface Call {
  readonly name: string;
  readonly isNot: boolean;
  /** Undefined where promises are awaited. */
  readonly syncRemedy: string | undefined;
}

export type Outcome = Pick<Result<unknown>, 'valid' | 'errors' | 'halted'>;

export const isResult = (subject: unknown): subject is Result<unknown> =>
  isInstance(subject) && 'orThrow' in subject && 'valid' in subject && subject.errors instanceof Errors;

export function recordOf(subject: unknown, { name }: Call): Fields {
  const record: unknown = isClass(subject) ? new (subject as new () => object)() : subject;
  if (!isInstance(record) || isResult(record))
    misuse(name, 'give expect() a decorated class, or an instance of one. Await a promise first.');
  return record;
}

/** Does `work`, then puts back all that it changed in the objects: normalisers and callbacks write to them. */
export function leavingAsFound<T>(objects: readonly object[], work: () => MaybePromise<T>): MaybePromise<T> {
  const snapshots = objects.map((object) => [object, new Snapshot(object)] as const);
  const states = snapshots.flatMap(([, snapshot]) => snapshot.objects).map(preserveState);
  const putBack = () => {
    for (const [object, snapshot] of snapshots) snapshot.rewind(object);
    for (const restoreState of states) restoreState();
  };
  return attempt(
    () => andThen(work(), (result) => (putBack(), result)),
    (error) => {
      putBack();
      throw error;
    },
  );
}

/** Validates the record as it would be with these values. */
export function tryValues(
  record: Fields,
  values: Fields,
  { engine, ...options }: MatcherOptions,
  call: Call,
): MaybePromise<Outcome> {
  // An engine that stops early would hide the error that is looked for.
  const settings = validateSettings(engine?.settings ?? settingsOf(record), { stopAtFirstError: false, ...options });
  return leavingAsFound([record, values], () => {
    forgetRefused(record, Object.keys(values));
    Object.assign(record, values);
    return andThen(runValidate(record, settings, call.syncRemedy), settle);
  });
}

/** Messages are built when read, from the record: so before it is put back. */
function settle({ valid, halted, errors }: Outcome): Outcome {
  const settled = new Errors();
  for (const draft of Errors.ownerOf(errors).entries())
    Errors.ownerOf(settled).add({ ...draft, text: messageOf(draft) });
  return { valid, halted, errors: settled };
}

/** A strict rule on the attribute refuses a value as any other rule does. */
export const catchingStrict = (attribute: string, run: () => MaybePromise<Outcome>): MaybePromise<Outcome> =>
  attempt(run, (thrown) => {
    if (!(thrown instanceof StrictValidationFailed) || thrown.error?.path[0] !== attribute) throw thrown;
    return { valid: false, halted: false, errors: new Errors().merge([thrown.error]) };
  });
