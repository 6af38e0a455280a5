import alpha2 from 'validator/lib/isISO31661Alpha2.js';
import alpha3 from 'validator/lib/isISO31661Alpha3.js';
import { failure } from '../../errors/failure.js';
import { oneOf } from '../../support/options.js';
import { defineFormat } from '../define-format.js';
import { defaultOf } from '../interop.js';

/** Options of `@CountryCode`. */
export interface CountryCodeOptions {
  /** `2` (`DE`) by default, or `3` (`DEU`). */
  readonly alpha?: 2 | 3;
}

/** An ISO 3166-1 code, in either letter case. Code `invalid_country_code`. */
export const CountryCode = defineFormat<CountryCodeOptions>({
  kind: 'countryCode',
  failed: failure('invalid_country_code'),
  maxLength: 3,
  options: { alpha: oneOf(2, 3) },
  test: ({ alpha }) => defaultOf(alpha === 3 ? alpha3 : alpha2),
});
