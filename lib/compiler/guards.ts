import { contextTest, holdsFor, type Conditions } from '../callbacks/conditions.js';
import type { Plan } from '../plan/plan.js';
import { isString, memberDescriptor, toList } from '../support/objects.js';
import type { Step } from '../validators/step.js';
import { allTrue, anyTrue, member, type Source } from './source.js';

/** Looks up a field or a method, which, unlike a getter, cannot notice being looked up twice. */
export const memberSource = ({ info }: Plan, name: string | undefined): string | undefined =>
  name !== undefined && !memberDescriptor(info.Class, name)?.get ? member('record', name) : undefined;

/** An expression that tells whether `on` and `exceptOn` let a step apply. */
export function contextSource(source: Source, conditions: Conditions): string {
  const { on, exceptOn } = conditions;
  if ((on ?? exceptOn) === undefined) return 'true';
  const isAmong = (names: Conditions['on']) =>
    anyTrue(toList(names).map((name) => `settings.context===${source.ref(name)}`));
  const forOne = allTrue([on !== undefined && isAmong(on), `!${isAmong(exceptOn)}`]);
  return `(typeof settings.context!=="object"?${forOne}:${source.ref(contextTest(conditions))}(settings.context))`;
}

/** Statements that put into `outcome` what `step.applies` gives. A rule's only guard is called in place. */
export function appliesSource(source: Source, plan: Plan, { role, options, applies, where }: Step): string {
  const asWalked = `outcome=${source.ref(applies)}(record,run);`;
  const [guard, ...further] = [...toList(options.if), ...toList(options.unless)];
  if (role !== 'rule' || further.length > 0) return asWalked;
  const inContext = `if(outcome=${contextSource(source, options)})`;
  if (guard === undefined) return `${inContext};`;
  const wanted = toList(options.if).length > 0;
  const judge = `outcome=typeof outcome==="boolean"?outcome===${wanted}:${source.ref(holdsFor)}(outcome,${wanted},run,${source.ref(where)});`;
  if (!isString(guard)) return `${inContext}{outcome=${source.ref(guard)}(record,run);${judge}}`;
  const named = memberSource(plan, guard);
  if (!named) return asWalked;
  // Whether a member may be missing is for the walker to say.
  return `${inContext}{
    if((outcome=${named})===undefined)${asWalked}
    else{if(typeof outcome==="function")outcome=outcome.call(record,run,undefined);${judge}}
  }`;
}
