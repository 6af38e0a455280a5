import { attributesOf } from '../attributes/attribute-info.js';
import type { Plan } from '../plan/plan.js';
import type { Visit } from '../run/visit.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { finishStep, isGuarded, type Step } from '../validators/step.js';
import { walkAfter, walkStep } from '../walker/steps.js';
import { appliesSource, memberSource } from './guards.js';
import { descentSource } from './passes.js';
import { anyTrue, member, Source } from './source.js';
import { anySurely } from './surely.js';

/** Takes all of a plan's steps on the visit's record. */
export type StepsFunction = (visit: Visit) => MaybePromise<void>;

/**
 * The walker's loop, unrolled, with each step's conditions in front of its check. At a promise, or where a later step might
 * have to be skipped, the walker takes over.
 */
export function compileSteps(plan: Plan): StepsFunction | undefined {
  const source = new Source();
  const lines = plan.steps.map((step, index) => (step.check ? stepSource(source, plan, step, index) : ''));
  return source.build('visit', `const {record,run}=visit,{settings}=run;let v,values,outcome;${lines.join('\n')}`);
}

function stepSource(source: Source, plan: Plan, step: Step, index: number): string {
  const { attribute, applies } = step;
  const goOn = (pending: MaybePromise<void>, visit: Visit) =>
    pending || visit.rejected || visit.run.isStopped ? walkAfter(pending, plan, visit, index) : true;
  const afterCheck = (visit: Visit, outcome: unknown, value: unknown) =>
    goOn(finishStep(visit, step, outcome, value), visit);
  const afterGuard = (visit: Visit, holds: MaybePromise<boolean>) => goOn(walkStep(visit, step, holds), visit);

  const label = source.name('step');
  const take = `v=${attribute === undefined ? 'undefined' : member('record', attribute)};
    ${label}:{
      ${shortcutSource(source, plan, step, `break ${label};`)}
      visit.source=${source.ref(step)};visit.value=v;
      ${checkSource(source, plan, step)}
      if(outcome===undefined&&run.queued===undefined&&!run.isStopped)visit.source=undefined;
      else if((outcome=${source.ref(afterCheck)}(visit,outcome,v))!==true)return outcome;
    }`;
  if (!applies) return take;
  return `${appliesSource(source, plan, step)}
    if(outcome===true&&!run.isStopped){${take}}
    else if((outcome!==false||run.isStopped)&&(outcome=${source.ref(afterGuard)}(visit,outcome))!==true)return outcome;`;
}

/** Statements that put into `outcome` what the step's check gives for `v`. */
function checkSource(source: Source, plan: Plan, { check, method }: Step): string {
  const asWalked = `outcome=${source.ref(check)}(v,record,run);`;
  const named = memberSource(plan, method?.name);
  if (!named) return asWalked;
  return `if(typeof(outcome=${named})!=="function")${asWalked}
    else if((outcome=outcome.call(record,run,undefined))!==undefined)outcome=${source.ref(method!.outcomeOf)}(outcome);`;
}

/** Runs `skip` where the check would have nothing to say. */
function shortcutSource(source: Source, plan: Plan, step: Step, skip: string): string {
  const { role, attribute, surely, passes } = step;
  if (role !== 'descent') {
    const isSure = surely.some(({ is }) => is !== 'undefined' && is !== 'null') ? undefined : passes;
    return `if${anyTrue([anySurely(source, surely, 'v'), isSure && `${source.ref(isSure)}(v,record)`])}${skip}`;
  }
  if (isGuarded(step)) return '';
  const label = source.name('descent');
  const spot = { record: 'record', depth: 'visit.depth', doubt: `break ${label};`, partial: false };
  return `const records=v;
    ${label}:if(run.reading===undefined&&settings.shownContext===undefined){
      let v=records;values=run.values;
      ${descentSource(source, plan, attributesOf(plan.info).get(attribute!)!.type!, spot)}
      if(values<=settings.maxValues){run.values=values;${skip}}
    }`;
}
