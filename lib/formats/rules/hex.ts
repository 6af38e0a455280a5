import isHexadecimal from 'validator/lib/isHexadecimal.js';
import { failure } from '../../errors/failure.js';
import { BOOLEAN } from '../../support/options.js';
import { defineFormat, type MaxLengthOptions } from '../define-format.js';
import { everyPiece } from '../pieces.js';

/** Options of `@Hex`. */
export interface HexOptions extends MaxLengthOptions {
  /** Also takes a leading `0x`. */
  readonly allowPrefix?: boolean;
}

const PREFIX = /^0[hx]/i;

/** Hexadecimal digits in either letter case, at most 1,000,000 by default. Code `invalid_hex`. */
export const Hex = defineFormat<HexOptions>({
  kind: 'hex',
  failed: failure('invalid_hex'),
  maxLength: 1_000_000,
  isOpenEnded: true,
  options: { allowPrefix: BOOLEAN },
  test({ allowPrefix }) {
    // `validator` takes both prefixes, which decoders read as no bytes at all.
    const refused = allowPrefix ? /^0h/i : PREFIX;
    return (text) =>
      everyPiece(text, (piece, isFirst) => !(isFirst ? refused : PREFIX).test(piece) && isHexadecimal(piece));
  },
});
