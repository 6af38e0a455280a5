import type { Field, Reader } from '../attributes/reader.js';
import { decodeField } from '../decoding/values.js';
import { UNKNOWN_KEY } from '../errors/input-failures.js';
import { elementPlace } from '../messages/place.js';
import { construct } from '../metadata/construct.js';
import { Rejection } from '../run/notes.js';
import { noteRejection, notesOn, readingOf, rejectionsIn } from '../run/reading.js';
import type { Run } from '../run/run.js';
import type { Settings } from '../run/settings.js';
import { misuse } from '../support/misuse.js';
import {
  classOf,
  defineField,
  findDescriptor,
  isPlainObject,
  memberDescriptor,
  NONE,
  type Fields,
} from '../support/objects.js';
import { coercionWithin, type Mode } from '../types/mode.js';
import { castDecoded } from '../types/scalar.js';
import { fieldsWrittenBy } from './setters.js';

/** Builds a record from an object whose keys are decoded. `depth` is that of its holder. */
export function walkRecord(
  reader: Reader,
  input: Fields,
  run: Run,
  depth: number,
  mode: Mode,
  tagKey?: string,
): object {
  const record = construct(reader.info.Class);
  run.isSure = false;
  // An attribute such as `toString` must not pass for sent with what every object inherits.
  for (const { name } of reader.attributes)
    if (name in Object.prototype && record[name] === ({} as Fields)[name]) defineField(record, name, undefined);
  fillRecord(reader, record, input, run, depth + 1, mode, tagKey);
  if (reader.initializes) readingOf(run).uninitialized.push(record);
  return record;
}

/** Casts what was sent onto a record, and notes what could not be cast. `depth` is the record's own. */
export function fillRecord(
  reader: Reader,
  record: Fields,
  input: Fields,
  run: Run,
  depth: number,
  mode: Mode,
  tagKey?: string,
): void {
  refuseHiddenData(reader, input);
  const sent: string[] | undefined = mode.partial || reader.hasOptional ? [] : undefined;
  for (const field of reader.attributes) {
    const { name, key } = field;
    const own = modeOfField(field, mode, run.settings);
    const raw = Object.hasOwn(input, key) ? input[key] : undefined;
    const decoded =
      own.coercion && !(raw === undefined && mode.isFromCode)
        ? decodeField(field, raw, own.coercion, mode.partial)
        : raw;
    if (decoded === undefined) continue;
    run.values++;
    sent?.push(name);
    const value = castField(field, decoded, run, depth, mode);
    if (value instanceof Rejection) refuseField(run, record, name, value, raw);
    else if (sent && findDescriptor(record, name)?.set) sent.push(...fieldsWrittenBy(record, name, value));
    else record[name] = value;
  }
  if (sent) noteSent(run, record, sent);
  if (mode.rejectsUnknown) noteUnknownKeys(reader, record, input, run, tagKey);
}

/** Only own properties are read, so a Mongoose document would pass for an empty record. */
function refuseHiddenData({ info, attributes }: Reader, input: Fields): void {
  if (attributes.some(({ key }) => Object.hasOwn(input, key)) || isPlainObject(input)) return;
  if (attributes.some(({ key }) => memberDescriptor(classOf(input), key)?.get))
    misuse(info.name, 'the input has its data behind getters. Give plain data, as from toObject().');
}

export function castField(field: Field, input: unknown, run: Run, depth: number, mode: Mode): unknown {
  const { normalize } = field;
  const rejections = rejectionsIn(run);
  const value = castDecoded(field.type, input, run, depth, modeOfField(field, mode, run.settings));
  // A record inside the value may hold the wrong type, and would reach the normaliser half built.
  if (!normalize || value instanceof Rejection || rejectionsIn(run) > rejections) return value;
  return normalize(value);
}

const modeOfField = ({ coerce }: Field, mode: Mode, settings: Settings): Mode =>
  coerce === undefined ? mode : { ...mode, coercion: coercionWithin(coerce, mode.coercion, settings) };

/** `raw` is the value before it was decoded, which is what a form must show again. */
export const refuseField = (run: Run, record: object, name: string, { failures, remains }: Rejection, raw: unknown) =>
  noteRejection(run, record, name, new Rejection(failures, raw, remains));

export function noteSent(run: Run, record: object, sent: readonly string[]): void {
  notesOn(run, record).sent = sent.length > 0 ? sent : NONE;
}

function noteUnknownKeys(reader: Reader, record: object, input: Fields, run: Run, tagKey: string | undefined): void {
  const unknown = Object.keys(input).filter((key) => !reader.hasKey(key) && key !== tagKey && input[key] !== undefined);
  if (unknown.length === 0) return;
  const reportable = unknown.slice(0, run.settings.maxErrors + 1);
  readingOf(run).rejections += reportable.length;
  notesOn(run, record).unknownKeys = reportable.map((key) => ({ ...UNKNOWN_KEY, below: elementPlace(key) }));
}
