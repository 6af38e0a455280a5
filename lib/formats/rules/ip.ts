import isIP from 'validator/lib/isIP.js';
import { failure } from '../../errors/failure.js';
import { oneOf } from '../../support/options.js';
import { defineFormat } from '../define-format.js';

/** Options of `@Ip`. */
export interface IpOptions {
  /** By default both pass. */
  readonly version?: 4 | 6;
}

/** One IP address, with no prefix length, port or zone (`%eth0`). Code `invalid_ip`. */
export const Ip = defineFormat<IpOptions>({
  kind: 'ip',
  failed: failure('invalid_ip'),
  maxLength: 45,
  options: { version: oneOf(4, 6) },
  test:
    ({ version }) =>
    (text) =>
      !text.includes('%') && isIP(text, version),
  jsonSchema: ({ version }) =>
    version ? { format: `ipv${version}` } : { anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] },
});
