import type { AnyClass } from '../support/objects.js';
import { memoized } from './reflection.js';

interface Constraint {
  readonly type: string;
  readonly propertyName: string;
}

interface Storage {
  getTargetValidationMetadatas(Class: AnyClass, schema: undefined, always: boolean, strict: boolean): Constraint[];
}

/** These say when to check a property, or to keep it, and check nothing themselves. */
const CHECKS_NOTHING = ['conditionalValidation', 'whitelistValidation'];

/** It is global, so the package need not be installed. */
const constraintsOf = (Class: AnyClass): Constraint[] =>
  (
    globalThis as { classValidatorMetadataStorage?: Storage }
  ).classValidatorMetadataStorage?.getTargetValidationMetadatas(Class, undefined, true, false) ?? [];

/** The properties that have class-validator's decorators, each with whether any of them is a check. */
export const classValidatorPropertiesOf = memoized((Class: AnyClass): ReadonlyMap<string, boolean> => {
  const properties = new Map<string, boolean>();
  for (const { propertyName, type } of constraintsOf(Class))
    properties.set(propertyName, properties.get(propertyName) || !CHECKS_NOTHING.includes(type));
  return properties;
});

export const validatesNested = (Class: AnyClass, name: string): boolean =>
  constraintsOf(Class).some(({ propertyName, type }) => propertyName === name && type === 'nestedValidation');
