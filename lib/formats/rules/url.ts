import isURL from 'validator/lib/isURL.js';
import { failure } from '../../errors/failure.js';
import { isString, toList, type OneOrMany } from '../../support/objects.js';
import { BOOLEAN } from '../../support/options.js';
import { COMMON_HOST } from '../common-host.js';
import { defineFormat, type MaxLengthOptions } from '../define-format.js';
import { oneOrMore } from '../options.js';

/** Options of `@Url`. */
export interface UrlOptions extends MaxLengthOptions {
  /** `['http', 'https']` by default. */
  readonly protocol?: OneOrMany<string>;
  /** `false` also takes `http://localhost:3000`. */
  readonly requireTld?: boolean;
}

// Parsers disagree about which host a URL names if it lacks the slashes.
const HAS_HOST = /^[^:]+:\/\/[^/?#]/;
// `new URL()` repairs these, but the text is kept as it came: a quote ends an attribute, and parsers disagree on a backslash.
const MUST_BE_ESCAPED = /["\\]/;

function isParsable(text: string): boolean {
  try {
    return !!new URL(text);
  } catch {
    return false;
  }
}

/** An absolute URL that `new URL()` reads, of at most 2,048 characters by default. Code `invalid_url`. */
export const Url = defineFormat<UrlOptions>({
  kind: 'url',
  failed: failure('invalid_url'),
  maxLength: 2048,
  isOpenEnded: true,
  options: {
    protocol: oneOrMore([
      'a lower-case scheme such as "https"',
      (value) => isString(value) && /^[a-z][a-z\d+.-]*$/.test(value),
    ]),
    requireTld: BOOLEAN,
  },
  allowsUnicode: () => true,
  commonSpelling: ({ protocol = 'https' }) =>
    toList(protocol).includes('https') ? new RegExp(`^https://${COMMON_HOST}(?:/[\\w./?=&#%+~-]*)?$`) : undefined,
  test({ protocol = ['http', 'https'], requireTld = true }) {
    const settings = {
      protocols: [...toList(protocol)],
      require_protocol: true,
      require_tld: requireTld,
      allow_underscores: true,
      validate_length: false,
    };
    return (text) => HAS_HOST.test(text) && !MUST_BE_ESCAPED.test(text) && isURL(text, settings) && isParsable(text);
  },
});
