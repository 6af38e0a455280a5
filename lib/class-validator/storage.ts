import * as classValidator from 'class-validator';
import { misuse } from '../support/misuse.js';
import { isMap } from '../support/objects.js';

/** What one of class-validator's decorators recorded. */
export type Metadata = ReturnType<classValidator.MetadataStorage['getTargetValidationMetadatas']>[number];

/** A constraint class, as it was registered. */
export type Registration = ReturnType<classValidator.MetadataStorage['getTargetValidatorConstraints']>[number];

/** The values of `Metadata.type`. */
export const TYPES = {
  defined: 'isDefined',
  custom: 'customValidation',
  nested: 'nestedValidation',
  promise: 'promiseValidation',
  conditional: 'conditionalValidation',
  whitelist: 'whitelistValidation',
} as const;

export const storage = classValidator.getMetadataStorage?.();

// Private to class-validator, but the only way to notice a change without scanning every class.
export const metadataByClass: Map<unknown, readonly Metadata[]> = storage?.['validationMetadatas'];
export const registrationsByClass: Map<unknown, readonly Registration[]> = storage?.['constraintMetadatas'];

if (!isMap(metadataByClass) || !isMap(registrationsByClass))
  misuse('proviso/class-validator', 'it needs class-validator 0.14 or 0.15, and another version is loaded.');

/** Gives a test of whether `lists` are as they were, and no class or constraint has been registered since. */
export function watch(lists: readonly (readonly unknown[])[]): () => boolean {
  const classCount = metadataByClass.size;
  const constraintCount = registrationsByClass.size;
  const lengths = lists.map((list) => list.length);
  return () => {
    if (metadataByClass.size !== classCount || registrationsByClass.size !== constraintCount) return false;
    for (let index = 0; index < lists.length; index++) if (lists[index]!.length !== lengths[index]) return false;
    return true;
  };
}
