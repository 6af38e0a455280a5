import isUUID from 'validator/lib/isUUID.js';
import { failure } from '../../errors/failure.js';
import { toList, type OneOrMany } from '../../support/objects.js';
import { defineFormat } from '../define-format.js';
import { someOf } from '../options.js';

const VERSIONS = [1, 2, 3, 4, 5, 6, 7, 8] as const;

/** Options of `@Uuid`. */
export interface UuidOptions {
  /** By default any version passes, as do the nil and the max UUID. */
  readonly version?: OneOrMany<(typeof VERSIONS)[number]>;
}

/** A UUID with its hyphens, in either letter case. Code `invalid_uuid`. */
export const Uuid = defineFormat<UuidOptions>({
  kind: 'uuid',
  failed: failure('invalid_uuid'),
  maxLength: 36,
  options: { version: someOf(VERSIONS) },
  test({ version }) {
    const versions = version === undefined ? (['all'] as const) : toList(version);
    return (text) => versions.some((each) => isUUID(text, each));
  },
  commonSpelling: ({ version = VERSIONS }) =>
    new RegExp(
      `^[\\da-f]{8}-[\\da-f]{4}-[${toList(version).join('')}][\\da-f]{3}-[89ab][\\da-f]{3}-[\\da-f]{12}$`,
      'i',
    ),
  jsonSchema: () => ({ format: 'uuid' }),
});
