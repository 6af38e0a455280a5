import type { AttributeType } from '../attributes/attribute-type.js';
import type { Cast } from '../attributes/reading.js';
import { readerOf, type RecordReader } from '../attributes/record-reader.js';
import { toNestedType } from '../attributes/type-spec.js';
import { declaredClassInfo, type ClassInfo } from '../metadata/class-info.js';
import { revision } from '../metadata/store.js';
import { isArray, isClass, type AnyClass } from '../support/objects.js';
import type { Descent } from '../validators/descent.js';
import { planOf, type Plan } from './plan.js';

/** What `parse` was asked for, ready to run. */
export interface Target {
  readonly type: AttributeType;
  readonly infos: readonly ClassInfo[];
  readonly cast: Cast;
  /** Of the class; or, to name things in messages, of the first one in a list or union. */
  readonly plan: Plan;
  /** Set where the target is one class. */
  readonly reader: RecordReader | undefined;
  readonly descend: Descent;
  readonly revision: number;
}

const targets = new WeakMap<object, Target>();
const listSpecs = new WeakMap<object, object>();

export function targetOf(spec: unknown): Target {
  const target = targets.get(spec as object);
  return target !== undefined && target.revision === revision.current ? target : findTarget(spec);
}

/** `[Line]` is a new array at every call, so one such array stands for all. */
function findTarget(spec: unknown): Target {
  if (isArray(spec) && spec.length === 1 && isClass(spec[0])) {
    if (!listSpecs.has(spec[0])) listSpecs.set(spec[0], [spec[0]]);
    const shared = listSpecs.get(spec[0]);
    if (shared !== spec) return targetOf(shared);
  }
  const type = toNestedType(spec, 'parse');
  const infos = type.classes!.map(declaredClassInfo);
  checkReachable(type.classes!, new Set());
  const reader = type.name === 'nested' ? readerOf(infos[0]!) : undefined;
  const target = {
    type,
    infos,
    reader,
    cast: type.caster(),
    plan: planOf(infos[0]!, true),
    descend: type.descent!(),
    revision: revision.current,
  };
  targets.set(spec as object, target);
  return target;
}

/** A class that lacks a type fails at the first call, and not once some input happens to reach it. */
function checkReachable(classes: readonly AnyClass[], seen: Set<AnyClass>): void {
  for (const Class of classes) {
    if (seen.has(Class)) continue;
    seen.add(Class);
    for (const { type } of readerOf(declaredClassInfo(Class)).attributes) checkReachable(type.classes ?? [], seen);
  }
}
