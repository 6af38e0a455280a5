import isISO4217 from 'validator/lib/isISO4217.js';
import { failure } from '../../errors/failure.js';
import { defineFormat } from '../define-format.js';
import { defaultOf } from '../interop.js';

/** An ISO 4217 code such as `EUR`, in either letter case. Code `invalid_currency_code`. */
export const CurrencyCode = defineFormat({
  kind: 'currencyCode',
  failed: failure('invalid_currency_code'),
  maxLength: 3,
  test: () => defaultOf(isISO4217),
});
