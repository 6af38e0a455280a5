import type { AttributeOptions } from '../attributes/attribute-info.js';
import { checkConditions, CONDITION_OPTIONS } from '../callbacks/conditions.js';
import { registerWithClassTransformer } from '../decoding/class-transformer.js';
import { toNestedType } from '../engine/nested-types.js';
import { checkCoercion, PARSE_OPTIONS } from '../engine/parse-options.js';
import type { AnyContext, Decorator, RecordAt, ValueAt } from '../metadata/decorator-types.js';
import { checkAttributeName, createDecorator, type Use } from '../metadata/decorator.js';
import { onClass } from '../metadata/dialects.js';
import { misuse } from '../support/misuse.js';
import { isClass, isFunction, isPlainObject, type AnyClass } from '../support/objects.js';
import { BOOLEAN, checkOptions, NAME, type OptionTypes } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import type { CustomCast } from '../types/custom-type.js';
import {
  checkUnion,
  toValueType,
  type NestedSpec,
  type TypeSpec,
  type UnionSpec,
  type ValueOf,
} from '../types/type-spec.js';
import { MESSAGE } from '../validators/common-options.js';
import { declareType } from './declare-type.js';
import { descentMark } from './descent.js';

/** A union of literals fits `'string'`, and an interface fits a class; a number fits neither. */
export type Fits<Property, Value> = unknown extends Property
  ? true
  : [NonNullable<Property>] extends [Readonly<Value>]
    ? true
    : [Value] extends [Property]
      ? true
      : unknown extends Value
        ? true
        : false;

type Misfit = 'This type does not fit the type of the property.';

/** A cast's parameter and result take their types from the property. */
type TypeArgument<Spec, Property, Options> = [Spec] extends [never]
  ? CustomCast<Property> | Options
  : TypeSpec extends Spec
    ? Exclude<TypeSpec, CustomCast> | CustomCast<Property> | Options
    : Spec extends CustomCast
      ? CustomCast<Property>
      : Fits<Property, ValueOf<Spec>> extends true
        ? Spec
        : Misfit;

/** As the type of `this`, it leaves the argument free to be inferred, and a complaint one line long. */
type IfNestedFits<Spec, Uncalled, Property> = [Uncalled] extends [never]
  ? Fits<Property, ValueOf<Spec>> extends true
    ? unknown
    : Misfit
  : 'Give a function that returns the class, as in @Nested(() => Address).';

const OPTIONS: OptionTypes = {
  required: BOOLEAN,
  nullable: BOOLEAN,
  input: BOOLEAN,
  from: NAME,
  coerce: PARSE_OPTIONS.coerce!,
  checkbox: BOOLEAN,
  separator: NAME,
  message: MESSAGE,
  ...CONDITION_OPTIONS,
};

export function checkAttributeOptions({ where }: Use, given: object | undefined): AttributeOptions {
  const options: AttributeOptions = checkOptions(where, given, OPTIONS);
  checkConditions(where, options);
  checkCoercion(where, options.coerce);
  if (options.from !== undefined) checkAttributeName(where, options.from);
  if (options.from !== undefined && options.input === false)
    misuse(where, '"from" has no use where "input" is false. Keep one.');
  return options;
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
  Name extends string = never,
>(
  type?: TypeArgument<Spec, ValueAt<Target, Context>, AttributeOptions<RecordAt<Target, Context>, Name>>,
  options?: AttributeOptions<RecordAt<Target, Context>, Name>,
  ...surplus: []
): Decorator<Target, Context> {
  refuseSurplus('@Attribute', surplus);
  return createDecorator('@Attribute', (use) => {
    const hasOptionsFirst = isPlainObject(type) && !('cast' in type) && options === undefined;
    const resolved = type === undefined || hasOptionsFirst ? undefined : toValueType(type, use.where);
    return [
      declareType(use, resolved?.name, () => resolved, checkAttributeOptions(use, hasOptionsFirst ? type : options)),
    ];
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
  Name extends string = never,
  Uncalled = never,
>(
  this: IfNestedFits<Spec, Uncalled, ValueAt<Target, Context>>,
  spec: (() => Spec) | UnionSpec | AnyClass<Uncalled>,
  options?: AttributeOptions<RecordAt<Target, Context>, Name>,
  ...surplus: []
): Decorator<Target, Context> {
  refuseSurplus('@Nested', surplus);
  return createDecorator('@Nested', (use) => {
    if (isPlainObject(spec)) checkUnion(spec, use.where);
    else if (!isFunction(spec) || (isClass(spec) && /^class\b/.test(`${spec}`)))
      misuse(use.where, 'give a function, as in @Nested(() => Address), or a union.');
    const declaration = declareType(
      use,
      'nested',
      () => toNestedType(isFunction(spec) ? spec() : spec, use.where),
      checkAttributeOptions(use, options),
    );
    onClass(use, (Class) => registerWithClassTransformer(Class, declaration.attribute, () => declaration.type!));
    return [declaration, descentMark(declaration.attribute)];
  });
}
