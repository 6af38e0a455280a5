import { revision } from '../metadata/store.js';
import type { Settings } from '../run/settings.js';
import { isArray } from '../support/objects.js';
import { isSameCall, KnownCalls, type KnownCall } from './known-calls.js';

/** Among many classes, a symbol takes a tenth of a whole `parse` longer to look up than a name does. */
type Slot = 'proviso:record' | 'proviso:list';

interface Callee<Code, Self> {
  readonly revision: number;
  readonly calls: KnownCalls<Code, Self>;
}

/**
 * Finds the call of a spec. The first one of `Line` or `[Line]` is kept on the class, since among many classes the time
 * goes into each further object on the way to the code.
 */
export function keptOnClasses<Code, Target extends Callee<Code, Target>>(targetOf: (spec: unknown) => Target) {
  type Kept = KnownCall<Code, Target>;
  return (spec: unknown, base: Settings, options: object | undefined): Kept => {
    const isRecord = typeof spec === 'function';
    const Class = (isRecord ? spec : isArray(spec) && spec.length === 1 ? spec[0] : undefined) as
      Partial<Record<Slot, Kept>> | undefined;
    const kept = isRecord ? Class!['proviso:record'] : Class?.['proviso:list'];
    // A subclass inherits its parent's.
    if (kept !== undefined && kept.keptOn === Class && kept.revision === revision.current) {
      if (isSameCall(kept, base, options)) return kept;
      // Another copy of this package may have put it there.
      if (kept.callee.calls instanceof KnownCalls) return kept.callee.calls.find(base, options);
    }
    return keep(targetOf(spec).calls.find(base, options), Class, isRecord ? 'proviso:record' : 'proviso:list');
  };
}

function keep<Kept extends KnownCall<unknown, { revision: number }>>(call: Kept, Class: unknown, slot: Slot): Kept {
  if (typeof Class !== 'function' || !call.isLasting) return call;
  // A frozen class refuses.
  if (Reflect.defineProperty(Class, slot, { value: call, configurable: true }))
    Object.assign(call, { keptOn: Class, revision: call.callee.revision });
  return call;
}
