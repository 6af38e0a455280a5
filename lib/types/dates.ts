import type { Coercion } from '../run/options.js';
import { DAY } from '../support/compare.js';
import { isDate } from '../support/objects.js';
import { Unclear } from './scalar.js';
import { instantOf } from './time-zone.js';

const MAX_LENGTH = 128;

/** ISO 8601's date, or its date and time with an offset. */
const STRICT = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?))?$/i;
const TYPED =
  /^(\d{1,4})([-/.])(\d{1,2})\2(\d{1,4})(?:(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([AP])M)?\s*(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?)?$/i;

interface Written {
  /** The clock's reading, as if it were UTC. */
  readonly wall: number;
  readonly hasTime: boolean;
  readonly offset: number | undefined;
}

export const isDateTime = (value: unknown): value is Date => isDate(value) && !Number.isNaN(value.getTime());

export const isCalendarDate = (value: unknown): value is Date => isDate(value) && value.getTime() % DAY === 0;

/** Midnight with no offset, or in UTC, is a date too: spreadsheets and `JSON.stringify` write one so. */
export const toCalendarDate = (input: unknown, coercion: Coercion | undefined): unknown =>
  isCalendarDate(input) ? new Date(input) : convert(input, coercion, calendarDateOf);

export const toDateTime = (input: unknown, coercion: Coercion | undefined): unknown =>
  isDateTime(input) ? new Date(input) : convert(input, coercion, (written) => dateTimeOf(written, coercion));

/** For a property that is only known to be a `Date`. */
export const toAnyDate = (input: unknown, coercion: Coercion | undefined): unknown =>
  isDateTime(input)
    ? new Date(input)
    : convert(input, coercion, (written) => (written.hasTime ? dateTimeOf(written, coercion) : written.wall));

const calendarDateOf = ({ wall, offset }: Written) => (wall % DAY === 0 && !offset ? wall : undefined);

function dateTimeOf({ wall, offset }: Written, coercion: Coercion | undefined): number | Unclear {
  if (offset !== undefined) return wall - offset;
  return coercion?.timeZone ? instantOf(wall, coercion.timeZone) : new Unclear('missing_offset');
}

// Date.parse is never asked: it rolls 31 February over, and reads some forms in the machine's zone.
function convert(
  input: unknown,
  coercion: Coercion | undefined,
  toInstant: (written: Written) => number | Unclear | undefined,
): unknown {
  if (typeof input !== 'string') return undefined;
  const text = coercion ? input.trim() : input;
  const written = text.length > MAX_LENGTH ? undefined : read(coercion ? inDigits(text) : text, coercion);
  const instant = written === undefined || written instanceof Unclear ? written : toInstant(written);
  if (typeof instant !== 'number') return instant;
  return coercion || STRICT.test(text) ? new Date(instant) : undefined;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+/i;
/** A day, a month's name and a year, in any order. */
const NAMED = /^(\d+|[a-z]+)(?:st|nd|rd|th)?(?: of)?\W*(\d+|[a-z]+)(?:st|nd|rd|th)?\W*(\d+)(?: at)?/i;

/** Spells `Mon, 4th March 2024` as `2024-3-4`, and the value of a `month` input as its first day. */
const inDigits = (text: string): string =>
  text
    .replace(/^\d{4}-\d\d$/, '$&-1')
    .replace(WEEKDAY, '')
    .replace(NAMED, (whole, ...parts: string[]) => {
      const find = (pattern: RegExp) => parts.slice(0, 3).find((part) => pattern.test(part));
      const name = find(/\D{3}/)?.toLowerCase();
      const month = MONTHS.findIndex((each) => each.startsWith(name!)) + 1;
      return name ? `${find(/^\d{4}$/)}-${month}-${find(/^\d\d?$/)}` : whole;
    });

function read(text: string, coercion: Coercion | undefined): Written | Unclear | undefined {
  const [match, first = '', , second = '', third = '', hours, minutes = 0, seconds = 0, fraction = '', half, zone] =
    TYPED.exec(text) ?? [];
  if (match === undefined) return undefined;
  const order =
    first.length === 4 && third.length <= 2
      ? 'YMD'
      : third.length === 4 && first.length <= 2
        ? coercion?.dateOrder
        : null;
  if (order === null) return undefined;
  if (order === undefined || (order === 'YMD' && first.length < 4)) return new Unclear('ambiguous_date_order');
  const [year, month, day] = { YMD: [first, second, third], DMY: [third, second, first], MDY: [third, first, second] }[
    order
  ].map(Number) as [number, number, number];

  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const hour = half ? hourOfHalfDay(Number(hours), half) : Number(hours ?? 0);
  const offset = zone === undefined ? undefined : offsetOf(zone);
  if (
    date.getUTCMonth() !== month - 1 ||
    !(hour < 24) ||
    Number(minutes) > 59 ||
    Number(seconds) > 59 ||
    Number.isNaN(offset)
  )
    return undefined;
  return {
    wall: date.setUTCHours(hour, Number(minutes), Number(seconds), Number(fraction.padEnd(3, '0').slice(0, 3))),
    hasTime: hours !== undefined,
    offset,
  };
}

/** What a `time` input sends: `09:30`, maybe with seconds and their fraction. */
export const TIME_TEXT = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?$/;

export const isTime = (value: unknown): boolean => typeof value === 'string' && TIME_TEXT.test(value);

export function toTime(input: unknown, coercion: Coercion | undefined): string | undefined {
  const [, hours, rest, half] =
    (coercion && typeof input === 'string' && /^\s*(\d\d?)(:[\d:.]+)\s*(?:([AP])M\s*)?$/i.exec(input)) || [];
  const time = `${half ? hourOfHalfDay(Number(hours), half) : hours}`.padStart(2, '0') + rest;
  return isTime(time) ? time : undefined;
}

const hourOfHalfDay = (hour: number, half: string): number =>
  hour < 1 || hour > 12 ? NaN : (hour % 12) + (/p/i.test(half) ? 12 : 0);

function offsetOf(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return Number(hours) > 23 || Number(minutes) > 59
    ? NaN
    : (sign === '-' ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
}
