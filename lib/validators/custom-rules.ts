import { memberCaller, methodNameOf } from '../callbacks/caller.js';
import { INVALID, type Failure } from '../errors/failure.js';
import type { ClassInfo } from '../metadata/class-info.js';
import type { AnyContext, Decorator, Handler, RecordAt, ValueAt } from '../metadata/decorator-types.js';
import { attributeOf, createDecorator, methodReader, refuseUncalled, type Use } from '../metadata/decorator.js';
import type { Run } from '../run/run.js';
import { isNil } from '../support/blank.js';
import { isThenable } from '../support/maybe-async.js';
import { DefinitionError, misuse } from '../support/misuse.js';
import { isFunction, isPlainObject, isString, type AnyClass, type Fields } from '../support/objects.js';
import { BOOLEAN } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import type { CommonOptions, RecordRuleOptions } from './common-options.js';
import { declareRule, type Check, type Verdict } from './rule.js';

type RecordRule<Model> = Handler<[record: Model, run: Run]>;

/** Such rules speak through `run.errors`. What they return matters only if it is a promise or a `failure()`. */
const failureIn = (result: unknown): Failure | PromiseLike<Failure | undefined> | undefined =>
  isThenable(result)
    ? result.then(failureIn)
    : isPlainObject(result) && isString(result.code)
      ? (result as Fields & Failure)
      : undefined;

const ruleOf = (kind: string, check: Check) => ({ kind, check: () => check });

function checkFunction<Fn>(use: Use, fn: Fn): Fn {
  if (!isFunction(fn)) misuse(use.where, 'give a function first.');
  return fn;
}

/** Options of `@Validate`. */
export interface ValidateRuleOptions<Model = unknown, Name extends string = never> extends RecordRuleOptions<
  Model,
  Name
> {
  /** Runs it ahead of all other rules, inherited ones included. */
  readonly prepend?: boolean;
}

/**
 * A rule about the whole record, which adds to `run.errors`: a method `(run)`, or on a class a function `(record, run)`.
 * @example \@Validate() hasOneHome({ errors }: Run) { if (!this.home) errors.add('addresses', 'needs a home address'); }
 */
export function Validate<Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
  ruleOrOptions?:
    | (Target extends AnyClass ? never : ValidateRuleOptions<RecordAt<Target, Context>, Name>)
    | RecordRule<RecordAt<Target, Context>>,
  options?: ValidateRuleOptions<RecordAt<Target, Context>, Name>,
  ...surplus: []
): Decorator<Target, Context> {
  const declare = (use: Use) => {
    const isMethod = use.kind === 'method';
    if (!isMethod && use.kind !== 'class')
      misuse(use.where, 'it goes on a method or a class. For a property, use @ValidatesEach or @Satisfies.');
    if (isMethod && options !== undefined) misuse(use.where, 'on a method it takes options alone.');
    const call = isMethod ? memberCaller(methodReader(use)) : (checkFunction(use, ruleOrOptions) as RecordRule<object>);
    const check: Check = (_, record, run) => failureIn(call(record, run));
    const definition = { ...ruleOf('validate', check), options: { prepend: BOOLEAN } };
    const rule = declareRule(definition, use, isMethod ? ruleOrOptions : options, undefined);
    const step = (info: ClassInfo) => ({
      ...rule.step(info),
      method: { name: methodNameOf(use), outcomeOf: failureIn },
    });
    return [{ ...rule, step, isPrepended: rule.validator.options.prepend === true }];
  };
  refuseUncalled('@Validate', options);
  refuseSurplus('@Validate', surplus);
  return createDecorator('@Validate', declare, true);
}

/** A one-off rule about a property: a function `(record, attribute, value, run)` that adds to `run.errors`. */
export function ValidatesEach<Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
  rule: Handler<
    [record: RecordAt<Target, Context>, attribute: string, value: ValueAt<Target, Context> | undefined, run: Run]
  >,
  options?: CommonOptions<RecordAt<Target, Context>, Name>,
  ...surplus: []
): Decorator<Target, Context> {
  refuseSurplus('@ValidatesEach', surplus);
  const declare = (use: Use) => {
    const attribute = attributeOf(use);
    const call = checkFunction(use, rule) as Handler<unknown[]>;
    const check: Check = (value, record, run) => failureIn(call(record, attribute, value, run));
    return [declareRule(ruleOf('block', check), use, options, attribute)];
  };
  return createDecorator('@ValidatesEach', declare, true);
}

/** Options of `@Satisfies`. */
export interface SatisfiesOptions<Model = unknown, Name extends string = never> extends CommonOptions<Model, Name> {
  /** Whether the predicate gets the record and the run after the value, whichever kind of function it is. */
  readonly withRecord?: boolean;
}

/**
 * Gives `invalid` unless the predicate is truthy. An arrow function gets `(value, record, run)`. A `function`, bound or
 * not, gets the value alone and the record as `this`, since a library's check would take a second argument for its options.
 * @example \@Satisfies(isISBN); \@Satisfies((end, trip) => end > trip.start)
 */
export function Satisfies<Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
  predicate: Handler<
    [
      value: unknown extends ValueAt<Target, Context> ? unknown : NonNullable<ValueAt<Target, Context>>,
      record: RecordAt<Target, Context>,
      run: Run,
    ]
  >,
  options?: SatisfiesOptions<RecordAt<Target, Context>, Name>,
  ...surplus: []
): Decorator<Target, Context> {
  refuseSurplus('@Satisfies', surplus);
  const declare = (use: Use) => {
    const check = predicateCheck(checkFunction(use, predicate) as Handler<unknown[]>, options?.withRecord, use.where);
    return [
      declareRule({ ...ruleOf('satisfies', check), options: { withRecord: BOOLEAN } }, use, options, attributeOf(use)),
    ];
  };
  return createDecorator('@Satisfies', declare, true);
}

function predicateCheck(predicate: Handler<unknown[]>, withRecord: boolean | undefined, where: string): Check {
  const isBound = withRecord === undefined && predicate.name.startsWith('bound ');
  const takesValueAlone = !(withRecord ?? !(isBound || Object.hasOwn(predicate, 'prototype')));
  const judge = (answer: unknown) => (answer ? undefined : INVALID);
  const ask = (isAlone: boolean, value: unknown, record: object, run: Run): Verdict | PromiseLike<Verdict> => {
    const recover = (error: unknown) => {
      const { name, message } = (error ?? {}) as Partial<Error>;
      // Tripping over nil, or the `validator` package's refusal of what is no text, is the data's fault.
      if (name === 'TypeError' && ((isNil(value) && !(isBound && isAlone)) || message?.startsWith('Expected a string')))
        return INVALID;
      if (name !== 'TypeError' || !isAlone) throw error;
      // A bound method of the application's own may well want the record.
      if (isBound && (predicate.length > 1 || isNil(value))) return ask(false, value, record, run);
      if (predicate.length < 2) throw error;
      const problem =
        'a `function` gets the value alone. Use an arrow function, or withRecord: true, to get the record too.';
      throw new DefinitionError(`${where}: ${problem}`, { cause: error });
    };
    try {
      const answer = isAlone ? predicate.call(record, value) : predicate(value, record, run);
      return isThenable(answer) ? answer.then(judge, recover) : judge(answer);
    } catch (error) {
      return recover(error);
    }
  };
  return (value, record, run) => ask(takesValueAlone, value, record, run);
}
