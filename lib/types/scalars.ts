import type { Coercion } from '../run/options.js';
import { isNil } from '../support/blank.js';
import { EMPTY, type AttributeType } from './attribute-type.js';
import { isCalendarDate, isDateTime, isTime, toAnyDate, toCalendarDate, toDateTime, toTime } from './dates.js';
import { fileType } from './file.js';
import { jsonType } from './json.js';
import { isDecimalText, toBigInt, toDecimalText, toInteger, toNumber } from './numbers.js';
import { scalarType, Unclear } from './scalar.js';

function toBoolean(input: unknown, coercion: Coercion | undefined): boolean | undefined {
  const text = coercion && (typeof input === 'string' || typeof input === 'number') ? `${input}`.trim() : '';
  return /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined;
}

/** A spreadsheet hands over a cell of digits as a number. */
const toText = (input: unknown, coercion: Coercion | undefined) =>
  coercion && Number.isFinite(input) ? toDecimalText(input, undefined) : undefined;

/** Anything but nil, and the marks that decoding leaves for an empty field or an unclear one. */
const isData = (value: unknown): boolean => !isNil(value) && value !== EMPTY && !(value instanceof Unclear);

export const NAMED_TYPES = {
  string: scalarType({
    name: 'string',
    surely: { is: 'string' },
    accepts: (value) => typeof value === 'string',
    convert: toText,
  }),
  number: scalarType({ name: 'number', surely: { is: 'number' }, accepts: Number.isFinite, convert: toNumber }),
  integer: scalarType({
    name: 'integer',
    surely: { is: 'integer' },
    accepts: Number.isSafeInteger,
    convert: toInteger,
  }),
  boolean: scalarType({
    name: 'boolean',
    surely: { is: 'boolean' },
    accepts: (value) => typeof value === 'boolean',
    convert: toBoolean,
  }),
  bigint: scalarType({
    name: 'bigint',
    surely: { is: 'bigint' },
    accepts: (value) => typeof value === 'bigint',
    convert: toBigInt,
  }),
  // "1.500" is decimal text as it stands, yet means 1500 where the mark is a comma.
  decimal: scalarType({ name: 'decimal', accepts: isDecimalText, convert: toDecimalText, alwaysConverts: true }),
  date: scalarType({ name: 'date', accepts: isCalendarDate, convert: toCalendarDate, alwaysConverts: true }),
  datetime: scalarType({ name: 'datetime', accepts: isDateTime, convert: toDateTime, alwaysConverts: true }),
  time: scalarType({ name: 'time', accepts: isTime, convert: toTime }),
  file: fileType,
  json: jsonType,
  unknown: {
    ...scalarType({ name: 'json', accepts: isData }),
    name: 'unknown',
    takesNull: true,
  },
} satisfies Record<string, AttributeType>;

const ANY_DATE = {
  ...scalarType({ name: 'datetime', accepts: isDateTime, convert: toAnyDate, alwaysConverts: true }),
  name: 'dateOrDatetime',
};

const BY_DESIGN_TYPE = new Map<unknown, AttributeType>([
  [String, NAMED_TYPES.string],
  [Number, NAMED_TYPES.number],
  [Boolean, NAMED_TYPES.boolean],
  [BigInt, NAMED_TYPES.bigint],
  [Date, ANY_DATE],
]);

export const typeForDesignType = (designType: unknown): AttributeType | undefined => BY_DESIGN_TYPE.get(designType);
