import type { Failure } from '../errors/failure.js';
import { giveUp, type Budget } from '../errors/input-failures.js';
import { isNil } from '../support/blank.js';
import { cached } from '../support/objects.js';

/** Settles what forms and spreadsheets leave ambiguous. */
export interface Coercion {
  /** The decimal mark. The other one, and spaces, may then group thousands. */
  readonly decimal?: '.' | ',';
  /** How to read `03/04/2024`. A date that starts with its year needs no setting. */
  readonly dateOrder?: 'DMY' | 'MDY' | 'YMD';
  /** The zone of times that have no offset, such as `'Europe/Vienna'`. */
  readonly timeZone?: string;
}

/** How much a run will take on. */
export interface Limits {
  /** Levels of objects and arrays; 100 by default. Beyond it: `too_deep`. */
  readonly maxDepth: number;
  /** Values read in one run; 1,000,000 by default. Beyond it: `too_large`. */
  readonly maxValues: number;
  /** 1,000 by default. Beyond it the run stops, and `errors.truncated` is set. */
  readonly maxErrors: number;
}

export interface ReadSettings extends Limits {
  readonly coercion: Coercion | undefined;
  readonly unknown: 'drop' | 'reject';
  readonly partial: boolean;
  readonly compile: boolean;
  /** Nothing is asked for that generated readers leave to the walking one. */
  readonly readsPlainly: boolean;
}

/** What reading found out about one record. Its validation reports it, so that errors come in the attributes' order. */
export interface Notes {
  readonly rejected: Map<string, Rejection>;
  unknownKeys?: Failure[];
  /** Kept only where it matters which attributes were sent. */
  sent?: Set<string>;
}

/** The state of a run, as types need it. */
export interface Reading extends Budget {
  readonly settings: ReadSettings;
  values: number;
  rejections: number;
  isCutShort: boolean;
  notes: Map<object, Notes> | undefined;
  /** Records that wait for their after-initialize callbacks, children first. */
  uninitialized: object[] | undefined;
  /** An instance of a nested class is taken as it is, and not built anew. */
  readonly keepsInstances?: boolean;
}

/** What a cast gives in place of a value. */
export class Rejection {
  constructor(
    readonly failures: readonly Failure[],
    /** The value as it came. */
    readonly input: unknown,
    /** Of a collection, the elements that were fine, so that their own rules still run. */
    readonly remains?: unknown,
    readonly onReport?: () => void,
  ) {}
}

/** Gives the typed value, nil for nil, undefined for what counts as missing, or a Rejection. `depth` is that of the value's holder. */
export type Cast = (input: unknown, reading: Reading, depth: number) => unknown;

export function reject(reading: Reading, failed: Failure, input: unknown): Rejection {
  reading.rejections++;
  return new Rejection([failed], input);
}

export const isEmptyText = (input: unknown): boolean => typeof input === 'string' && input.trim() === '';

/** Nil is no wrong type: whether it may stand is for the rules to say. */
export const rejectUnlessNil = (reading: Reading, failed: Failure, value: unknown): unknown =>
  isNil(value) ? value : reject(reading, failed, value);

/** The same for input, where a form's empty field counts as not sent. */
export const rejectIfSent = (reading: Reading, failed: Failure, input: unknown): unknown =>
  reading.settings.coercion && isEmptyText(input) ? undefined : rejectUnlessNil(reading, failed, input);

/** Stands for a value that was not read, as the run has read all that it may. */
export function leaveUnread(reading: Reading, input: unknown): Rejection {
  giveUp(reading);
  return new Rejection([], input);
}

export const isExhausted = (reading: Reading): boolean => reading.values > reading.settings.maxValues;

export const notesOn = (reading: Reading, record: object): Notes =>
  cached((reading.notes ??= new Map()), record, (): Notes => ({ rejected: new Map() }));

export function noteRejection(reading: Reading, record: object, attribute: string, rejection: Rejection): void {
  notesOn(reading, record).rejected.set(attribute, rejection);
}
