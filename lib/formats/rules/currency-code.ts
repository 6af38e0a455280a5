import isISO4217 from 'validator/lib/isISO4217.js';
import { failure } from '../../errors/failure.js';
import { defineFormat } from '../define-format.js';
import { defaultOf } from '../interop.js';

const isListed = defaultOf(isISO4217);

/** What ISO 4217 has gained since `validator` copied it. */
const RECENT_CODES = ['XAD', 'XCG', 'ZWG'];

/** An ISO 4217 code such as `EUR`, in either letter case. Code `invalid_currency_code`. */
export const CurrencyCode = defineFormat({
  kind: 'currencyCode',
  failed: failure('invalid_currency_code'),
  maxLength: 3,
  test: () => (text) => isListed(text) || RECENT_CODES.includes(text.toUpperCase()),
});
