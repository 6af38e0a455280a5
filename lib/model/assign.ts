import { expandFlatKeys, expandForm, isForm } from '../attributes/form-keys.js';
import { readerOf, type RecordReader } from '../attributes/record-reader.js';
import { Abort, Halt } from '../callbacks/abort.js';
import { chainOf } from '../callbacks/chain.js';
import { runChain } from '../callbacks/run-chain.js';
import { parseSettings, type ParseOptions } from '../engine/parse-options.js';
import { Session } from '../engine/session.js';
import type { Settings } from '../engine/settings.js';
import { declaredClassInfo } from '../metadata/class-info.js';
import { isNil } from '../support/blank.js';
import { classOf, isObject, NONE, type Fields } from '../support/objects.js';
import { ANYTHING, checkOptions } from '../support/options.js';
import { byInputKeys } from './input-keys.js';
import { infoOf } from './members.js';
import { forgetRefused, rememberRefused } from './refused-input.js';
import { scopeOf } from '../engine/scope.js';
import { stateOf } from './state.js';

/** Options of `build` and `assign`. They mean what they do for `parse`, but `coerce` is on unless turned off. */
export type AssignOptions = Pick<ParseOptions, 'coerce' | 'unknown' | 'limits' | 'state'>;

const OPTIONS = { coerce: ANYTHING, unknown: ANYTHING, limits: ANYTHING, state: ANYTHING };

class Assignment extends Session {
  readonly keepsInstances = true;
}

/** Casts input onto a record. `isNew` runs its after-initialize callbacks, after those of the nested records. */
export function assign(
  record: object,
  given: unknown,
  options: AssignOptions | undefined,
  defaults: Settings,
  isNew: boolean,
): void {
  const info = declaredClassInfo(classOf(record));
  const where = `${info.name}.${isNew ? 'build' : 'assign'}`;
  const checked = { coerce: defaults.coerce ?? true, ...checkOptions(where, options, OPTIONS), partial: false };
  const session = new Assignment(parseSettings(defaults, checked, where), 'Use parseAsync to build such a record.');
  const reader = readerOf(info);
  const input = isForm(given) ? expandForm(given, reader.hasKey) : given;
  Object.assign(stateOf(record), { unknownKeys: undefined, isMalformed: !isObject(input) });
  if (isObject(input)) fill(record as Fields, reader, input, session);
  const remember = () => session.notes?.forEach((notes, each) => rememberRefused(each, notes, session));
  remember();
  for (const each of [...(session.uninitialized ?? NONE), ...(isNew ? [record] : NONE)]) initialize(each, session);
  // Again, so that a default from a callback does not pass for a correction.
  if (isNew || session.uninitialized) remember();
}

function fill(record: Fields, reader: RecordReader, given: Fields, session: Session): void {
  const { coercion, maxDepth } = session.settings;
  const input = byInputKeys(reader, coercion ? expandFlatKeys(given, reader.hasKey) : given, maxDepth);
  const sent = reader.attributes.filter(({ key }) => Object.hasOwn(input, key) && input[key] !== undefined);
  // Cast aside first: an empty form field gives no value, and must clear the old one all the same.
  const values: Fields = Object.create(null);
  reader.fill(values, input, session, 1);
  const notes = session.notes?.get(values);
  if (notes) session.notes!.set(record, notes).delete(values);
  forgetRefused(
    record,
    sent.map(({ name }) => name),
  );
  for (const { name, type } of sent) {
    if (name in values) record[name] = values[name];
    else if (!notes?.rejected.has(name) && !isNil(record[name])) record[name] = type.name === 'list' ? [] : null;
  }
}

function initialize(record: object, { settings, syncRemedy }: Session): void {
  const outcome = runChain(chainOf(infoOf(record), 'initialize'), record, scopeOf(settings, syncRemedy), () => true);
  // There is no result to mark as halted, and a half initialised record must not pass for a whole one.
  if (outcome instanceof Halt) throw new Abort(outcome.reason);
}
