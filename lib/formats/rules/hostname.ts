import isFQDN from 'validator/lib/isFQDN.js';
import { failure } from '../../errors/failure.js';
import { BOOLEAN } from '../../support/options.js';
import { defineFormat } from '../define-format.js';

/** Options of `@Hostname`. */
export interface HostnameOptions {
  /** Also takes letters beyond ASCII, as in `müller.example`. Punycode always passes. */
  readonly allowUnicode?: boolean;
  /** Refuses a name of one label, such as `localhost`. */
  readonly requireTld?: boolean;
}

/** A host's name, but not its IP address. Code `invalid_hostname`. */
export const Hostname = defineFormat<HostnameOptions>({
  kind: 'hostname',
  failed: failure('invalid_hostname'),
  maxLength: 253,
  options: { allowUnicode: BOOLEAN, requireTld: BOOLEAN },
  allowsUnicode: ({ allowUnicode }) => allowUnicode,
  test({ requireTld = false }) {
    const settings = { require_tld: requireTld };
    return (text) => !/\s/.test(text) && isFQDN(text, settings);
  },
  jsonSchema: ({ allowUnicode }) => !allowUnicode && { format: 'hostname' },
});
