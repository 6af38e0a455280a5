/** An exact number: sign × 0.digits × 10^magnitude, with no zero at either end of `digits`. */
export interface Decimal {
  readonly sign: -1 | 0 | 1;
  readonly digits: string;
  readonly magnitude: number;
}

const NUMERIC = /^[\t-\r ]*([+-]?)(?=\.?\d)(\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?[\t-\r ]*$/;

/** Reads a finite number, a bigint or numeric text, in time linear in its length. */
export function toDecimal(value: unknown): Decimal | undefined {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const match = NUMERIC.exec(`${value}`);
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  const digits = whole + fraction;
  const start = digits.search(/[1-9]/);
  if (start < 0) return { sign: 0, digits: '', magnitude: 0 };
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return {
    sign: sign === '-' ? -1 : 1,
    digits: digits.slice(start, end),
    magnitude: whole.length - start + Number(exponent),
  };
}

export function compareDecimals(a: Decimal, b: Decimal): number {
  if (a.sign !== b.sign) return a.sign - b.sign;
  if (a.magnitude !== b.magnitude) return a.magnitude < b.magnitude ? -a.sign : a.sign;
  return a.digits === b.digits ? 0 : a.digits < b.digits ? -a.sign : a.sign;
}

export const isWhole = ({ digits, magnitude }: Decimal): boolean => digits.length <= magnitude;

/** 1 for odd, 0 for even, undefined for a fraction. */
export const parityOf = (decimal: Decimal): number | undefined =>
  isWhole(decimal) ? Number(decimal.digits[decimal.magnitude - 1] ?? 0) % 2 : undefined;

export function compareAsDecimals(a: unknown, b: unknown): number | undefined {
  const [exactA, exactB] = [toDecimal(a), toDecimal(b)];
  return exactA && exactB && compareDecimals(exactA, exactB);
}
