import isSlug from 'validator/lib/isSlug.js';
import { failure } from '../../errors/failure.js';
import { defineFormat, type MaxLengthOptions } from '../define-format.js';

/** Lower-case letters and digits joined by single hyphens or underscores, at most 255 by default. Code `invalid_slug`. */
export const Slug = defineFormat<MaxLengthOptions>({
  kind: 'slug',
  failed: failure('invalid_slug'),
  maxLength: 255,
  isOpenEnded: true,
  test: () => isSlug,
});
