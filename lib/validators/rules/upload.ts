import { failure, type Failure } from '../../errors/failure.js';
import { wrongType } from '../../errors/input-failures.js';
import { RULE_MESSAGES } from '../../messages/english.js';
import { addEnglish } from '../../messages/language.js';
import { elementPlace } from '../../messages/place.js';
import { isNil } from '../../support/blank.js';
import { bytesOf, readableSize, type ByteSize } from '../../support/byte-size.js';
import { isFile } from '../../support/files.js';
import { isArray, isString, toList, type OneOrMany } from '../../support/objects.js';
import type { OptionType } from '../../support/options.js';
import { ruleFrom } from '../define-rule.js';

addEnglish(RULE_MESSAGES);

/** Options of `@Upload`. Give at least one. */
export interface UploadOptions {
  readonly maxSize?: ByteSize;
  /** `1` refuses an empty file. */
  readonly minSize?: ByteSize;
  /** Media types, such as `'application/pdf'` or `'image/*'`. A file's type is what the client claims. */
  readonly accept?: OneOrMany<string>;
}

const SIZE: OptionType = ['a number of bytes, or a size such as "2 MB"', (value) => !Number.isNaN(bytesOf(value))];

const isMediaType = (value: unknown) => isString(value) && /^[\w.+-]+\/([\w.+-]+|\*)$/.test(value);

const MEDIA_TYPES: OptionType = [
  'one or more media types, such as "image/png" or "image/*"',
  (value) => toList(value).length > 0 && toList(value).every(isMediaType),
];

function isAccepted(claimed: string, accepted: readonly string[]): boolean {
  const type = claimed.split(';')[0]!.trim().toLowerCase();
  return accepted.some((each) => [type, type.replace(/\/.+/, '/*')].includes(each.toLowerCase()));
}

/**
 * Checks the size and media type of a file, or of each file in a list. Nil passes.
 * Codes `file_too_large`, `file_too_small` and `invalid_media_type`.
 * @example \@Attribute('file') \@Upload({ maxSize: '2 MB', accept: 'image/*' }) avatar?: File
 */
export const Upload = ruleFrom<UploadOptions>({
  kind: 'upload',
  options: { maxSize: SIZE, minSize: SIZE, accept: MEDIA_TYPES },
  checkOptions: ({ maxSize, minSize, accept }) =>
    (maxSize ?? minSize ?? accept) === undefined
      ? 'give "maxSize", "minSize" or "accept".'
      : bytesOf(minSize) > bytesOf(maxSize) && '"minSize" is above "maxSize".',
  check({ maxSize, minSize, accept }) {
    // A bound that was not given is NaN, which no size is beyond.
    const [most, least] = [bytesOf(maxSize), bytesOf(minSize)];
    const allowed = Object.freeze([...toList(accept)]);
    const failuresOf = (file: unknown): Failure[] => {
      if (!isFile(file)) return isNil(file) ? [] : [wrongType('file')];
      return [
        file.size > most && failure('file_too_large', { size: readableSize(maxSize!, Math.floor), bytes: most }),
        file.size < least && failure('file_too_small', { size: readableSize(minSize!, Math.ceil), bytes: least }),
        accept !== undefined && !isAccepted(file.type, allowed) && failure('invalid_media_type', { allowed }),
      ].filter((each) => !!each);
    };
    const inList = (file: unknown, index: number) =>
      failuresOf(file).map((failed) => ({ ...failed, below: elementPlace(index) }));
    return (value) => {
      const failures = isArray(value) ? value.flatMap(inList) : failuresOf(value);
      return failures.length > 0 ? failures : undefined;
    };
  },
});
