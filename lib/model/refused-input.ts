import { attributesOf } from '../attributes/attribute-info.js';
import { NOT_AN_OBJECT, tooLarge } from '../errors/input-failures.js';
import { perClass } from '../metadata/class-info.js';
import { failInput } from '../run/filing.js';
import { Rejection, type Notes } from '../run/notes.js';
import { isExhausted, leaveUnread, noteRejection, notesOn, readingOf } from '../run/reading.js';
import type { Run } from '../run/run.js';
import type { Visit } from '../run/visit.js';
import { elementsOf } from '../support/collections.js';
import { cached, isInstance, NONE, type Fields } from '../support/objects.js';
import { areOne } from '../support/proxies.js';
import { isModel } from './is-model.js';
import { checkMember, infoOf } from './members.js';
import { stateIfAny, stateOf, type Refused } from './state.js';
import { announce, watch } from './views.js';

/** What still stands of the input that a record refused. */
const refusedBy = (record: object): [string, Refused][] =>
  [...(stateIfAny(record)?.refused ?? NONE)].filter(([name, { held }]) => areOne((record as Fields)[name], held));

/**
 * What a form shows for an attribute: the input as it came while it cannot be cast, and otherwise the value.
 * It also works on the plain records nested in a Model.
 */
export function rawValue<Subject extends object>(record: Subject, name: keyof Subject & string): unknown {
  checkMember(record, name, 'rawValue');
  watch(record, 'state');
  const refused = refusedBy(record).find(([other]) => other === name)?.[1];
  return refused ? refused.rejection.input : record[name];
}

/** Keeps what reading noted about a record, for its validations to report. */
export function rememberRefused(record: object, { rejected, unknownKeys }: Notes, run: Run): void {
  const state = stateOf(record);
  const refused = new Map(state.refused);
  const hitLimit = readingOf(run).isCutShort || isExhausted(run);
  for (const [name, given] of rejected ?? NONE) {
    // Past maxValues nothing more is read, so there is no failure to tell of.
    const isUnread = given.failures.length === 0 && isExhausted(run);
    const failures = isUnread ? [tooLarge(run.settings)] : given.failures;
    const rejection = new Rejection(failures, given.input, given.remains);
    refused.set(name, { rejection, held: (record as Fields)[name], isCutShort: hitLimit });
  }
  Object.assign(state, { refused, unknownKeys });
  announce(record, 'state');
}

/** Without names, it forgets everything. */
export function forgetRefused(record: object, names: readonly string[] | undefined): void {
  const state = stateOf(record);
  state.refused = names && new Map([...(state.refused ?? NONE)].filter(([name]) => !names.includes(name)));
  if (!names) state.unknownKeys = state.isMalformed = undefined;
  announce(record, 'state');
}

const replayed = new WeakMap<Run, Set<object>>();

/** Hands a run the input that a Model, and the plain records within it, have refused. */
export function replayRefused(model: object, visit: Visit): void {
  const { run } = visit;
  const seen = cached(replayed, run, () => new Set<object>());
  const queue = replayOne(model as Fields, visit);
  for (const value of queue) {
    if (typeof value !== 'object' || value === null) continue;
    // A nested Model gets its own turn.
    if (seen.has(value) || (isInstance(value) && isModel(value))) continue;
    seen.add(value);
    for (const inner of isInstance(value) ? replayOne(value, visit) : (elementsOf(value)?.values ?? NONE))
      queue.push(inner);
  }
  if (stateIfAny(model)?.isMalformed) failInput(visit, NOT_AN_OBJECT);
}

const nestedNamesOf = perClass((info) =>
  [...attributesOf(info).values()].filter(({ type }) => type?.classes).map(({ name }) => name),
);

/** Gives the values that may hold further records. */
function replayOne(record: Fields, { run, layout }: Visit): unknown[] {
  const justRead = layout.parsed ? run.reading?.notes.get(record) : undefined;
  if (justRead) rememberRefused(record, justRead, run);
  if (!layout.parsed) watch(record, 'state');
  const state = stateIfAny(record);
  if (state?.refused) state.refused = new Map(refusedBy(record));
  if (state?.unknownKeys) notesOn(run, record).unknownKeys = [...state.unknownKeys];
  for (const [name, { rejection, isCutShort }] of state?.refused ?? NONE) {
    // Under `parse` the run reports the limits itself.
    const { failures, input, remains } = justRead?.rejected?.get(name) ?? rejection;
    const onReport = () => {
      holdAnew(record, name, rejection);
      if (!isCutShort || justRead) return;
      readingOf(run).isCutShort = true;
      leaveUnread(run);
    };
    noteRejection(run, record, name, new Rejection(failures, input, remains, onReport));
  }
  return nestedNamesOf(infoOf(record)).map((name) => state?.refused?.get(name)?.rejection.remains ?? record[name]);
}

/** What a normaliser or a callback has put there is no correction: the next validation must fail as this one does. */
function holdAnew(record: Fields, name: string, rejection: Rejection): void {
  const state = stateOf(record);
  const refused = state.refused?.get(name);
  if (refused?.rejection === rejection)
    state.refused = new Map(state.refused).set(name, { ...refused, held: record[name] });
}
