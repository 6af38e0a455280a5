import alpha2 from 'validator/lib/isISO31661Alpha2.js';
import postalCode, { locales } from 'validator/lib/isPostalCode.js';
import { failure } from '../../errors/failure.js';
import { isString } from '../../support/objects.js';
import { oneOf } from '../../support/options.js';
import { dynamic, type Dynamic } from '../../validators/dynamic.js';
import { defineFormat } from '../define-format.js';
import { defaultOf } from '../interop.js';
import { evenIfPasted } from '../pasted.js';
import { POSTAL_PATTERNS } from '../postal-patterns.js';

const isCountry = defaultOf(alpha2);
const isPostalCode = defaultOf(postalCode);

/** Options of `@PostalCode`. */
export interface PostalCodeOptions {
  /** Such as `'DE'`, or `ref('country')`. Where the record gives no country's code, no postal code passes. */
  readonly country?: Dynamic<string>;
}

/** All that can be said without a country's own pattern: groups of letters and digits, with a digit among them. */
const hasCommonShape = (text: string) => /^(?=.*\d)(?=.{3})[a-z\d]+(?:[ -][a-z\d]+){0,2}$/i.test(text);

function testFor(country: unknown): (text: string) => boolean {
  if (country === undefined) return hasCommonShape;
  if (!isString(country) || country.length !== 2) return () => false;
  const code = country.toUpperCase();
  const pattern = POSTAL_PATTERNS[code];
  if (pattern) return (text) => pattern.test(text);
  const locale = locales.find((each) => each === code);
  if (locale) return (text) => isPostalCode(text, locale);
  return isCountry(country) ? hasCommonShape : () => false;
}

/** A postal code, by the pattern of its country where one is known. Code `invalid_postal_code`. */
export const PostalCode = defineFormat<PostalCodeOptions>({
  kind: 'postalCode',
  failed: failure('invalid_postal_code'),
  maxLength: 12,
  options: { country: dynamic(oneOf(...[...new Set([...locales, ...Object.keys(POSTAL_PATTERNS)])].sort())) },
  allowsUnicode: () => true,
  test: ({ country }) => evenIfPasted(testFor(country)),
});
