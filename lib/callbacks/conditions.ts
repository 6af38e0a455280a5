import type { ClassInfo } from '../metadata/class-info.js';
import type { Handler, MemberName } from '../metadata/decorator-types.js';
import type { CallbackRun, Run } from '../run/run.js';
import { admit, isThenable, type MaybePromise, type Waiting } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isFunction, isString, toList, type OneOrMany } from '../support/objects.js';
import { NAMES, oneOrMany, type OptionTypes } from '../support/options.js';
import { namedCaller, type Caller } from './caller.js';

/** The name of a property, getter or method, or a function. */
export type Guard<Model = unknown, Name extends string = never, Run = CallbackRun> =
  MemberName<Model, Name> | Handler<[record: Model, run: Run]>;

/** The second array type adds no restriction; it lets TypeScript infer several names of private members. */
type Guards<Model, Name extends string, Run> =
  Guard<Model, Name, Run> | (readonly Guard<Model, Name, Run>[] & readonly (Name | Guard<Model, never, Run>)[]);

/** When a rule or a callback applies. */
export interface Conditions<Model = unknown, Name extends string = never, Run = CallbackRun> {
  /** Applies only where all of these are truthy. */
  readonly if?: Guards<Model, Name, Run>;
  /** Applies only where none of these is truthy. */
  readonly unless?: Guards<Model, Name, Run>;
  /** Applies only in these contexts. */
  readonly on?: OneOrMany<string>;
  /** Applies in every context but these. */
  readonly exceptOn?: OneOrMany<string>;
}

export type Condition = (record: object, run: Run) => MaybePromise<boolean>;

const GUARDS = oneOrMany(["a member's name or a function", (value) => isString(value) || isFunction(value)]);

export const GUARD_OPTIONS: OptionTypes = { if: GUARDS, unless: GUARDS };

export const CONDITION_OPTIONS: OptionTypes = { ...GUARD_OPTIONS, on: NAMES, exceptOn: NAMES };

export function checkConditions(where: string, { on, exceptOn }: Conditions): void {
  if (on !== undefined && toList(on).every((context) => toList(exceptOn).includes(context))) {
    misuse(where, 'it could never apply. Give "on" a name that is not in "exceptOn".');
  }
}

/** Undefined where there is nothing to ask. Contexts come first, and each guard is asked only if it still matters. */
export function conditionOf(options: Conditions, info: ClassInfo, where: string): Condition | undefined {
  const guard =
    (wanted: boolean) =>
    (given: Guard): Condition => {
      const call = isString(given) ? namedCaller(given, info, where) : (given as Caller);
      return (record, run) => holdsFor(call(record, run), wanted, run, where);
    };
  return allOf([
    contextCondition(options),
    ...toList(options.if).map(guard(true)),
    ...toList(options.unless).map(guard(false)),
  ]);
}

export const allOf = (conditions: readonly (Condition | undefined)[]): Condition | undefined =>
  conditions.reduce((first, second) => (first && second ? both(first, second) : (first ?? second)), undefined);

const both =
  (first: Condition, second: Condition): Condition =>
  (record, run) => {
    const holds = first(record, run);
    return holds === true ? second(record, run) : holds && holds.then((late) => late && second(record, run));
  };

const isInContext = (context: OneOrMany<string> | undefined, names: readonly string[]): boolean =>
  typeof context === 'string' ? names.includes(context) : !!context?.some((name) => names.includes(name));

/** Whether `on` and `exceptOn` let something apply. */
export function contextTest({ on, exceptOn }: Conditions): (context: OneOrMany<string> | undefined) => boolean {
  const [wanted, unwanted] = [on && toList(on), exceptOn && toList(exceptOn)];
  return (context) => (!wanted || isInContext(context, wanted)) && !(unwanted && isInContext(context, unwanted));
}

function contextCondition(options: Conditions): Condition | undefined {
  const holdsIn = contextTest(options);
  return (options.on ?? options.exceptOn) === undefined ? undefined : (_, run) => holdsIn(run.settings.context);
}

/** Whether a guard's answer is the one wanted. */
export const holdsFor = (answer: unknown, wanted: boolean, run: Waiting, where: string): MaybePromise<boolean> =>
  isThenable(answer)
    ? (admit(answer, run, `A guard of ${where}`) as Promise<unknown>).then((late) => !!late === wanted)
    : !!answer === wanted;
