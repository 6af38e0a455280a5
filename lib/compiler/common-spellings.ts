import type { Coercion } from '../run/options.js';

// Quick readers of what most input looks like. Each gives undefined for all else, which is left to the type's own cast.

type Read = (input: unknown, coercion: Coercion | undefined) => unknown;

/** A double holds this many decimal digits exactly. */
const MAX_LENGTH = 15;
const ZERO = 0x30;
const POINT = 0x2e;

/** Digits, with one point or none. */
function number(input: unknown, coercion: Coercion | undefined): number | undefined {
  if (coercion === undefined || coercion.decimal === ',' || typeof input !== 'string') return undefined;
  if (input.length === 0 || input.length > MAX_LENGTH) return undefined;
  let digits = 0;
  let divisor = 0;
  for (let index = 0; index < input.length; index++) {
    const code = input.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = digits * 10 + (code - ZERO);
      divisor *= 10;
    } else if (code === POINT && divisor === 0 && index < input.length - 1) divisor = 1;
    else return undefined;
  }
  // Both are exact, so the quotient is the double nearest to what was written.
  return divisor === 0 ? digits : digits / divisor;
}

const integer: Read = (input, coercion) => {
  const value = number(input, coercion);
  return Number.isInteger(value) ? value : undefined;
};

const boolean: Read = (input, coercion) =>
  coercion !== undefined && (input === 'true' || input === 'false') ? input === 'true' : undefined;

/** Days that every year has, and times, in the one spelling that the language defines: so `Date` may read them. */
const DAY_OF_YEAR = '(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31|(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])';
const DATE = `\\d{4}-(?:${DAY_OF_YEAR})`;
const CLOCK = '(?:[01]\\d|2[0-3]):[0-5]\\d';
const TIME = `T${CLOCK}:[0-5]\\d(?:\\.\\d{3})?(?:Z|[+-]${CLOCK})`;

function dateReader(source: string): Read {
  const pattern = new RegExp(`^${source}$`);
  return (input) => (typeof input === 'string' && pattern.test(input) ? new Date(input) : undefined);
}

/** By the name of the type. */
export const COMMON_SPELLINGS: Readonly<Record<string, Read | undefined>> = {
  number,
  integer,
  boolean,
  date: dateReader(DATE),
  datetime: dateReader(DATE + TIME),
  dateOrDatetime: dateReader(`${DATE}(?:${TIME})?`),
};
