import { INVALID } from '../../errors/failure.js';
import { isNil } from '../../support/blank.js';
import { misuse } from '../../support/misuse.js';
import { isRegExp } from '../../support/objects.js';
import { BOOLEAN } from '../../support/options.js';
import { isPrintable } from '../../support/print.js';
import { ruleFrom } from '../define-rule.js';
import { dynamic, type Dynamic } from '../dynamic.js';

/** Options of `@Format`. Give `with` or `without`. */
export interface FormatOptions {
  /** A pattern that must match. */
  readonly with?: Dynamic<RegExp>;
  /** A pattern that must not match. */
  readonly without?: Dynamic<RegExp>;
  /** Confirms that the `m` flag is meant: with it, one good line passes the whole text. */
  readonly multiline?: boolean;
}

const PATTERN = dynamic(['a RegExp', isRegExp]);

const multilineProblem = (pattern: unknown, multiline?: boolean) =>
  isRegExp(pattern) &&
  pattern.multiline &&
  !multiline &&
  'the m flag lets one line pass for all. Drop it, or add multiline: true.';

/** Matches text against a pattern. Nil is matched as `''`, a number as it prints, and an object never. Code `invalid`. */
export const Format = ruleFrom<FormatOptions>({
  kind: 'format',
  options: { with: PATTERN, without: PATTERN, multiline: BOOLEAN },
  checkOptions: (options) =>
    (options.with === undefined) === (options.without === undefined)
      ? 'give exactly one of "with" and "without".'
      : multilineProblem(options.with ?? options.without, options.multiline),
  surely: ({ with: pattern }) => (isRegExp(pattern) ? [{ is: 'string', pattern: stateless(pattern) }] : []),
  check(options, { where }) {
    const mustMatch = options.with !== undefined;
    const given = mustMatch ? options.with : options.without;
    if (!isRegExp(given)) return () => INVALID;
    const problem = multilineProblem(given, options.multiline);
    if (problem) misuse(where, problem);
    const pattern = stateless(given);
    const checkText = (text: string) => {
      try {
        return pattern.test(text) === mustMatch ? undefined : INVALID;
      } catch {
        // Megabytes of text can run a pattern out of stack.
        return INVALID;
      }
    };
    const checkOther = (value: unknown) => (isNil(value) || isPrintable(value) ? checkText(`${value ?? ''}`) : INVALID);
    return (value) => (typeof value === 'string' ? checkText(value) : checkOther(value));
  },
});

/** `g` and `y` make a RegExp remember where it stopped. The lookbehind keeps a sticky pattern at the start. */
const stateless = ({ source, flags, sticky }: RegExp): RegExp =>
  new RegExp(sticky ? `(?<![\\s\\S])(?:${source})` : source, flags.replace(/[gy]/g, ''));
