import { chainIfAny } from '../callbacks/chain.js';
import { NOT_AN_OBJECT, tooDeep, UNKNOWN_KEY } from '../errors/input-failures.js';
import { elementHop } from '../errors/trail.js';
import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { findDescriptor, isObject, type Fields } from '../support/objects.js';
import { expandFlatKeys } from './form-keys.js';
import { generateReader } from './generate-reader.js';
import { inputAttributesOf, isAssignable, type InputAttribute } from './input-type.js';
import { normalizerOf } from './normalizes.js';
import {
  isExhausted,
  leaveUnread,
  noteRejection,
  notesOn,
  reject,
  rejectIfSent,
  Rejection,
  type Cast,
  type Reading,
} from './reading.js';

/** One attribute that input fills. */
export interface Field {
  readonly name: string;
  readonly key: string;
  readonly isScalar: boolean;
  readonly cast: Cast;
}

/** A setter puts what was sent into fields that we know nothing of: those that it changes, or that hold the value. */
function setTracked(record: Fields, name: string, value: unknown, sent: Set<string>): void {
  const before = { ...record };
  record[name] = value;
  for (const [key, held] of Object.entries(record)) {
    if (!Object.is(held, before[key]) || (Object.is(held, value) && key.toLowerCase().includes(name.toLowerCase())))
      sent.add(key);
  }
}

/** Builds instances of one class from input. */
export class RecordReader {
  readonly attributes: readonly InputAttribute[];
  readonly initializes: boolean;
  /** Generated code once there is some; it hands anything unusual back to `walk`. */
  read: Cast = (input, reading, depth) => {
    if (!reading.settings.readsPlainly) return this.walk(input, reading, depth);
    const walk: Cast = (...args) => this.walk(...args);
    this.read = (this.tracksSent ? undefined : generateReader(this, walk)) ?? walk;
    return this.read(input, reading, depth);
  };
  private readonly keys: ReadonlySet<string>;
  private readonly tracksSent: boolean;
  private ownFields: readonly Field[] | undefined;

  constructor(readonly info: ClassInfo) {
    this.attributes = inputAttributesOf(info);
    this.keys = new Set(this.attributes.map(({ key }) => key));
    this.tracksSent = this.attributes.some(({ isOptional }) => isOptional);
    this.initializes = chainIfAny(info, 'initialize') !== undefined;
  }

  /** Built on first use, since classes may refer to each other. */
  get fields(): readonly Field[] {
    return (this.ownFields ??= this.attributes.map((attribute) => ({
      name: attribute.name,
      key: attribute.key,
      isScalar: attribute.type.isScalar === true,
      cast: this.castOf(attribute),
    })));
  }

  readonly hasKey = (key: string): boolean => this.keys.has(key);

  /** A union's tag is accepted, and kept, even where the class does not declare it. */
  readTagged(input: Fields, reading: Reading, depth: number, tagKey: string): unknown {
    if (this.keys.has(tagKey)) return this.read(input, reading, depth);
    const record =
      reading.settings.unknown === 'reject'
        ? this.walk(input, reading, depth, tagKey)
        : this.read(input, reading, depth);
    if (record instanceof Rejection) return record;
    if (isAssignable(this.info, tagKey)) (record as Fields)[tagKey] = input[tagKey];
    reading.notes?.get(record as object)?.sent?.add(tagKey);
    return record;
  }

  /** Casts what was sent onto a record, and notes what could not be cast. `depth` is the record's own. */
  fill(record: object, given: Fields, reading: Reading, depth: number, tagKey?: string): void {
    const { coercion, partial, unknown } = reading.settings;
    const input = coercion ? expandFlatKeys(given, this.hasKey) : given;
    const sent = partial || this.tracksSent ? (notesOn(reading, record).sent = new Set()) : undefined;
    for (const field of this.fields) {
      const raw = Object.hasOwn(input, field.key) ? input[field.key] : undefined;
      if (raw === undefined) continue;
      reading.values++;
      const value = field.cast(raw, reading, depth);
      if (value === undefined) continue;
      sent?.add(field.name);
      if (value instanceof Rejection) noteRejection(reading, record, field.name, value);
      else if (sent && findDescriptor(record, field.name)?.set) setTracked(record as Fields, field.name, value, sent);
      else (record as Fields)[field.name] = value;
    }
    if (unknown === 'reject') this.noteUnknownKeys(record, input, reading, tagKey);
  }

  private walk(input: unknown, reading: Reading, depth: number, tagKey?: string): unknown {
    if (!isObject(input)) return rejectIfSent(reading, NOT_AN_OBJECT, input);
    if (reading.keepsInstances && input instanceof this.info.Class) return input;
    if (depth >= reading.settings.maxDepth) return reject(reading, tooDeep(reading.settings), input);
    if (isExhausted(reading)) return leaveUnread(reading, input);
    const record = new (this.info.Class as new () => object)();
    this.fill(record, input, reading, depth + 1, tagKey);
    if (this.initializes) (reading.uninitialized ??= []).push(record);
    return record;
  }

  private noteUnknownKeys(record: object, input: Fields, reading: Reading, tagKey: string | undefined): void {
    const unknown = Object.keys(input).filter(
      (key) => !this.keys.has(key) && key !== tagKey && input[key] !== undefined,
    );
    if (unknown.length === 0) return;
    const reportable = unknown.slice(0, reading.settings.maxErrors + 1);
    reading.rejections += reportable.length;
    notesOn(reading, record).unknownKeys = reportable.map((key) => ({ ...UNKNOWN_KEY, below: [elementHop(key)] }));
  }

  private castOf(attribute: InputAttribute): Cast {
    const cast = attribute.type.caster();
    const normalize = normalizerOf(this.info, attribute);
    if (!normalize) return cast;
    return (input, reading, depth) => {
      const rejections = reading.rejections;
      const value = cast(input, reading, depth);
      // A record inside the value may hold the wrong type, and would reach the normaliser half built.
      if (value === undefined || value instanceof Rejection || reading.rejections > rejections) return value;
      // Undefined would read as "not sent", and leave the default in place.
      return normalize(value) ?? null;
    };
  }
}

export const readerOf = perClass((info) => new RecordReader(info));
