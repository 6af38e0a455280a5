import { NONE } from '../support/objects.js';
import { identityOf } from '../support/proxies.js';
import type { Observation } from './chain.js';

const observations = new WeakMap<object, readonly Observation[]>();

/** While it is zero, nothing needs to be looked up. */
export const observedInstances = { count: 0 };

/** What `skipCallbacks` may name, though no class knows of it. */
export const instanceObservers = new WeakSet<object>();

/** The observers of this one record. */
export const observationsOf = (record: object): readonly Observation[] =>
  observedInstances.count === 0 ? NONE : (observations.get(identityOf(record)) ?? NONE);

/** Gives a function that takes it off again. */
export function attachTo(record: object, observation: Observation): () => void {
  const key = identityOf(record);
  observations.set(key, [...observationsOf(key), observation]);
  observedInstances.count++;
  return () => {
    const attached = observationsOf(key);
    if (!attached.includes(observation)) return;
    observations.set(
      key,
      attached.filter((other) => other !== observation),
    );
    observedInstances.count--;
  };
}
