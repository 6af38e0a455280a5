import { failure, INVALID, type Failure } from '../../errors/failure.js';
import type { Message } from '../../messages/wording.js';
import { isNil } from '../../support/blank.js';
import { sizeOf } from '../../support/collections.js';
import { FUNCTION, type OptionType } from '../../support/options.js';
import { isOrderedRange, type Range } from '../../support/range.js';
import { MESSAGE, type CommonOptions } from '../common-options.js';
import { defineRule } from '../define-rule.js';
import { dynamic, type Dynamic, type Resolved } from '../dynamic.js';

/** Options of `@Length`. Give at least one bound. */
export interface LengthOptions {
  readonly is?: Dynamic<number>;
  readonly minimum?: Dynamic<number>;
  readonly maximum?: Dynamic<number>;
  /** Both bounds at once. */
  readonly in?: Dynamic<Range<number>>;
  /** Another name for `in`. */
  readonly within?: Dynamic<Range<number>>;
  /** Splits text into the units to count, such as words. By default they are code points. */
  readonly tokenizer?: (text: string) => ArrayLike<unknown> | null;
  readonly wrongLength?: Message;
  readonly tooShort?: Message;
  readonly tooLong?: Message;
}

type Options = Resolved<LengthOptions> & CommonOptions;

const isCount = (value: unknown): value is number =>
  value === Infinity || (Number.isInteger(value) && (value as number) >= 0);
const isCountRange = (value: unknown): value is Range<number> =>
  isOrderedRange(value) && isCount(value.from ?? 0) && isCount(value.to ?? 0);

const COUNT: OptionType = dynamic(['a whole number from 0', isCount]);
const RANGE: OptionType = dynamic(['an ascending range() of whole numbers from 0', isCountRange]);

/** Counts the code points of text, or the elements of a collection. Codes `wrong_length`, `too_short` and `too_long`. */
export const Length = defineRule<LengthOptions>({
  kind: 'length',
  pure: true,
  options: {
    is: COUNT,
    minimum: COUNT,
    maximum: COUNT,
    in: RANGE,
    within: RANGE,
    tokenizer: FUNCTION,
    wrongLength: MESSAGE,
    tooShort: MESSAGE,
    tooLong: MESSAGE,
  },
  checkOptions(options) {
    const ranges = [options.in, options.within].filter((range) => range !== undefined).length;
    const hasBounds = (options.minimum ?? options.maximum) !== undefined;
    if (ranges === 0 && !hasBounds && options.is === undefined) return 'give "is", "minimum", "maximum" or "in".';
    if (ranges + Number(hasBounds) > 1)
      return 'give the bounds once: as "in", as "within", or as "minimum" and "maximum".';
    const { is, minimum, maximum } = lengthBounds(options);
    const ascending = [minimum, is, maximum].filter(isCount);
    return (
      ascending.some((bound, index) => bound > (ascending[index + 1] ?? Infinity)) &&
      'no length fits these bounds. Correct them.'
    );
  },
  check(options) {
    const judge = judgeOf(options);
    const { is, minimum = is ?? 0, maximum = is ?? Infinity } = lengthBounds(options);
    if (
      options.tokenizer ||
      !isCount(minimum) ||
      !isCount(maximum) ||
      (is !== undefined && (is !== minimum || is !== maximum))
    )
      return judge;
    // A code point is one or two UTF-16 units, so most text need not be counted.
    const surelyEnough = 2 * minimum - 1;
    return (value) =>
      typeof value === 'string' &&
      value.length <= maximum &&
      (value.length >= surelyEnough || countCodePoints(value) >= minimum)
        ? undefined
        : judge(value);
  },
});

/** The bounds, however they were written. One that came from the record may be no number. */
export function lengthBounds(options: Options): { is: unknown; minimum: unknown; maximum: unknown } {
  const range = options.in === undefined ? options.within : options.in;
  let { minimum, maximum } = options;
  if (isCountRange(range))
    [minimum, maximum] = [range.from ?? undefined, range.to === null ? undefined : range.to - Number(range.exclusive)];
  else if (range !== undefined) minimum = null;
  if (options.allowBlank === false && minimum === undefined && options.is === undefined) minimum = 1;
  return { is: options.is, minimum, maximum };
}

function judgeOf(options: Options): (value: unknown) => Failure[] | Failure | undefined {
  const { is, minimum, maximum } = lengthBounds(options);
  // As in Rails, nil gets past a maximum alone, and only while neither option says otherwise.
  const nilFits = options.allowNil === undefined && options.allowBlank === undefined;
  const limits = [
    {
      bound: is,
      failed: failure('wrong_length', { count: is }, options.wrongLength),
      fits: (length: number) => length === is,
    },
    {
      bound: minimum,
      failed: failure('too_short', { count: minimum }, options.tooShort),
      fits: (length: number) => length >= (minimum as number),
    },
    {
      bound: maximum,
      failed: failure('too_long', { count: maximum }, options.tooLong),
      fits: (length: number) => length <= (maximum as number),
      nilFits,
    },
  ].filter(({ bound }) => bound !== undefined);
  return (value) => {
    const length = isNil(value) ? NaN : lengthOf(value, options.tokenizer);
    if (length === undefined) return INVALID;
    let failures: Failure[] | undefined;
    for (const limit of limits) {
      if (isNil(value) && limit.nilFits) continue;
      if (!isCount(limit.bound)) return INVALID;
      if (!limit.fits(length)) (failures ??= []).push(limit.failed);
    }
    return failures;
  };
}

function lengthOf(value: unknown, tokenizer: Options['tokenizer']): number | undefined {
  if (typeof value === 'object' || typeof value === 'function' || typeof value === 'symbol') {
    const length = sizeOf(value) ?? (value as { length?: unknown }).length;
    return typeof value === 'object' && isCount(length) ? length : undefined;
  }
  return tokenizer ? (tokenizer(`${value}`)?.length ?? 0) : countCodePoints(`${value}`);
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) index += text.codePointAt(index)! > 0xffff ? 2 : 1;
  return count;
}
