import type { ValidatorOptions } from 'class-validator';
import type { validate } from '../engine/validate.js';
import type { Errors } from '../errors/errors.js';

type ValidateOptions = NonNullable<Parameters<typeof validate>[1]>;

/** What proviso's own rules need, and the limits of a run. */
export interface ProvisoOptions extends Pick<
  ValidateOptions,
  'store' | 'state' | 'i18n' | 'locale' | 'resolve' | 'limits'
> {
  /** Called for each record that has warnings, since those have no place among the errors. */
  readonly onWarnings?: (warnings: Errors, record: object) => void;
}

/** class-validator's options, and proviso's. */
export interface Options extends ValidatorOptions, ProvisoOptions {}
