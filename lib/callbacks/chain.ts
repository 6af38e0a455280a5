import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import type { CallbackId } from '../run/options.js';
import { misuse } from '../support/misuse.js';
import type { Caller } from './caller.js';
import type { Condition } from './conditions.js';
import { eventsOf, kindsOf, unknownEvent, type CallbackKind, type EventDefinition } from './events.js';
import { instanceObservers, observationsOf } from './instances.js';

export interface Callback {
  readonly kind: CallbackKind;
  readonly where: string;
  readonly call: Caller;
  /** Set where `call` does no more than call this method. */
  readonly method?: string;
  readonly applies?: Condition;
  /** What `skipCallbacks` and `@SkipCallback` know it by. */
  readonly ids: readonly unknown[];
}

/** A declaration that adds to an event's queue or takes from it. */
export interface QueueEdit extends Declaration {
  readonly kind: 'callback';
  readonly event: string;
  readonly callbackKind?: CallbackKind;
  where(info: ClassInfo): string;
  edit(queue: readonly Callback[], info: ClassInfo): Callback[];
}

export interface Observation extends Declaration {
  readonly kind: 'observer';
  callbacksFor(event: string, kinds: readonly CallbackKind[]): Callback[];
}

export interface Chain extends EventDefinition {
  /** Before and around callbacks, outermost first. */
  readonly leading: readonly Callback[];
  readonly after: readonly Callback[];
}

const extended = (chain: Chain, added: readonly Callback[]): Chain => ({
  ...chain,
  leading: [...chain.leading, ...added.filter(({ kind }) => kind !== 'after')],
  after: [...chain.after, ...added.filter(({ kind }) => kind === 'after')],
});

function observedBy(observers: readonly Observation[], chain: Chain, event: string): Chain {
  const added = observers.flatMap((observer) => observer.callbacksFor(event, kindsOf(chain)));
  return added.length === 0 ? chain : extended(chain, added);
}

const chainsOf = perClass((info): Map<string, Chain> => {
  const events = eventsOf(info);
  const queues = new Map<string, Callback[]>();
  for (const declaration of ofKind<QueueEdit>(info.declarations, 'callback')) {
    const { event, callbackKind } = declaration;
    const kinds = kindsOf(events.get(event) ?? unknownEvent(info, event, declaration.where(info)));
    if (callbackKind && !kinds.includes(callbackKind))
      misuse(declaration.where(info), `"${event}" takes only ${kinds.join(' and ')} callbacks.`);
    queues.set(event, declaration.edit(queues.get(event) ?? [], info));
  }
  const observers = ofKind<Observation>(info.declarations, 'observer');
  const chains = new Map<string, Chain>();
  for (const [event, definition] of events) {
    // An observer of a class and of its parent is still called once.
    const own = extended({ ...definition, leading: [], after: [] }, queues.get(event) ?? []);
    chains.set(event, observedBy([...new Set(observers)], own, event));
  }
  return chains;
});

/** Given a record, the chain has that one's own observers at its end. */
export function chainOf(info: ClassInfo, event: string, record?: object): Chain {
  const chain = chainsOf(info).get(event) ?? unknownEvent(info, event, 'runCallbacks');
  const observers = record && observationsOf(record);
  return observers?.length ? observedBy(observers, chain, event) : chain;
}

/** The chain, unless it has no callbacks. */
export function chainIfAny(info: ClassInfo, event: string, record?: object): Chain | undefined {
  const chain = chainOf(info, event, record);
  return chain.leading.length + chain.after.length > 0 ? chain : undefined;
}

/** A misspelt name would otherwise skip nothing and say nothing. */
export function checkSkips(info: ClassInfo, skips: readonly CallbackId[]): void {
  const known = [...chainsOf(info).values()]
    .flatMap((chain) => [...chain.leading, ...chain.after])
    .flatMap(({ ids }) => ids);
  for (const id of skips) {
    if (known.includes(id) || instanceObservers.has(id as object)) continue;
    const names = [...new Set(known.filter((each) => typeof each === 'string'))].join(', ') || 'none by name';
    misuse(
      'skipCallbacks',
      `${info.name} has no callback ${typeof id === 'string' ? `"${id}"` : 'like the one given'}. It has: ${names}.`,
    );
  }
}
