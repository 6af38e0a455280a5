import { failure, INVALID, type Failure } from '../../errors/failure.js';
import type { Message } from '../../messages/draft.js';
import { isNil } from '../../support/blank.js';
import { sizeOf } from '../../support/collections.js';
import { FUNCTION, type OptionType } from '../../support/options.js';
import { isPrintable } from '../../support/print.js';
import { isOrderedRange, type Range } from '../../support/range.js';
import { MESSAGE, type CommonOptions } from '../common-options.js';
import { ruleFrom } from '../define-rule.js';
import { dynamic, type Dynamic, type Resolved } from '../dynamic.js';
import type { RuleContext } from '../rule.js';
import { HIGH_SURROGATE } from '../surely.js';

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
export const Length = ruleFrom<LengthOptions>({
  kind: 'length',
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
  bounds: ['minimum', 'maximum'],
  checkOptions(options) {
    const ways = [options.in, options.within, options.minimum ?? options.maximum].filter(
      (way) => way !== undefined,
    ).length;
    if (ways > 1 || (ways === 0 && options.is === undefined))
      return 'give "is", "minimum", "maximum" or "in", and the bounds once.';
    const { is, minimum, maximum } = lengthBounds(options);
    return (
      [minimum, is, maximum].filter(isCount).some((bound, index, all) => bound > all[index + 1]!) &&
      'no length fits these bounds.'
    );
  },
  surely(options) {
    const { is, minimum = is ?? 0, maximum = is ?? Infinity } = lengthBounds(options);
    if (options.tokenizer || !isCount(minimum) || !isCount(maximum)) return [];
    const [least, most] = isCount(is) ? [is, is] : [minimum, maximum];
    return (['string', 'list'] as const).map((is) => ({ is, minLength: least, maxLength: most }));
  },
  check: judgeOf,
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

function judgeOf(options: Options, { type }: RuleContext): (value: unknown) => Failure[] | Failure | undefined {
  const { is, minimum, maximum } = lengthBounds(options);
  const countsItems = ['list', 'tuple', 'record', 'map'].includes(type!);
  const worded = (failed: Failure, items: Failure) => (countsItems ? { ...failed, wording: items.code } : failed);
  const wrongLength = worded(failure('wrong_length', { count: is }, options.wrongLength), failure('wrong_item_count'));
  const tooShort = worded(failure('too_short', { count: minimum }, options.tooShort), failure('too_few_items'));
  const tooLong = worded(failure('too_long', { count: maximum }, options.tooLong), failure('too_many_items'));
  const hasBounds = [is, minimum, maximum].every((bound) => bound === undefined || isCount(bound));
  // As in Rails, nil gets past a maximum alone, and only while neither option says otherwise.
  const nilFits = (options.allowNil ?? options.allowBlank) === undefined;
  return (value) => {
    const length = isNil(value) ? NaN : lengthOf(value, options.tokenizer);
    if (length === undefined || (!hasBounds && !isNil(value))) return INVALID;
    const isWrong = is !== undefined && length !== is;
    const isShort = minimum !== undefined && !(length >= (minimum as number));
    const isLong = isCount(maximum) && (isNil(value) ? !nilFits : length > maximum);
    if (!isWrong && !(isShort && isLong)) return isShort ? tooShort : isLong ? tooLong : undefined;
    return [isWrong && wrongLength, isShort && tooShort, isLong && tooLong].filter((failed) => !!failed);
  };
}

function lengthOf(value: unknown, tokenizer: Options['tokenizer']): number | undefined {
  if (isPrintable(value)) return tokenizer ? (tokenizer(`${value}`) ?? []).length : countCodePoints(`${value}`);
  const length = sizeOf(value) ?? (value as { length?: unknown }).length;
  return typeof value === 'object' && isCount(length) ? length : undefined;
}

function countCodePoints(text: string): number {
  let count = text.length;
  if (HIGH_SURROGATE.test(text)) for (const character of text) count -= character.length - 1;
  return count;
}
