import type { MetadataStorage, ValidationError } from 'class-validator';
import { ValidatorEngine } from '../engine/validator-engine.js';
import { ANYTHING, checkOptions, FUNCTION } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import type { ProvisoOptions } from './options.js';
import { getMetadataStorage } from './storage-view.js';
import { checkAsync, checkOrReject, checkSync, withSignatures, type Validate } from './validate.js';

export type { Options, ProvisoOptions } from './options.js';
export { getMetadataStorage };

/** class-validator's `validate`, which also runs proviso's rules. */
export const validate: Validate<Promise<ValidationError[]>> = withSignatures(checkAsync);

/** class-validator's `validateSync`. Its async constraints are skipped, but an async rule of proviso's throws. */
export const validateSync: Validate<ValidationError[]> = withSignatures(checkSync);

/** class-validator's `validateOrReject`: rejects with the array of errors. */
export const validateOrReject: Validate<Promise<void>> = withSignatures(checkOrReject);

/** What Nest's `ValidationPipe` takes as its `validatorPackage`. */
export interface ValidatorPackage {
  readonly validate: Validate<Promise<ValidationError[]>>;
  readonly validateSync: Validate<ValidationError[]>;
  readonly validateOrReject: Validate<Promise<void>>;
  readonly getMetadataStorage: () => MetadataStorage;
}

const OPTIONS = {
  store: ANYTHING,
  state: ANYTHING,
  i18n: ANYTHING,
  locale: ANYTHING,
  resolve: ANYTHING,
  limits: ANYTHING,
  onWarnings: FUNCTION,
};

/**
 * The same functions, with defaults for proviso's rules.
 * @example new ValidationPipe({ validatorPackage: createValidatorPackage({ store: typeormStore(dataSource) }) })
 */
export function createValidatorPackage(options: ProvisoOptions, ...surplus: []): ValidatorPackage {
  refuseSurplus('createValidatorPackage', surplus);
  const defaults = checkOptions('createValidatorPackage', options, OPTIONS);
  const { onWarnings, ...ofCore } = defaults;
  // An engine checks the values now, and not at the first request.
  new ValidatorEngine(ofCore);
  return {
    validate: withSignatures(checkAsync, defaults),
    validateSync: withSignatures(checkSync, defaults),
    validateOrReject: withSignatures(checkOrReject, defaults),
    getMetadataStorage,
  };
}
