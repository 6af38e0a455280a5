import iban, { locales, type IBANLocale } from 'validator/lib/isIBAN.js';
import { failure } from '../../errors/failure.js';
import { toList, type OneOrMany } from '../../support/objects.js';
import { defineFormat } from '../define-format.js';
import { defaultOf } from '../interop.js';
import { someOf } from '../options.js';
import { evenIfPasted } from '../pasted.js';

const isIban = defaultOf(iban);

/** Options of `@Iban`. */
export interface IbanOptions {
  /** Takes accounts in these countries alone, such as `'DE'`. */
  readonly country?: OneOrMany<string>;
}

/** An IBAN with its country's layout and right check digits. Spaces or hyphens may group it. Code `invalid_iban`. */
export const Iban = defineFormat<IbanOptions>({
  kind: 'iban',
  failed: failure('invalid_iban'),
  maxLength: 50,
  options: { country: someOf(locales) },
  allowsUnicode: () => true,
  test({ country }) {
    const settings = country === undefined ? {} : { whitelist: [...toList(country)] as IBANLocale[] };
    return evenIfPasted((text) => isIban(text, settings));
  },
});
