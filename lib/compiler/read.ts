import { readerOf, type Reader } from '../attributes/reader.js';
import { observedInstances } from '../callbacks/instances.js';
import { decodeRoot } from '../decoding/rows.js';
import { classInfo } from '../metadata/class-info.js';
import { planOf, type Plan } from '../plan/plan.js';
import { readingOf } from '../run/reading.js';
import { Run } from '../run/run.js';
import type { Settings } from '../run/settings.js';
import { Visit } from '../run/visit.js';
import { findDescriptor, isArray } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { coercionOf, modeOf, type Mode } from '../types/mode.js';
import { noteSent } from '../walker/fields.js';
import { walkSteps } from '../walker/steps.js';
import { copyTestSource, patchSource, sentSource } from './patch.js';
import { readFieldSource, readListSource } from './read-nested.js';
import { recordSource, type ReadContext, type ReadSpot, type RecordSource } from './read-record.js';
import { Source } from './source.js';
import { compileSteps, type StepsFunction } from './steps.js';
import type { Variant } from './variant.js';

/** Builds a record from an object whose keys are decoded. Gives undefined, having done nothing, where the walker must. */
export type ReadFunction = (input: unknown, run: Run, depth: number, mode: Mode) => object | undefined;

/** A whole `parse`. It makes a run only once it needs one. Gives undefined, having done nothing, for unusual input. */
export type ParseFunction<Result> = (
  input: unknown,
  settings: Settings,
  syncRemedy: string | undefined,
  state: unknown,
) => Result | undefined;

/** How a generated `parse` ends. */
export interface Endings<Result> {
  /** The value passes for certain. */
  pass(value: unknown, settings: Settings): Result;
  /** The value, which may be a Rejection, has yet to be checked. */
  check(value: unknown, run: Run): Result;
  /** The record has its steps to take, and nothing else is left. */
  conclude(root: Visit, record: object, steps: { check: StepsFunction }): Result;
}

export function compileRead(reader: Reader, variant: Variant): ReadFunction | undefined {
  const context = {
    ...variant,
    source: new Source(),
    defaults: reader.defaults?.options,
    handOver: 'run.values=values;',
  };
  const read = rootRecord(context, reader, { depth: 'depth+1', areKeysDecoded: true });
  return (
    read &&
    context.source.build(
      'input,run,depth,mode',
      `const {settings}=run,{coercion}=mode;let v,{values,isSure}=run;
      if(depth>=settings.maxDepth||values>settings.maxValues)return;
      ${read.code}
      run.values=values;if(!isSure)run.isSure=false;
      ${notesSource(context, reader, read)}
      return record`,
    )
  );
}

export function compileParse<Result>(
  type: AttributeType,
  variant: Variant,
  { pass, check, conclude }: Endings<Result>,
): ParseFunction<Result> | undefined {
  const source = new Source();
  const start = `run??=new ${source.ref(Run)}(settings,syncRemedy,state);run.values=values;`;
  const reader = readerOf(classInfo(type.classes![0]!));
  const context = {
    ...variant,
    source,
    defaults: reader.defaults?.options,
    handOver: `${start}mode??=${source.ref(modeOf)}(settings);`,
  };
  const ifSure = 'if(isSure&&values<=settings.maxValues&&(run===undefined||run.isSure&&run.reading===undefined))';
  const passing = (value: string) => `return ${source.ref(pass)}(${value},settings);`;
  const checking = (value: string) => `if(!isSure)run.isSure=false;return ${source.ref(check)}(${value},run);`;

  function bodyOf(): string | undefined {
    if (type.name !== 'nested') {
      const done = `${ifSure}${passing('v')}${start}${checking('v')}`;
      const list = variant.partial ? '' : readListSource(context, type, 'input', '0', done);
      const decode = `if(${source.ref(isArray)}(input))input=${source.ref(decodeRoot)}(${source.ref(type)},input,coercion);`;
      return list && variant.coerces ? decode + list : list;
    }
    const isCopyable = variant.partial || reader.hasOptional ? copyTestSource(source, reader) : undefined;
    const read = rootRecord(context, reader, { depth: '1', onConstructed: isCopyable });
    if (!read) return undefined;
    const sure = isCopyable
      ? `if(${isCopyable}){${patchSource(source, reader, read)}${passing('patch')}}`
      : passing('record');
    return `${read.code}${ifSure}{${sure}}${start}${notesSource(context, reader, read)}${stepsSource(source, planOf(reader.info, true), conclude)}${checking('record')}`;
  }

  const body = bodyOf();
  const coercion = variant.coerces ? `${source.ref(coercionOf)}(settings.coerce)` : 'undefined';
  const variables = `const coercion=${coercion};let v,run,mode,values=0,isSure=true;`;
  return body ? source.build('input,settings,syncRemedy,state', variables + body) : undefined;
}

function rootRecord(context: ReadContext, reader: Reader, given: Omit<ReadSpot, 'input' | 'record' | 'miss'>) {
  const { info, attributes, hasOptional } = reader;
  // What a setter does to a patch, only the walker finds out.
  const hasSetter = attributes.some(({ name }) => findDescriptor(info.Class.prototype, name));
  if ((context.partial || hasOptional) && hasSetter) return undefined;
  const spot = { input: 'input', record: 'record', miss: 'return;', ...given };
  return recordSource(context, reader, spot, (field, input) => readFieldSource(context, spot, field, input));
}

function notesSource({ source, partial }: ReadContext, reader: Reader, read: RecordSource): string {
  const sent = partial || reader.hasOptional ? `${source.ref(noteSent)}(run,record,${sentSource(reader, read)});` : '';
  return sent + (reader.initializes ? `${source.ref(readingOf)}(run).uninitialized.push(record);` : '');
}

/** Goes straight to the record's steps, where its check would do no more than take them. */
function stepsSource(source: Source, plan: Plan, conclude: unknown): string {
  if (plan.preludes.length > 0 || plan.callbacks?.leading.length === 0) return '';
  const walked: StepsFunction = (visit) => walkSteps(plan, visit);
  const steps: { check: StepsFunction } = { check: (visit) => (steps.check = compileSteps(plan) ?? walked)(visit) };
  const root = `new ${source.ref(Visit)}(run,${source.ref(plan)},record,1,settings)`;
  return `if(run.reading===undefined&&values<=settings.maxValues&&settings.stopAtFirstError!=="attribute"&&${source.ref(observedInstances)}.count===0)
    return ${source.ref(conclude)}(${root},record,${source.ref(steps)});`;
}
