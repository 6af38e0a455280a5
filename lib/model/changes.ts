import { classInfo } from '../metadata/class-info.js';
import { misuse } from '../support/misuse.js';
import { classOf, type Fields } from '../support/objects.js';
import { ANYTHING, checkOptions } from '../support/options.js';
import { areOne } from '../support/proxies.js';
import { checkStored, infoOf, stateNamesOf, storedNamesOf } from './members.js';
import { forgetRefused } from './refused-input.js';
import { Snapshot } from './snapshot.js';
import { stateOf } from './state.js';
import { announce, watch } from './views.js';

/** Options of `hasChanged`. Values are compared by content, and `null` and `undefined` are alike. */
export interface ChangeOptions<Value = unknown> {
  /** The old value must be this one. */
  readonly from?: Value | null;
  /** The new value must be this one. */
  readonly to?: Value | null;
}

type Pairs = Record<string, [unknown, unknown]>;

/** A record that was not made by `build` starts from nothing: its initialisers run after Model's constructor. */
function baselineOf(record: object): Snapshot {
  watch(record, 'state');
  return stateOf(record).baseline ?? new Snapshot(record, []);
}

const now = (record: object, names = storedNamesOf(classInfo(classOf(record)))): Snapshot =>
  new Snapshot(record, names);

const differing = (record: object, before: Snapshot, after: Snapshot): string[] =>
  stateNamesOf(infoOf(record)).filter((name) => before.differs(after, name));

export function startTracking(record: object): void {
  stateOf(record).baseline = now(record);
}

export function changesApplied(record: object): void {
  const state = stateOf(record);
  state.earlier = state.baseline ?? 'nothing';
  startTracking(record);
  announce(record, 'state');
}

export const changed = (record: object): string[] => differing(record, baselineOf(record), now(record));

export function hasChanged(record: object, name: string | undefined, options: ChangeOptions = {}): boolean {
  const info = infoOf(record);
  const where = `${info.name}.hasChanged`;
  checkOptions(where, options, { from: ANYTHING, to: ANYTHING });
  if (name === undefined) {
    if (Object.keys(options).length > 0) misuse(where, '"from" and "to" need the name of an attribute before them.');
    return changed(record).length > 0;
  }
  checkStored(info, name, 'hasChanged');
  const [before, after] = [baselineOf(record), now(record, [name])];
  const fits = (snapshot: Snapshot, key: keyof ChangeOptions) =>
    !(key in options) || !snapshot.differs(new Snapshot({ [name]: options[key] }), name);
  return before.differs(after, name) && fits(before, 'from') && fits(after, 'to');
}

export function was(record: object, name: string): unknown {
  checkStored(infoOf(record), name, 'was');
  return baselineOf(record).copyOf(name, now(record, [name]));
}

export function changes(record: object): Pairs {
  const [before, present] = [baselineOf(record), now(record)];
  return pairsOf(record, before, present, present);
}

/** Gives what `previousChanges` does now, whenever it is called. */
export function keepPreviousChanges(record: object): () => Pairs {
  watch(record, 'state');
  const { earlier, baseline } = stateOf(record);
  if (!earlier) return () => ({});
  return () => pairsOf(record, earlier === 'nothing' ? new Snapshot(record, []) : earlier, baseline!, now(record));
}

export const previousChanges = (record: object): Pairs => keepPreviousChanges(record)();

const pairsOf = (record: object, before: Snapshot, after: Snapshot, present: Snapshot): Pairs =>
  Object.fromEntries(
    differing(record, before, after).map((name) => [name, [before.copyOf(name, present), after.copyOf(name, present)]]),
  );

export function restore(record: object, given: readonly string[] | undefined): void {
  const info = infoOf(record);
  const names = given ?? storedNamesOf(info);
  for (const name of names) checkStored(info, name, 'restore');
  const [baseline, present] = [baselineOf(record), now(record)];
  for (const name of names) {
    const value = baseline.held(name);
    if (!areOne(value, record)) baseline.rewind(value, present);
    if (!areOne((record as Fields)[name], value)) (record as Fields)[name] = value;
  }
  forgetRefused(record, given);
}
