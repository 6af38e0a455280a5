import isSemVer from 'validator/lib/isSemVer.js';
import { failure } from '../../errors/failure.js';
import { defineFormat, type MaxLengthOptions } from '../define-format.js';

/** A semantic version such as `1.2.3-rc.1`, with no `v`, of at most 256 characters by default. Code `invalid_semver`. */
export const Semver = defineFormat<MaxLengthOptions>({
  kind: 'semver',
  failed: failure('invalid_semver'),
  maxLength: 256,
  isOpenEnded: true,
  test: () => isSemVer,
});
