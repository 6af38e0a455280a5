import { revision } from '../metadata/store.js';
import type { Settings } from '../run/settings.js';
import { isArray } from '../support/objects.js';
import { isSameCall, type KnownCall, type KnownCalls } from './known-calls.js';

const AS_RECORD = Symbol('record');
const AS_LIST = Symbol('list');

interface Callee<Code, Self> {
  readonly calls: KnownCalls<Code, Self>;
}

/**
 * Finds the call of a spec. The first one of `Line` or `[Line]` is kept on the class, since among many classes the time
 * goes into each further object on the way to the code.
 */
export function keptOnClasses<Code, Target extends Callee<Code, Target>>(targetOf: (spec: unknown) => Target) {
  type Kept = KnownCall<Code, Target>;
  type Holder = Partial<Record<symbol, Kept>>;
  return (spec: unknown, base: Settings, options: object | undefined): Kept => {
    const isRecord = typeof spec === 'function';
    const Class = (isRecord ? spec : isArray(spec) && spec.length === 1 ? spec[0] : undefined) as Holder | undefined;
    const kept = isRecord ? Class![AS_RECORD] : Class?.[AS_LIST];
    // A subclass inherits its parent's.
    if (kept === undefined || kept.keptOn !== Class || kept.revision !== revision.current)
      return keep(targetOf(spec).calls.find(base, options), Class, isRecord ? AS_RECORD : AS_LIST);
    return isSameCall(kept, base, options) ? kept : kept.callee.calls.find(base, options);
  };
}

function keep<Kept extends KnownCall<unknown, unknown>>(call: Kept, Class: unknown, slot: symbol): Kept {
  if (typeof Class !== 'function' || !call.isLasting) return call;
  // A frozen class refuses.
  if (Reflect.defineProperty(Class, slot, { value: call, configurable: true })) call.keptOn = Class;
  return call;
}
