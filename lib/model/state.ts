import type { Errors } from '../errors/errors.js';
import type { Failure } from '../errors/failure.js';
import type { Rejection } from '../run/notes.js';
import { cached, classOf, type AnyClass } from '../support/objects.js';
import { identify, identityOf } from '../support/proxies.js';
import { createSideTable } from '../support/side-table.js';
import { loadedCopies, type LoadedCopy } from './loaded-copy.js';
import { infoOf, storedNamesOf } from './members.js';
import type { OpenRun } from './open-runs.js';
import { Snapshot } from './snapshot.js';

export interface Findings {
  readonly errors: Errors;
  readonly warnings: Errors;
}

/** Input that could not be cast. */
export interface Refused {
  readonly rejection: Rejection;
  /** What the attribute held instead. Once it holds anything else, the input is history. */
  readonly held: unknown;
  /** A limit left part of the input unread. */
  readonly isCutShort: boolean;
}

/** A record's bookkeeping. Its parts are replaced and never changed, so that a shallow copy preserves it. */
interface State {
  /** What changes are measured against. */
  baseline?: Snapshot;
  /** The baseline before that. */
  earlier?: Snapshot | 'nothing';
  findings?: Findings;
  runs?: readonly OpenRun[];
  refused?: ReadonlyMap<string, Refused>;
  unknownKeys?: readonly Failure[];
  /** The last input was no object at all. */
  isMalformed?: boolean;
}

// Kept out of the record's properties: it may be frozen, or built without its constructor.
const states = /* @__PURE__ */ createSideTable<State>();

export const isProxied = (Class: AnyClass): boolean => (Class as { proxied?: unknown }).proxied === true;

/** What a record and its proxies are known by. The mark that shows through any proxy is a key, so a class must ask for it. */
export const keyOf = (record: object): object => (isProxied(classOf(record)) ? identify(record) : identityOf(record));

export const stateOf = (record: object): State =>
  stateIfAny(record) ?? cached<object, State>(states, keyOf(record), () => ({}));

export const hasState = (self: object): boolean => states.get(self) !== undefined;

export function stateIfAny(record: object): State | undefined {
  const self = identityOf(record);
  const copy = states.get(self) ? undefined : loadedCopies.get(self);
  if (copy) states.set(self, { baseline: snapshotFrom(copy, self) });
  return states.get(self);
}

function snapshotFrom(copy: LoadedCopy, record: object): Snapshot {
  const names = storedNamesOf(infoOf(record));
  const held = copy.held(names);
  return new Snapshot(record, names, [...held.map(([value]) => value), ...held.map(([, time]) => time)]);
}

/** Gives a function that puts the bookkeeping back as it is now. Validations in progress stay so. */
export function preserveState(record: object): () => void {
  const saved = { ...stateIfAny(record) };
  return () => {
    if (stateIfAny(record)) states.set(identityOf(record), { ...saved, runs: stateOf(record).runs });
  };
}
