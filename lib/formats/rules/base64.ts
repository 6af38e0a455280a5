import isBase64 from 'validator/lib/isBase64.js';
import { failure } from '../../errors/failure.js';
import { BOOLEAN } from '../../support/options.js';
import { defineFormat, type MaxLengthOptions } from '../define-format.js';
import { everyPiece } from '../pieces.js';

/** Options of `@Base64`. */
export interface Base64Options extends MaxLengthOptions {
  /** Takes the alphabet with `-` and `_` instead, where padding is optional. */
  readonly urlSafe?: boolean;
}

/** Padded Base64 on one line, of at most 1,000,000 characters by default. Code `invalid_base64`. */
export const Base64 = defineFormat<Base64Options>({
  kind: 'base64',
  failed: failure('invalid_base64'),
  maxLength: 1_000_000,
  isOpenEnded: true,
  options: { urlSafe: BOOLEAN },
  test:
    ({ urlSafe = false }) =>
    (text) => {
      const isPadded = !urlSafe || text.endsWith('=');
      // One character left over holds less than a byte.
      return (
        text.length % 4 !== 1 &&
        everyPiece(text, (piece, _, isLast) => isBase64(piece, { urlSafe, padding: isPadded && isLast }))
      );
    },
  jsonSchema: ({ urlSafe }) => !urlSafe && { format: 'byte' },
});
