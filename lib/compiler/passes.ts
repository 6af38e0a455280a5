import { attributesOf } from '../attributes/attribute-info.js';
import { observationsOf, observedInstances } from '../callbacks/instances.js';
import { classInfo } from '../metadata/class-info.js';
import { planOf, type Plan } from '../plan/plan.js';
import type { Settings } from '../run/settings.js';
import { findDescriptor, isArray } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { isGuarded, type Step } from '../validators/step.js';
import type { Surely } from '../validators/surely.js';
import { contextSource } from './guards.js';
import { allTrue, anyTrue, member, Source, usualFirst } from './source.js';
import { acceptsSource, anySurely, surelySource } from './surely.js';

// Code that makes sure of a record without a run. It calls no code of the user's, so at the first doubt it can give up
// unnoticed, and the steps are then taken in full. It needs the variables `settings`, `v` and `values`.

/** Where a record stands in generated code. */
export interface Spot {
  readonly record: string;
  readonly depth: string;
  /** The statement that gives up. */
  readonly doubt: string;
  readonly partial: boolean;
  /** Of a record that has just been read: the variable with an attribute's input. Its children have seen to themselves. */
  readonly inputOf?: (attribute: string) => string | undefined;
}

/** False where every check of a record runs code of the user's. */
export const mayBeSure = ({ info, preludes, callbacks, steps }: Plan): boolean =>
  preludes.length === 0 &&
  !callbacks &&
  [...info.attributes].every((name) => !findDescriptor(info.Class.prototype, name)) &&
  steps.every((step) => !isGuarded(step) && (step.role !== 'rule' || !!step.passes || step.surely.length > 0));

export function passesSource(source: Source, plan: Plan, spot: Spot): string {
  const { record, doubt, inputOf } = spot;
  if (!mayBeSure(plan)) return doubt;
  const checked = plan.steps.filter(({ check }) => check);
  const variables = new Map(
    checked.flatMap(({ attribute }) => attribute ?? []).map((name) => [name, source.name('a')]),
  );
  const wasSent = (name: string) =>
    spot.partial || plan.optional.includes(name)
      ? `${inputOf ? (inputOf(name) ?? 'undefined') : member(record, name)}!==undefined`
      : 'true';
  const tests = checked.map((step) => {
    const { attribute, attributes, options } = step;
    const applies = allTrue([
      attributes.length > 0 && anyTrue(attributes.map(wasSent)),
      step.applies && contextSource(source, options),
    ]);
    const value = variables.get(attribute!) ?? 'undefined';
    const usual = spot.partial || step.applies ? undefined : usualCondition(plan, step);
    return {
      usual: usual && surelySource(source, usual, value),
      code: `if${applies}{v=${value};${stepSource(source, plan, step, spot)}}`,
    };
  });
  const isObserved = `${source.ref(observedInstances)}.count!==0&&${source.ref(observationsOf)}(${record}).length>0`;
  const reads = [...variables].map(([name, variable]) => `const ${variable}=${member(record, name)};`);
  return `if(${isObserved})${doubt}${reads.join('')}${usualFirst(tests)}`;
}

/** The condition that fits the attribute's type, if it is cheap enough to be tested twice. */
function usualCondition({ info, optional }: Plan, { attribute, surely }: Step): Surely | undefined {
  const type =
    attribute === undefined || optional.includes(attribute) ? undefined : attributesOf(info).get(attribute)!.type?.name;
  const fits = ({ is }: Surely) => is === type || is === 'given' || (is === 'number' && type === 'integer');
  return type === undefined ? undefined : surely.find((each) => fits(each) && !each.pattern);
}

function stepSource(source: Source, plan: Plan, step: Step, spot: Spot): string {
  const { record, doubt, inputOf } = spot;
  const { attribute, role, surely, passes } = step;
  const type = attribute === undefined ? undefined : attributesOf(plan.info).get(attribute)!.type;
  if (role === 'descent' && !inputOf) return descentSource(source, plan, type!, spot);
  const isSure = anyTrue([
    anySurely(source, surely, 'v'),
    passes && `${source.ref(passes)}(v,${record})`,
    role === 'descent' && `${inputOf!(attribute!)}!==undefined||v==null||${source.ref(isArray)}(v)&&v.length===0`,
    // Whether it is a record, the descent finds out.
    role === 'type' && !plan.parsed && type?.name === 'nested' && 'v!=null',
  ]);
  const isList = role === 'type' && !plan.parsed && type?.name === 'list';
  return `if(!${isSure}){${isList ? listSource(source, type.element!, spot) : doubt}}`;
}

function listSource(source: Source, { name, scalar }: AttributeType, { depth, doubt }: Spot): string {
  if (!scalar && name !== 'nested') return doubt;
  return `if(!${source.ref(isArray)}(v)||${depth}>=settings.maxDepth||(values+=v.length)>settings.maxValues)${doubt}
    ${scalar ? `for(let i=0;i<v.length;i++){const e=v[i];if(!${acceptsSource(source, scalar, 'e')})${doubt}}` : ''}`;
}

/** Makes sure of the records in `v`, if they hold no further ones. */
export function descentSource(source: Source, { parsed }: Plan, type: AttributeType, spot: Spot): string {
  const { doubt } = spot;
  const isList = type.name === 'list';
  const { name, classes } = isList ? type.element! : type;
  const child = name === 'nested' ? planOf(classInfo(classes![0]!), parsed) : undefined;
  if (!child || child.isTracked || (parsed && child.optional.length > 0)) return `if(v!=null)${doubt}`;
  const depth = `${spot.depth}+${isList ? 2 : 1}`;
  const Class = source.ref(child.info.Class);
  const one = `if(child?.constructor!==${Class}||!(child instanceof ${Class}))${doubt}
    ${passesSource(source, child, { record: 'child', depth, doubt, partial: spot.partial && !isList })}`;
  const all = isList
    ? `if(!${source.ref(isArray)}(v))${doubt}const list=v;for(let i=0;i<list.length;i++){const child=list[i];${one}}`
    : `const child=v;${parsed ? '' : 'values++;'}${one}`;
  return `if(v!=null){if(${depth}>settings.maxDepth)${doubt}${all}}`;
}

/** Tells whether an instance passes for certain. */
export type PassTest = (record: object, settings: Settings) => boolean;

export function compilePassTest(plan: Plan, partial: boolean): PassTest | undefined {
  if (!mayBeSure(plan)) return undefined;
  const source = new Source();
  const tests = passesSource(source, plan, { record: 'record', depth: '1', doubt: 'return false;', partial });
  return source.build('record,settings', `let v,values=0;${tests}return values<=settings.maxValues`);
}
