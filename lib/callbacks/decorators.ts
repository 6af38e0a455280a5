import type { ClassInfo } from '../metadata/class-info.js';
import type { AnyContext, Decorator, Given, Handler, RecordAt } from '../metadata/decorator-types.js';
import {
  createDecorator,
  methodReader,
  refuseUncalled,
  requireClass,
  whereIn,
  type Use,
} from '../metadata/decorator.js';
import type { CallbackRun } from '../run/run.js';
import { capitalize } from '../support/inflection.js';
import { misuse } from '../support/misuse.js';
import { isString } from '../support/objects.js';
import { BOOLEAN, checkOptions, NAME, oneOf, oneOrMany } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { callerOf } from './callback-target.js';
import { memberCaller, methodNameOf } from './caller.js';
import type { Callback, QueueEdit } from './chain.js';
import {
  allOf,
  checkConditions,
  CONDITION_OPTIONS,
  conditionOf,
  GUARD_OPTIONS,
  type Conditions,
} from './conditions.js';
import { hookName, KINDS, type CallbackKind } from './events.js';
import { RUNNER } from './in-runs.js';
import type { CallbackDeclaration } from './runner.js';

/** Options of a callback. */
export interface CallbackOptions<Model = unknown, Name extends string = never> extends Conditions<Model, Name> {
  /** Puts it at the front of the queue, ahead of inherited callbacks. */
  readonly prepend?: boolean;
}

/** Runs the rest of the chain and gives the action's result, or `false` if it was halted. Await it in an async chain. */
export type Next = () => unknown;

type Pascal<Name extends string> = Name extends `${infer Word}${'_' | '-'}${infer Rest}`
  ? `${Capitalize<Word>}${Pascal<Rest>}`
  : Capitalize<Name>;

type HookHolder<Hook extends string> = { readonly [Key in Hook]: (...args: never) => unknown };

/** The options, on a method; on a class, a function or an object or class with a method such as `beforeSave`. */
type OptionsOrCallback<Kind extends CallbackKind, Event extends string, Model, Name extends string> =
  | CallbackOptions<Model, Name>
  | Handler<Kind extends 'around' ? [record: Model, next: Next, run: CallbackRun] : [record: Model, run: CallbackRun]>
  | (string extends Event
      ? object
      : HookHolder<`${Kind}${Pascal<Event>}`> | (new () => HookHolder<`${Kind}${Pascal<Event>}`>));

/** Makes a callback decorator for the event that it is given. */
export type CallbackDecorator<Kind extends CallbackKind> = <
  Event extends string,
  Target = unknown,
  Context extends AnyContext = AnyContext,
  Name extends string = never,
>(
  event: Event,
  optionsOrCallback?: OptionsOrCallback<Kind, Given<Event>, RecordAt<Target, Context>, Name>,
  options?: CallbackOptions<RecordAt<Target, Context>, Name>,
) => Decorator<Target, Context>;

/** Makes a callback decorator for one event. */
export type EventDecorator<Kind extends CallbackKind, Event extends string> = <
  Target = unknown,
  Context extends AnyContext = AnyContext,
  Name extends string = never,
>(
  optionsOrCallback?: OptionsOrCallback<Kind, Event, RecordAt<Target, Context>, Name>,
  options?: CallbackOptions<RecordAt<Target, Context>, Name>,
) => Decorator<Target, Context>;

const OPTIONS = { ...CONDITION_OPTIONS, prepend: BOOLEAN };

const CHANGES = oneOrMany(oneOf('create', 'update', 'destroy', 'save'));
const TRANSACTION_CONTEXTS = { on: CHANGES, exceptOn: CHANGES };

const pick = (shared: object) => Object.fromEntries(Object.entries(shared).filter(([key]) => key in OPTIONS));

function declareCallback(use: Use, kind: CallbackKind, event: string, first: unknown, second: unknown): QueueEdit {
  const isMethod = use.kind === 'method';
  if (!isMethod && use.kind !== 'class') misuse(use.where, 'it goes on a method, or on the class with a function.');
  if (!NAME[1](event)) misuse(use.where, "give the event's name.");
  if (isMethod && second !== undefined) misuse(use.where, 'on a method it takes options alone.');
  const options: CallbackOptions = {
    ...pick(use.shared),
    ...checkOptions(use.where, (isMethod ? first : second) as object, OPTIONS),
  };
  checkConditions(use.where, options);
  if (event === 'commit' || event === 'rollback')
    checkOptions(use.where, { on: options.on, exceptOn: options.exceptOn }, TRANSACTION_CONTEXTS);
  const call = isMethod ? memberCaller(methodReader(use)) : callerOf(first, hookName(kind, event), use.where);
  const id = isMethod ? use.key : first;
  // A subclass's #private method of the same name is another method.
  const isReplaced = (other: Callback) => isMethod && !use.readPrivate && other.kind === kind && other.ids.includes(id);
  return queueEdit(use, kind, event, (queue, info, where) => {
    const callback: Callback = {
      kind,
      where,
      call,
      method: methodNameOf(use),
      ids: [id],
      applies: conditionOf(options, info, where),
    };
    const others = queue.filter((other) => !isReplaced(other));
    return options.prepend ? [callback, ...others] : [...others, callback];
  });
}

function queueEdit(
  use: Use,
  callbackKind: CallbackKind,
  event: string,
  edit: (queue: readonly Callback[], info: ClassInfo, where: string) => Callback[],
): QueueEdit & CallbackDeclaration {
  const where = (info: ClassInfo) => whereIn(use, info.name);
  return {
    kind: 'callback',
    runner: RUNNER,
    event,
    callbackKind,
    where,
    edit: (queue, info) => edit(queue, info, where(info)),
  };
}

function callbackDecorator(title: string, kind: CallbackKind, event: string, [first, second, ...surplus]: unknown[]) {
  refuseUncalled(title, second);
  refuseSurplus(title, surplus);
  return createDecorator(title, (use) => [declareCallback(use, kind, event, first, second)], true);
}

const forAnyEvent =
  <Kind extends CallbackKind>(kind: Kind): CallbackDecorator<Kind> =>
  (event, ...args) =>
    callbackDecorator(`@${capitalize(kind)}`, kind, event, args);

export const forEvent =
  <Kind extends CallbackKind, Event extends string>(kind: Kind, event: Event): EventDecorator<Kind, Event> =>
  (...args) =>
    callbackDecorator(`@${capitalize(hookName(kind, event))}`, kind, event, args);

/** Runs a method `(run)`, or on a class a function `(record, run)`, before an event's action. `abort()` halts. */
export const Before = /* @__PURE__ */ forAnyEvent('before');

/** Wraps the rest of the chain in a method `(next, run)`, or on a class a function `(record, next, run)`. Not calling `next` halts. */
export const Around = /* @__PURE__ */ forAnyEvent('around');

/** Runs a method `(run)`, or on a class a function `(record, run)`, once an event's action has succeeded. */
export const After = /* @__PURE__ */ forAnyEvent('after');

/**
 * Drops an inherited callback from this class and its subclasses: always, or only `if` or `unless` a guard holds.
 * @example \@SkipCallback('after', 'save', 'sendWelcomeMail', { if: 'imported' })
 */
export function SkipCallback<Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
  kind: CallbackKind,
  event: string,
  callback: string | object,
  options?: Pick<Conditions<RecordAt<Target, Context>, Name>, 'if' | 'unless'>,
  ...surplus: []
): Decorator<Target, Context> {
  refuseSurplus('@SkipCallback', surplus);
  return createDecorator('@SkipCallback', (use) => {
    requireClass(use);
    if (!KINDS.includes(kind)) misuse(use.where, 'give the kind first: "before", "around" or "after".');
    const guards = checkOptions(use.where, options as Conditions | undefined, GUARD_OPTIONS);
    const isTarget = (other: Callback) => other.kind === kind && other.ids.includes(callback);
    const edit = queueEdit(use, kind, event, (queue, info, where) => {
      if (!queue.some(isTarget))
        misuse(
          where,
          `there is no ${kind} "${event}" callback ${isString(callback) ? `"${callback}"` : 'like the one given'} to skip.`,
        );
      const stillApplies = conditionOf({ if: guards.unless, unless: guards.if }, info, where);
      if (!stillApplies) return queue.filter((other) => !isTarget(other));
      return queue.map((other) =>
        isTarget(other) ? { ...other, applies: allOf([other.applies, stillApplies]) } : other,
      );
    });
    return [edit];
  });
}
