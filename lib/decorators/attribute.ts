import type { AttributeOptions, TypeDeclaration } from '../attributes/attribute-info.js';
import { typeStep } from '../attributes/type-step.js';
import { registerWithClassTransformer } from '../decoding/class-transformer.js';
import { toNestedType } from '../engine/nested-types.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import type { AnyContext, Decorator, ValueAt } from '../metadata/decorator-types.js';
import { attributeOf, checkAttributeName, createDecorator, whereIn, type Use } from '../metadata/decorator.js';
import { onClass } from '../metadata/dialects.js';
import { misuse } from '../support/misuse.js';
import { isClass, isFunction, isPlainObject } from '../support/objects.js';
import { BOOLEAN, checkOptions, NAME } from '../support/options.js';
import type { AttributeType } from '../types/attribute-type.js';
import type { CustomCast } from '../types/custom-type.js';
import {
  checkUnion,
  toValueType,
  type NestedSpec,
  type TypeSpec,
  type UnionSpec,
  type ValueOf,
} from '../types/type-spec.js';
import { descentMark } from './descent.js';

/** A union of literals fits `'string'`, and an interface fits a class; a number fits neither. */
type Fits<Property, Value> = unknown extends Property
  ? true
  : [NonNullable<Property>] extends [Readonly<Value>]
    ? true
    : [Value] extends [Property]
      ? true
      : unknown extends Value
        ? true
        : false;

type IfItFits<Property, Spec> =
  Fits<Property, ValueOf<Spec>> extends true
    ? unknown
    : { readonly error: 'The type given here does not fit the type of the property.' };

const OPTIONS = { required: BOOLEAN, nullable: BOOLEAN, input: BOOLEAN, from: NAME };

function declareType(
  use: Use,
  typeName: string | undefined,
  resolve: () => AttributeType | undefined,
  given: AttributeOptions | undefined,
): TypeDeclaration {
  const attribute = attributeOf(use);
  const options = checkOptions(use.where, given, OPTIONS);
  if (options.from !== undefined) checkAttributeName(use.where, options.from);
  if (options.from !== undefined && options.input === false)
    misuse(use.where, '"from" has no use where "input" is false. Keep one.');
  const verify = (others: readonly Declaration[], className: string | undefined, areOnOneMember: boolean) => {
    const types = ofKind<TypeDeclaration>(others, 'type').filter((other) => other.typeName !== undefined);
    if (areOnOneMember && types.length > 1)
      misuse(whereIn(use, className), 'the property is given two types. Keep one @Attribute or @Nested.');
  };
  let type: AttributeType | undefined;
  return {
    kind: 'type',
    attribute,
    attributes: [attribute],
    typeName,
    options,
    verify,
    stepIn: (info, parsed) => typeStep(info, attribute, parsed),
    get type() {
      return (type ??= resolve());
    },
  };
}

/**
 * Declares an attribute and its type, which `parse` casts to and `validate` checks.
 * Without a type, `parse` takes the one that `emitDecoratorMetadata` recorded.
 * @example \@Attribute('integer', { required: true }); \@Attribute(['string']); \@Attribute('string', { input: false })
 */
export function Attribute<
  Target = unknown,
  Context extends AnyContext = AnyContext,
  const Spec extends TypeSpec = never,
>(
  type?:
    | (Spec & IfItFits<ValueAt<Target, Context>, Spec>)
    | CustomCast<ValueAt<Target, Context>>
    | (AttributeOptions & { readonly cast?: never; readonly kind?: never }),
  options?: AttributeOptions,
): Decorator<Target, Context> {
  return createDecorator('@Attribute', (use) => {
    const hasOptionsFirst = isPlainObject(type) && !('cast' in type) && options === undefined;
    const resolved = type === undefined || hasOptionsFirst ? undefined : toValueType(type, use.where);
    return [declareType(use, resolved?.name, () => resolved, hasOptionsFirst ? (type as AttributeOptions) : options)];
  });
}

/**
 * Declares a property that holds other records, which `parse` builds and both `parse` and `validate` check.
 * @example \@Nested(() => Address); \@Nested(() => [Line]); \@Nested({ discriminator: 'kind', types: () => ({ card: Card }) })
 */
export function Nested<
  Target = unknown,
  Context extends AnyContext = AnyContext,
  const Spec extends NestedSpec = never,
>(
  spec: (() => Spec & IfItFits<ValueAt<Target, Context>, Spec>) | UnionSpec,
  options?: AttributeOptions,
): Decorator<Target, Context> {
  return createDecorator('@Nested', (use) => {
    if (isPlainObject(spec)) checkUnion(spec, use.where);
    else if (!isFunction(spec) || (isClass(spec) && /^class\b/.test(`${spec}`)))
      misuse(use.where, 'give a function, as in @Nested(() => Address), or a union.');
    const declaration = declareType(
      use,
      'nested',
      () => toNestedType(isFunction(spec) ? spec() : spec, use.where),
      options,
    );
    onClass(use, (Class) => registerWithClassTransformer(Class, declaration.attribute, () => declaration.type!));
    return [declaration, descentMark(declaration.attribute)];
  });
}
