import isJWT from 'validator/lib/isJWT.js';
import { failure } from '../../errors/failure.js';
import { isString } from '../../support/objects.js';
import { defineFormat, type MaxLengthOptions } from '../define-format.js';

/** To `validator`, any three words with dots between them are a token. */
function hasHeaderAndPayload(token: string): boolean {
  const [header, payload] = token.split('.');
  try {
    return payload !== '' && isString(JSON.parse(atob(header!.replaceAll('-', '+').replaceAll('_', '/'))).alg);
  } catch {
    return false;
  }
}

/** The shape of a JSON Web Token, of at most 16,384 characters by default. It verifies no signature. Code `invalid_jwt`. */
export const Jwt = defineFormat<MaxLengthOptions>({
  kind: 'jwt',
  failed: failure('invalid_jwt'),
  maxLength: 16_384,
  isOpenEnded: true,
  test: () => (text) => isJWT(text) && hasHeaderAndPayload(text),
});
