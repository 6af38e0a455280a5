import { classInfo } from '../metadata/class-info.js';
import { addDeclarations, appending, removeDeclaration } from '../metadata/store.js';
import { misuse } from '../support/misuse.js';
import {
  classOf,
  isClass,
  isFunction,
  isInstance,
  isObject,
  toList,
  type AnyClass,
  type Fields,
  type OneOrMany,
} from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { hookCaller } from './callback-target.js';
import type { Observation } from './chain.js';
import { eventsOf, hookName, kindsOf } from './events.js';
import { RUNNER } from './in-runs.js';
import { attachTo, instanceObservers } from './instances.js';
import { forInstances, type CallbackDeclaration } from './runner.js';

const LOOKS_LIKE_A_HOOK = /^(before|around|after)[A-Z]/;

/**
 * Attaches an observer to classes and their subclasses, or to single records. Its methods named for hooks, such as
 * `afterSave(record, run)`, run after the model's own callbacks. Returns a function that detaches it.
 * @param observer An object, or a class to construct without arguments.
 */
export function observe(models: OneOrMany<AnyClass | object>, observer: object, ...surplus: []): () => void {
  refuseSurplus('observe', surplus);
  const targets = [...new Set(toList<object>(models))];
  if (
    targets.length === 0 ||
    !targets.every((target) => isClass(target) || isInstance(target)) ||
    !(isObject(observer) || isClass(observer))
  ) {
    misuse('observe', 'give a model class or an array of them, or instances, then the observer.');
  }
  const holder = isClass(observer) && hooksOf(observer).length === 0 ? new (observer as new () => object)() : observer;
  const name = isClass(holder) ? holder.name : classOf(holder).name;
  const hooks = hooksOf(holder);
  // An instance first and no hook second is most likely the two the wrong way round.
  if (hooks.length === 0 && !targets.every(isClass))
    misuse('observe', 'give a model class or a record first, then an observer with a hook method.');
  const classes = targets.map((target) => (isClass(target) ? target : classOf(target)));
  const ids = [observer, isClass(holder) ? holder : classOf(holder)];
  checkHooks(hooks, classes, `observe with ${name}`);

  const callbacksFor: Observation['callbacksFor'] = (event, kinds) =>
    kinds.flatMap((kind) => {
      const hook = hookName(kind, event);
      return hooks.includes(hook)
        ? {
            kind,
            where: `${name}.${hook}`,
            call: hookCaller(holder, hook),
            ids,
          }
        : [];
    });
  const observation: Observation & CallbackDeclaration = {
    kind: 'observer',
    isImplicit: true,
    runner: RUNNER,
    callbacksFor,
  };
  const detachers = targets.map((target) =>
    isClass(target) ? observeClass(target, observation) : observeInstance(target, observation, ids),
  );
  return () => detachers.forEach((detach) => detach());
}

function observeClass(Class: AnyClass, observation: Observation): () => void {
  appending(Class, () => addDeclarations(Class, { kind: 'class', key: '' }, [observation]));
  return () => removeDeclaration(Class, observation);
}

function observeInstance(record: object, observation: Observation, ids: readonly object[]): () => void {
  forInstances.runner = RUNNER;
  for (const id of ids) instanceObservers.add(id);
  return attachTo(record, observation);
}

function hooksOf(holder: object | null): string[] {
  if (!holder) return [];
  const own = Object.getOwnPropertyNames(holder).filter(
    (key) => LOOKS_LIKE_A_HOOK.test(key) && isFunction((holder as Fields)[key]),
  );
  return [...own, ...hooksOf(Object.getPrototypeOf(holder))];
}

function checkHooks(hooks: readonly string[], classes: readonly AnyClass[], where: string): void {
  const events = classes.flatMap((Class) => [...eventsOf(classInfo(Class))]);
  const known = new Set(
    events.flatMap(([event, definition]) => kindsOf(definition).map((kind) => hookName(kind, event))),
  );
  const stray = hooks.find((hook) => !known.has(hook));
  if (stray === undefined && hooks.length > 0) return;
  const problem = stray === undefined ? 'the observer has no hook method' : `${stray}() would never be called`;
  misuse(
    where,
    `${problem}. The hooks of ${classes.map(({ name }) => name).join(', ')} are: ${[...known].join(', ')}.`,
  );
}
