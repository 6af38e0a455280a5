import { failure, type Failure } from '../errors/failure.js';
import { TEXT_FORMAT_MESSAGES } from '../messages/english.js';
import { addEnglish } from '../messages/language.js';
import type { AnyContext, Decorator, RecordAt, ValueAt } from '../metadata/decorator-types.js';
import type { OptionTypes } from '../support/options.js';
import { ruleFrom, type RuleOptions } from '../validators/define-rule.js';
import type { Resolved } from '../validators/dynamic.js';
import type { RuleDeclaration } from '../validators/rule.js';

addEnglish(TEXT_FORMAT_MESSAGES);

/** Options of the formats whose standard sets no length. */
export interface MaxLengthOptions {
  /** Longer text gets `too_long` without being read. */
  readonly maxLength?: number;
}

type IfText<Property> = unknown extends Property
  ? unknown
  : [Extract<Property, string> | (string extends Property ? string : never)] extends [never]
    ? 'This rule checks text, but the property holds none.'
    : unknown;

/** Makes a decorator for a property that holds text. The options may be left out if none of them is required. */
export type TextRule<Options extends object = object> = <
  Target = unknown,
  Context extends AnyContext = AnyContext,
  Name extends string = never,
>(
  this: IfText<ValueAt<Target, Context>>,
  ...options: object extends Options
    ? [options?: RuleOptions<Options, RecordAt<Target, Context>, Name>]
    : [options: RuleOptions<Options, RecordAt<Target, Context>, Name>]
) => Decorator<Target, Context>;

interface FormatDefinition<Options> {
  readonly kind: string;
  readonly failed: Failure;
  readonly maxLength: number;
  /** The cap is our choice rather than the standard's, so the `maxLength` option moves it. */
  readonly isOpenEnded?: boolean;
  readonly options?: OptionTypes;
  allowsUnicode?(options: Resolved<Options>): boolean | undefined;
  /** The test gets text that is within the cap, not empty, and printable. */
  test(options: Resolved<Options>): (text: string) => boolean;
  /** A strict pattern for what most text looks like. All that it matches must pass the test. */
  commonSpelling?(options: Resolved<Options>): RegExp | undefined;
  /** Only what every text that passes also matches. */
  jsonSchema?(options: Options): object | false;
}

// Some of `validator`'s checks take a line break for a space, fold "ß" to "SS", or throw on half a surrogate pair.
const NOT_PRINTABLE_ASCII = /[^ -~]/;
const NOT_PRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u;

const MAX_LENGTH: OptionTypes = {
  maxLength: ['a whole number from 1', (value) => Number.isSafeInteger(value) && (value as number) > 0],
};

/** Under a cap of many megabytes a pattern can run out of stack, which is the text's fault. */
function passes(test: (text: string) => boolean, text: string): boolean {
  try {
    return test(text);
  } catch (error) {
    if ((error as Error).name === 'RangeError') return false;
    throw error;
  }
}

/** A rule about text, which refuses other types and overlong text before its own test sees them. */
export function defineFormat<Options extends object = object>(format: FormatDefinition<Options>): TextRule<Options> {
  const { kind, failed, isOpenEnded } = format;
  const capOf = (options: object) => (options as MaxLengthOptions).maxLength ?? format.maxLength;
  return ruleFrom<Options>(
    {
      kind,
      options: { ...format.options, ...(isOpenEnded && MAX_LENGTH) },
      surely(options) {
        const pattern = format.commonSpelling?.(options);
        return pattern ? [{ is: 'string', maxLength: capOf(options), pattern }] : [];
      },
      check(options) {
        const maxLength = capOf(options);
        const tooLong = isOpenEnded ? failure('too_long', { count: maxLength }) : failed;
        const refused = format.allowsUnicode?.(options) ? NOT_PRINTABLE : NOT_PRINTABLE_ASCII;
        const test = format.test(options);
        return (value) => {
          if (typeof value !== 'string') return failed;
          if (value.length > maxLength) return tooLong;
          return value !== '' && !refused.test(value) && passes(test, value) ? undefined : failed;
        };
      },
      jsonSchema: (options) => ({ type: 'string', maxLength: capOf(options), ...format.jsonSchema?.(options) }),
    },
    (rule) => [{ ...rule, impliedType: 'string' } as RuleDeclaration],
  );
}
