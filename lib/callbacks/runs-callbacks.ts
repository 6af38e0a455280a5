import type { Method } from '../metadata/declaration.js';
import type { Decorator } from '../metadata/decorator-types.js';
import { createDecorator } from '../metadata/decorator.js';
import { wrapMethod } from '../metadata/dialects.js';
import type { CallbackRunOptions } from '../run/options.js';
import { isThenable } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { classOf, isFunction, type Fields } from '../support/objects.js';
import { NAME } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { callbackRun, runEvent } from './run-callbacks.js';

type Invoke = (record: object, args: unknown[], options?: CallbackRunOptions) => unknown;

const invokers = new WeakMap<object, Invoke>();

/**
 * Runs an event's callbacks around each call of the method, which then gives `false` if one of them halts.
 * Callbacks are awaited if the method is `async`.
 */
export const RunsCallbacks = (event: string, ...surplus: []): Decorator => {
  refuseSurplus('@RunsCallbacks', surplus);
  return createDecorator('@RunsCallbacks', (use) => {
    if (use.kind !== 'method') misuse(use.where, 'it goes on a method.');
    if (!NAME[1](event)) misuse(use.where, "give the event's name.");
    wrapMethod(use, (method) => wrap(method, event, `Declare ${use.name} as async.`));
    return [];
  });
};

function wrap(method: Method, event: string, remedy: string): Method {
  const isAsync = Object.prototype.toString.call(method) === '[object AsyncFunction]';
  const inner = invokers.get(method);
  const start: Invoke = (record, args, options) => {
    const run = callbackRun(options, isAsync ? undefined : remedy);
    const action = () => {
      const result = inner ? inner(record, args, options) : method.apply(record, args);
      // The caller expects a promise anyway, so the rest of the chain may wait too.
      if (isThenable(result)) run.syncRemedy = undefined;
      return result;
    };
    return runEvent(record, event, action, run);
  };
  const invoke: Invoke = isAsync ? async (...call) => start(...call) : start;
  const wrapper: Method = isAsync
    ? async function (...args) {
        return start(this, args);
      }
    : function (...args) {
        return start(this, args);
      };
  invokers.set(wrapper, invoke);
  return Object.defineProperties(wrapper, { name: { value: method.name }, length: { value: method.length } });
}

type Methods<Model> = {
  [Key in keyof Model as Model[Key] extends (...args: never) => unknown ? Key : never]: Model[Key];
};

/**
 * Gives options to one call of a `@RunsCallbacks` method. Nothing is stored, so no other call is affected.
 * @example callWith(order, { skipCallbacks: 'notify' }).ship('express')
 */
export function callWith<Model extends object>(
  record: Model,
  options: CallbackRunOptions,
  ...surplus: []
): Methods<Model> {
  refuseSurplus('callWith', surplus);
  const methodFor = (_: object, key: string | symbol) => {
    const method = (record as Fields)[key];
    const invoke = isFunction(method) ? invokers.get(method) : undefined;
    return (...args: unknown[]) =>
      invoke
        ? invoke(record, args, options)
        : misuse('callWith', `${classOf(record).name}.${String(key)} has no @RunsCallbacks.`);
  };
  return new Proxy({}, { get: methodFor }) as Methods<Model>;
}
