import type { Coercion } from '../run/options.js';
import { isWhole, toDecimal, type Decimal } from '../support/decimal.js';
import { Unclear } from './scalar.js';

/** Longer numbers take time to convert that grows faster than their length. */
export const MAX_DIGITS = 4096;
/** A short exponent must not blow up into a long number. This is enough for any double. */
const MAX_IMPLIED_ZEROS = 400;
/** A double holds this many decimal digits exactly. */
const EXACT_DIGITS = 15;

export const INTEGER_TEXT = /^-?\d+$/;
export const DECIMAL_TEXT = /^-?\d+(\.\d+)?$/;

const SEPARATED = /^[+-]?[\d.,'’\s]*\d$/;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([,'’\s])\d{3}(\1\d{3})*(\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.'’\s])\d{3}(\1\d{3})*(,\d+)?$/,
};

export const isDecimalText = (value: unknown): value is string =>
  typeof value === 'string' && value.length <= MAX_DIGITS && DECIMAL_TEXT.test(value);

/** Turns a number as a person typed it into the notation of JSON, and hands that on with its exact value. */
function fromTyped<T>(
  input: unknown,
  coercion: Coercion | undefined,
  finish: (exact: Decimal, text: string) => T,
): T | Unclear | undefined {
  if (!coercion || typeof input !== 'string' || input.length > MAX_DIGITS) return undefined;
  const { decimal } = coercion;
  let text = input.trim().replace(/^\u2212/, '-');
  if (decimal && GROUPED[decimal].test(text)) text = text.replace(decimal === '.' ? /[,'’\s]/g : /[.'’\s]/g, '');
  if (decimal === ',') text = text.includes('.') ? '' : text.replace(',', '.');
  const exact = toDecimal(text);
  if (exact) return finish(exact, text);
  return !decimal && SEPARATED.test(text) ? new Unclear('ambiguous_separator') : undefined;
}

export const toNumber = (input: unknown, coercion: Coercion | undefined): unknown =>
  fromTyped(input, coercion, ({ sign, digits, magnitude }, text) => {
    const number = Number(text);
    // The end of a long fraction may be rounded, but no digit before the point, and nothing down to zero.
    const isKept = magnitude > EXACT_DIGITS ? toDecimal(number)?.digits === digits : number !== 0 || sign === 0;
    return isKept ? number : undefined;
  });

export const toInteger = (input: unknown, coercion: Coercion | undefined): unknown =>
  fromTyped(input, coercion, (exact, text) =>
    isWhole(exact) && Number.isSafeInteger(Number(text)) ? Number(text) + 0 : undefined,
  );

export function toBigInt(input: unknown, coercion: Coercion | undefined): unknown {
  if (Number.isSafeInteger(input) || (isDecimalText(input) && INTEGER_TEXT.test(input))) return BigInt(input as string);
  return fromTyped(input, coercion, (exact) => {
    const text = isWhole(exact) ? plainText(exact) : undefined;
    return text === undefined ? undefined : BigInt(text);
  });
}

export function toDecimalText(input: unknown, coercion: Coercion | undefined): unknown {
  if (typeof input === 'number' || typeof input === 'bigint') {
    const exact = toDecimal(input);
    // A longer JSON number has been rounded already.
    return exact && (exact.digits.length <= EXACT_DIGITS || typeof input === 'bigint' || Number.isSafeInteger(input))
      ? plainText(exact)
      : undefined;
  }
  if (isDecimalText(input) && (coercion?.decimal !== ',' || !input.includes('.'))) return input;
  return fromTyped(input, coercion, (exact, text) => {
    const written = text.replace(/^\+/, '').replace(/^(-?)\./, '$10.');
    return isDecimalText(written) ? written : plainText(exact);
  });
}

function plainText({ sign, digits, magnitude }: Decimal): string | undefined {
  if (magnitude - digits.length > MAX_IMPLIED_ZEROS || -magnitude > MAX_IMPLIED_ZEROS) return undefined;
  const whole = magnitude > 0 ? digits.slice(0, magnitude).padEnd(magnitude, '0') : '0';
  const fraction = magnitude > 0 ? digits.slice(magnitude) : '0'.repeat(-magnitude) + digits;
  const text = `${sign < 0 ? '-' : ''}${whole}${fraction && '.'}${fraction}`;
  return text.length <= MAX_DIGITS ? text : undefined;
}
