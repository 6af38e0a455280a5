import { readerOf, type Reader } from '../attributes/reader.js';
import { Abort, Halt } from '../callbacks/abort.js';
import { chainOf } from '../callbacks/chain.js';
import { runChain } from '../callbacks/run-chain.js';
import { expandFlatKeys, expandForm, isForm } from '../decoding/form-keys.js';
import { clearedValue } from '../decoding/values.js';
import { parseSettings, type ParseOptions } from '../engine/parse-options.js';
import { declaredClassInfo } from '../metadata/class-info.js';
import { readingOf } from '../run/reading.js';
import { Run } from '../run/run.js';
import type { Settings } from '../run/settings.js';
import { isNil } from '../support/blank.js';
import { classOf, isObject, type Fields } from '../support/objects.js';
import { ANYTHING, checkOptions } from '../support/options.js';
import { modeOf, type Mode } from '../types/mode.js';
import { fillRecord } from '../walker/fields.js';
import { byInputKeys } from './input-keys.js';
import { infoOf } from './members.js';
import { forgetRefused, rememberRefused } from './refused-input.js';
import { stateOf } from './state.js';

/** Options of `build` and `assign`. They mean what they do for `parse`, but `coerce` is on unless turned off. */
export type AssignOptions = Pick<ParseOptions, 'coerce' | 'unknown' | 'limits' | 'state'>;

const OPTIONS = { coerce: ANYTHING, unknown: ANYTHING, limits: ANYTHING, state: ANYTHING };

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
  const run = new Run(parseSettings(defaults, checked, where), 'Use parseAsync to build such a record.');
  const reader = readerOf(info);
  const mode = { ...modeOf(run.settings), keepsInstances: true, isFromCode: !isForm(given) && !options?.coerce };
  const input = isForm(given)
    ? expandForm(given, reader.hasKey)
    : mode.coercion && isObject(given)
      ? expandFlatKeys(given, reader.hasKey)
      : given;
  Object.assign(stateOf(record), { unknownKeys: undefined, isMalformed: !isObject(input) });
  if (isObject(input)) fill(record as Fields, reader, input, run, mode);
  const { notes, uninitialized } = readingOf(run);
  const remember = () => notes.forEach((each, noted) => rememberRefused(noted, each, run));
  remember();
  const fresh = isNew ? [...uninitialized, record] : uninitialized;
  for (const each of fresh) initialize(each, run);
  // Again, so that a default from a callback does not pass for a correction.
  if (fresh.length > 0) remember();
}

function fill(record: Fields, reader: Reader, given: Fields, run: Run, mode: Mode): void {
  const input = byInputKeys(reader, given, run.settings.maxDepth);
  // Cast aside first: an empty form field gives no value, and must clear the old one all the same.
  const values: Fields = Object.create(null);
  fillRecord(reader, values, input, run, 1, mode);
  const sent = reader.attributes.filter(
    ({ name, key }) => name in values || (Object.hasOwn(input, key) && input[key] !== undefined),
  );
  const { notes } = readingOf(run);
  const own = notes.get(values);
  if (own) notes.set(record, own).delete(values);
  forgetRefused(
    record,
    sent.map(({ name }) => name),
  );
  for (const { name, type } of sent) {
    const cleared = own?.rejected?.has(name) || isNil(record[name]) ? undefined : clearedValue(type);
    if (name in values) record[name] = values[name];
    else if (cleared !== undefined) record[name] = cleared;
  }
}

function initialize(record: object, run: Run): void {
  const outcome = runChain(chainOf(infoOf(record), 'initialize'), record, run, () => true);
  // There is no result to mark as halted, and a half initialised record must not pass for a whole one.
  if (outcome instanceof Halt) throw new Abort(outcome.reason);
}
