import { classInfo } from '../metadata/class-info.js';
import type { Declaration, Heritage } from '../metadata/declaration.js';
import type { Decorator } from '../metadata/decorator-types.js';
import { attributeOf, createDecorator } from '../metadata/decorator.js';
import { misuse } from '../support/misuse.js';
import { isClass, isPlainObject, type AnyClass } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { rulesOf, type RuleDeclaration, type ValidatorInfo } from './rule.js';

/** The rules of a class and its ancestors, in the order in which they run. */
export function validators(Class: AnyClass, ...surplus: []): ValidatorInfo[] {
  refuseSurplus('validators', surplus);
  if (!isClass(Class)) misuse('validators', 'give a class.');
  return [...new Set(rulesOf(classInfo(Class)).map((rule) => rule.validator))];
}

/** The rules about any of the given attributes. */
export function validatorsOn(Class: AnyClass, ...attributes: string[]): ValidatorInfo[] {
  refuseSurplus('validatorsOn', attributes.filter(isPlainObject));
  return validators(Class).filter((validator) =>
    validator.attributes.some((attribute) => attributes.includes(attribute)),
  );
}

/** Drops the rules that a class, or one property, has inherited. Types, normalisers and callbacks stay. */
export const ClearValidators = (...surplus: []): Decorator => {
  refuseSurplus('@ClearValidators', surplus);
  return createDecorator('@ClearValidators', (use): Declaration[] => {
    const attribute = use.kind === 'class' ? undefined : attributeOf(use);
    const isDropped = (inherited: Declaration) =>
      inherited.kind === 'rule' && (attribute === undefined || (inherited as RuleDeclaration).attribute === attribute);
    const narrow = (inherited: Heritage) => ({
      ...inherited,
      declarations: inherited.declarations.filter((each) => !isDropped(each)),
    });
    return [{ kind: 'clear', attributes: attribute === undefined ? [] : [attribute], narrow }];
  });
};
