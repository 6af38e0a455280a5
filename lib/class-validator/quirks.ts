import { ValidateNested, Validator } from 'class-validator';
import { metadataByClass } from './storage.js';

/** What differs between releases. The package does not tell its version, so it is tried once. */
interface Quirks {
  /** From 0.14.2, `forbidUnknownValues` holds even in a call without options. */
  readonly forbidsUnknownWithoutOptions: boolean;
  /** From 0.14.1, `$value` shows numbers and booleans as well as text. */
  readonly showsAnyScalar: boolean;
}

let known: Quirks | undefined;

export const quirks = (): Quirks => (known ??= tryOut());

function tryOut(): Quirks {
  class Probe {
    count = 1;
  }
  const validator = new Validator();
  const forbidsUnknownWithoutOptions = validator.validateSync(new Probe()).length > 0;
  ValidateNested({ message: '$value' })(Probe.prototype, 'count');
  try {
    const [error] = validator.validateSync(new Probe());
    return { forbidsUnknownWithoutOptions, showsAnyScalar: error?.constraints?.nestedValidation === '1' };
  } finally {
    metadataByClass.delete(Probe);
  }
}
