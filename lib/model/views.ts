import { classOf, defineHidden, type Fields } from '../support/objects.js';
import { identityOf, vueTargetOf } from '../support/proxies.js';

/** Something that a view can depend on, in the shape of MobX's atoms. */
export interface Atom {
  reportObserved(): unknown;
  reportChanged(): unknown;
}

/**
 * What a view can follow of a record's bookkeeping. A validation reads its `state` and writes its `errors`, so as one
 * they would make a computed `isValid()` set itself off.
 */
type Topic = 'state' | 'errors';

const KEYS = { state: Symbol('state'), errors: Symbol('errors') };

const atoms = { state: new WeakMap<object, Atom>(), errors: new WeakMap<object, Atom>() };

/** Vue follows properties, so this one is a hidden counter. */
function vueAtom(record: object, key: symbol): Atom | undefined {
  const target = vueTargetOf(record);
  if (!target) return undefined;
  if ((record as Fields).__v_isReadonly) return vueAtom(target, key);
  if (!Object.isExtensible(target)) return undefined;
  let count = 0;
  defineHidden(target, key, count);
  return { reportObserved: () => (record as Fields)[key], reportChanged: () => Reflect.set(record, key, ++count) };
}

/** Makes the view that is asking, if any, depend on the topic. */
export function watch(record: object, topic: Topic): void {
  const self = identityOf(record);
  const known = atoms[topic].get(self);
  const Class: { name: string; createAtom?: (name: string) => Atom } = classOf(record);
  const atom = known ?? Class.createAtom?.(`${Class.name}.${topic}`) ?? vueAtom(record, KEYS[topic]);
  if (atom && !known) atoms[topic].set(self, atom);
  atom?.reportObserved();
}

export const isWatched = (record: object, topic: Topic): boolean => atoms[topic].has(identityOf(record));

/** Call it after the change, since a view may look again at once. */
export function announce(record: object, topic: Topic): void {
  atoms[topic].get(identityOf(record))?.reportChanged();
}
