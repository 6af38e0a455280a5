import isCreditCard from 'validator/lib/isCreditCard.js';
import { failure } from '../../errors/failure.js';
import { toList, type OneOrMany } from '../../support/objects.js';
import { defineFormat } from '../define-format.js';
import { someOf } from '../options.js';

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
  test: (options) => (text) => {
    const digits = text.replace(/[ -]/g, '');
    // `validator`'s Mastercard pattern is not anchored, and would take a number of any length.
    return toList(options.provider ?? PROVIDERS).some(
      (provider) => (provider !== 'mastercard' || /^\d{16}$/.test(digits)) && isCreditCard(digits, { provider }),
    );
  },
});
