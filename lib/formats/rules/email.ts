import isEmail from 'validator/lib/isEmail.js';
import { failure } from '../../errors/failure.js';
import { BOOLEAN } from '../../support/options.js';
import { COMMON_HOST } from '../common-host.js';
import { defineFormat } from '../define-format.js';

/** Options of `@Email`. */
export interface EmailOptions {
  /** Also takes letters beyond ASCII, as in `jörg@müller.example`. */
  readonly allowUnicode?: boolean;
  /** `false` also takes `root@localhost`. */
  readonly requireTld?: boolean;
}

const COMMON = new RegExp(`^[\\w+-]{1,20}(?:\\.[\\w+-]{1,20}){0,2}@${COMMON_HOST}$`);

/** A bare email address, with no display name and no quoted part. Code `invalid_email`. */
export const Email = defineFormat<EmailOptions>({
  kind: 'email',
  failed: failure('invalid_email'),
  maxLength: 254,
  options: { allowUnicode: BOOLEAN, requireTld: BOOLEAN },
  allowsUnicode: ({ allowUnicode }) => allowUnicode,
  test({ requireTld = true }) {
    const settings = { require_tld: requireTld };
    // Between quotes `validator` takes nearly anything, markup included. Browsers refuse such addresses too.
    return (text) => !/["\s]/.test(text) && isEmail(text, settings);
  },
  commonSpelling: () => COMMON,
  jsonSchema: ({ allowUnicode, requireTld = true }) => !allowUnicode && requireTld && { format: 'email' },
});
