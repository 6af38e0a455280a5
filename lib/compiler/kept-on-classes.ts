import { revision } from '../metadata/store.js';
import { isArray } from '../support/objects.js';

interface Kept {
  /** The class that it was made for. */
  readonly key: object;
  readonly revision: number;
}

const AS_RECORD = Symbol('record');
const AS_LIST = Symbol('list');

/** Keeps what `find` gives for `Line` or `[Line]` on the class, where it is found in a fraction of the time that a WeakMap takes. */
export function keptOnClasses<Found extends Kept>(find: (spec: unknown) => Found): (spec: unknown) => Found {
  type Holder = Partial<Record<symbol, Found>>;
  // A subclass inherits its parent's.
  const ifCurrent = (found: Found | undefined, Class: object) =>
    found !== undefined && found.key === Class && found.revision === revision.current ? found : undefined;
  const keep = (spec: unknown, Class: object, slot: symbol) => {
    const value = find(spec);
    // A frozen class refuses.
    Reflect.defineProperty(Class, slot, { value, configurable: true });
    return value;
  };
  return (spec) => {
    if (typeof spec === 'function')
      return ifCurrent((spec as object as Holder)[AS_RECORD], spec) ?? keep(spec, spec, AS_RECORD);
    const element: unknown = isArray(spec) && spec.length === 1 ? spec[0] : undefined;
    if (typeof element !== 'function') return find(spec);
    return ifCurrent((element as object as Holder)[AS_LIST], element) ?? keep(spec, element, AS_LIST);
  };
}
