import isLuhnNumber from 'validator/lib/isLuhnNumber.js';
import { failure } from '../../errors/failure.js';
import { toList, type OneOrMany } from '../../support/objects.js';
import { defineFormat } from '../define-format.js';
import { someOf } from '../options.js';
import { evenIfPasted } from '../pasted.js';

/** Each provider's first digits and lengths. `validator`'s own table lacks the longer cards and several ranges. */
const NUMBERS = {
  amex: /^3[47]\d{13}$/,
  dinersclub: /^(?=30[0-5]|3095|3[689])\d{14,19}$/,
  discover: /^(?=6011|64[4-9]|65)\d{16,19}$/,
  jcb: /^(?:(?:2131|1800)\d{11}|35\d{14,17})$/,
  mastercard: /^(?=5[1-5]|222[1-9]|22[3-9]|2[3-6]|27[01]|2720)\d{16}$/,
  unionpay: /^(?:(?=62|81)\d{16,19}|67\d{14})$/,
  visa: /^4(?:\d{12}|\d{15,18})$/,
};

const PROVIDERS = ['amex', 'dinersclub', 'discover', 'jcb', 'mastercard', 'unionpay', 'visa'] as const;

/** Options of `@CreditCard`. */
export interface CreditCardOptions {
  /** By default all of them pass. */
  readonly provider?: OneOrMany<(typeof PROVIDERS)[number]>;
}

/** A card number with a right check digit. Spaces or hyphens may group it. Code `invalid_credit_card`. */
export const CreditCard = defineFormat<CreditCardOptions>({
  kind: 'creditCard',
  failed: failure('invalid_credit_card'),
  maxLength: 32,
  options: { provider: someOf(PROVIDERS) },
  allowsUnicode: () => true,
  test({ provider = PROVIDERS }) {
    const patterns = toList(provider).map((name) => NUMBERS[name]);
    return evenIfPasted((text) => {
      const digits = text.replace(/[ -]/g, '');
      return patterns.some((pattern) => pattern.test(digits)) && isLuhnNumber(digits);
    });
  },
});
