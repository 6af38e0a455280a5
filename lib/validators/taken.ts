import { failure, INVALID, type Failure } from '../errors/failure.js';
import { isEqual } from '../support/compare.js';
import { isThenable } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isBoolean, isString, type Fields } from '../support/objects.js';
import type { Claims } from './claims.js';
import { isScalar } from './scalars.js';
import type { UniquenessStore, UniquenessSubject, UniquenessSurvey } from '../run/store.js';

/** An attribute and its value. */
export type Pair = readonly [string, unknown];

/** What a `@Uniqueness` rule wants to know of one record. */
interface Question {
  readonly where: string;
  readonly store: UniquenessStore;
  readonly subject: UniquenessSubject;
  readonly survey: UniquenessSurvey | undefined;
  readonly caseSensitive: boolean;
  readonly conditions: readonly Pair[];
}

export const TAKEN = /* @__PURE__ */ failure('taken');

/** What only a database could tell, such as an operator, counts as met. */
async function meets({ store, subject, survey }: Question, conditions: readonly Pair[]): Promise<boolean> {
  for (const [name, wanted] of conditions) {
    if (!isScalar(wanted)) continue;
    const given = survey?.reads(name) ? undefined : (subject.record as Fields)[name];
    const held = store.columnValue ? ((await store.columnValue(subject, name, given)) ?? null) : given;
    const isSpeltAlike = typeof held !== 'object' && typeof wanted !== 'object' && String(held) === String(wanted);
    if (held !== undefined && !isSpeltAlike && !isEqual(held, wanted)) return false;
  }
  return true;
}

/** @param unsaved For each attribute, the related record that stands for a key which it has yet to get. */
function stake(
  question: Question,
  given: readonly Pair[],
  columns: readonly Pair[],
  unsaved: readonly unknown[],
  claims: Claims,
) {
  const { subject, survey, caseSensitive } = question;
  // A nested DTO that is not told its scope will get it from the record that it is in.
  const holder = survey && subject.record instanceof subject.model ? null : (subject.holders?.[0] ?? null);
  const values = columns.map(([, value], at) => unsaved[at] ?? value ?? (given[at]![1] === undefined ? holder : null));
  if (!caseSensitive && isString(values[0])) values[0] = values[0].toLowerCase();
  const table = survey ? [subject.declaredOn, survey.columns] : [subject.model, ...given.map(([name]) => name)];
  const row = survey?.row ?? (subject.except === undefined ? subject.record : spellKey(subject.except));
  return claims.stake([...table, caseSensitive, ...values], {
    row,
    meets: (conditions) => meets(question, conditions),
  });
}

/**
 * Asks the records that the run has checked so far, and then the store.
 * @param given The unique attribute, and then its scope.
 */
export async function askIfTaken(
  question: Question,
  given: readonly Pair[],
  claims: Claims,
): Promise<Failure | undefined> {
  const { where, store, subject, survey, caseSensitive, conditions } = question;
  // An index that tells "Ann" from "ann" vouches for nothing here.
  if (survey?.isSettled && (caseSensitive || !isString(given[0]![1]))) return undefined;
  const columns: Pair[] = [];
  for (const [name, value] of given) {
    const held = store.columnValue ? store.columnValue(subject, name, value) : value;
    columns.push([name, (store.columnValue && isThenable(held) ? await held : held) ?? null]);
  }
  if (!columns.every(([, value]) => isScalar(value))) return INVALID;

  const [[attribute, value], ...scope] = columns as [Pair, ...Pair[]];
  const unsaved = given.map(([name, each]) => survey?.unsaved(name, each));
  // One that is left to the database, which may generate it, is the same as no other.
  if (given[0]![1] !== undefined || value !== null || unsaved[0]) {
    for (const rival of stake(question, given, columns, unsaved, claims))
      if (await rival.meets(conditions)) return TAKEN;
  }
  if (unsaved.some(Boolean)) return undefined;

  const others: Fields = Object.fromEntries([...conditions, ...scope]);
  const isTaken = await store.exists(Object.assign({ attribute, value, caseSensitive, where: others }, subject));
  if (!isBoolean(isTaken)) misuse(where, `"exists" must give true or false, and gave ${typeof isTaken}.`);
  return isTaken ? TAKEN : undefined;
}

const spellKey = (key: unknown): string =>
  JSON.stringify(key, (_, value: unknown) => (typeof value === 'object' ? value : String(value)));
