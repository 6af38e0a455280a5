import mobilePhone, { locales } from 'validator/lib/isMobilePhone.js';
import { failure } from '../../errors/failure.js';
import { toList, type OneOrMany } from '../../support/objects.js';
import { defineFormat } from '../define-format.js';
import { defaultOf } from '../interop.js';
import { someOf } from '../options.js';
import { evenIfPasted } from '../pasted.js';

const isMobilePhone = defaultOf(mobilePhone);

/** Options of `@Phone`. */
export interface PhoneOptions {
  /** Takes the mobile numbers of these countries alone, such as `'DE'`, in their national form too. */
  readonly mobileIn?: OneOrMany<string>;
}

const AS_WRITTEN = /^(?:\(\+\d+(?:[ -]\d+)?\)|\+?(?:\d|\(\d+\)))(?:(?:[ .-]| - )?(?:\d|\(\d+\)))*$/;
// The zero of "+44 (0)20" is dialled at home alone.
const TRUNK_ZERO = /^(\(?\+\d{1,3}\)?[ .-]?)\(0\)/;
const SEPARATORS = /[ ().-]/g;
// `validator` knows mobile numbers alone, so it cannot judge a number that may be a landline.
const E164 = /^\+[1-9]\d{6,14}$/;

const countryOf = (locale: string) => locale.slice(-2);

/** A number in international form, such as `+44 20 7946 0000`. Spaces, dots, hyphens and brackets may group it. Code `invalid_phone`. */
export const Phone = defineFormat<PhoneOptions>({
  kind: 'phone',
  failed: failure('invalid_phone'),
  maxLength: 32,
  options: { mobileIn: someOf([...new Set(locales.map(countryOf))].sort()) },
  allowsUnicode: () => true,
  test({ mobileIn }) {
    const chosen = locales.filter((locale) => toList(mobileIn).includes(countryOf(locale)));
    return evenIfPasted((text) => {
      if (!AS_WRITTEN.test(text)) return false;
      const bare = text.replace(TRUNK_ZERO, '$1').replace(SEPARATORS, '');
      // Some countries' patterns want their separators, and most want none.
      return mobileIn ? isMobilePhone(bare, chosen) || isMobilePhone(text, chosen) : E164.test(bare);
    });
  },
});
