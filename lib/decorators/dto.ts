import type { AttributeInfo, Describer, TypeSteps } from '../attributes/attribute-info.js';
import { isFilled } from '../attributes/filled.js';
import { declaredKeyOf } from '../attributes/keys.js';
import type { DefaultsDeclaration } from '../attributes/reader.js';
import { typeStepsOf } from '../attributes/type-step.js';
import { checkCoercion, PARSE_OPTIONS, type ParseOptions } from '../engine/parse-options.js';
import type { ClassInfo } from '../metadata/class-info.js';
import type { Decorator } from '../metadata/decorator-types.js';
import { createDecorator, requireClass } from '../metadata/decorator.js';
import { UNCALLED } from '../metadata/dialects.js';
import { misuse } from '../support/misuse.js';
import { isClass, isFunction } from '../support/objects.js';
import { checkOptions, type OptionTypes } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { classDefaultsOf } from './class-defaults.js';

/** Options of `@Dto`. Those that `parse` has too are the class's defaults: a call's own replace them, an engine's do not. */
export interface DtoOptions extends Pick<ParseOptions, 'unknown' | 'coerce' | 'classTransformer'> {
  /** How input spells the attributes' names. An attribute's `from` takes precedence. */
  readonly keys?: 'snake_case' | 'kebab-case' | ((name: string) => string);
}

const OPTIONS: OptionTypes = {
  unknown: PARSE_OPTIONS.unknown!,
  coerce: PARSE_OPTIONS.coerce!,
  classTransformer: PARSE_OPTIONS.classTransformer!,
  keys: [
    '"snake_case", "kebab-case" or a function',
    (value) => value === 'snake_case' || value === 'kebab-case' || isFunction(value),
  ],
};

/**
 * Makes a class and its subclasses follow their TypeScript types: an attribute that input fills is required unless it has a
 * default or `@Optional()`, and refuses `null` unless it is `@Nullable()`.
 * @example \@Dto({ keys: 'snake_case', unknown: 'reject' }) class Signup { \@Email() email!: string; }
 */
export function Dto(given?: DtoOptions, ...surplus: []): Decorator {
  if (isClass(given)) misuse('@Dto', UNCALLED);
  refuseSurplus('@Dto', surplus);
  return createDecorator('@Dto', (use): (DefaultsDeclaration & TypeSteps & Describer)[] => {
    requireClass(use);
    const options = checkOptions(use.where, given, OPTIONS);
    checkCoercion(use.where, options.coerce);
    return [{ kind: 'dto', options, typeStepsOf, classDefaultsOf, describe, keyOf: declaredKeyOf }];
  });
}

function describe(info: ClassInfo, attribute: AttributeInfo): AttributeInfo {
  const { name, twinOf } = attribute;
  const followsType = isFilled(info, name, attribute) && (!twinOf || hasOwnDeclaration(info, name));
  const key = twinOf ? attribute.key : declaredKeyOf(info, name);
  return { ...(followsType && { required: true, nullable: false }), ...attribute, key };
}

/** A confirmation needs none, and then the class has no property whose type could be followed. */
const hasOwnDeclaration = ({ declarations }: ClassInfo, name: string): boolean =>
  declarations.some(({ attributes }) => attributes?.length === 1 && attributes[0] === name);
