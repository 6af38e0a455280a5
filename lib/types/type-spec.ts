import { checkAttributeName } from '../metadata/decorator.js';
import type { FileValue } from '../support/files.js';
import { misuse } from '../support/misuse.js';
import { isArray, isClass, isFunction, isObject, isString, type AnyClass, type Fields } from '../support/objects.js';
import { checkOptions, FUNCTION, NAME } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import type { AttributeType } from './attribute-type.js';
import { keyedType, listType } from './collections.js';
import { Composed } from './composed.js';
import { customType, type CustomCast, type CustomType } from './custom-type.js';
import { NAMED_TYPES } from './scalars.js';

interface NamedValues {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  bigint: bigint;
  decimal: string;
  date: Date;
  datetime: Date;
  time: string;
  file: FileValue;
  json: unknown;
  unknown: unknown;
}

/** A plain object or a Map with values of one type, made by `recordOf` or `mapOf`. */
export class Keyed<Kind extends 'record' | 'map' = 'record' | 'map', Element = unknown> {
  constructor(
    readonly kind: Kind,
    readonly element: Element,
    /** @internal It comes with the spec, so that a program without one bundles none of its code. */
    readonly typeOf: typeof keyedType,
  ) {}
}

/** What `@Attribute` takes: a name, `[type]`, `recordOf(type)`, `mapOf(type)`, `oneOf` and its like, or a custom cast or type. */
export type TypeSpec =
  keyof NamedValues | readonly [TypeSpec] | Keyed<'record' | 'map', TypeSpec> | Composed | CustomType | CustomCast;

/** One of several classes, told apart by the value of one property. */
export interface UnionSpec {
  readonly discriminator: string;
  readonly types: () => Readonly<Record<string, AnyClass>>;
}

/** What `@Nested` and `parse` take: a class or a union, alone or in lists, `recordOf` and `mapOf`. */
export type NestedSpec =
  AnyClass | UnionSpec | readonly [NestedSpec] | Keyed<'record' | 'map', NestedSpec> | Composed<unknown, 'records'>;

/** The TypeScript type of the values of a `TypeSpec` or `NestedSpec`. */
export type ValueOf<Spec> = TypeSpec extends Spec ? unknown : NestedSpec extends Spec ? unknown : ValueOfOne<Spec>;

type ValueOfOne<Spec> = Spec extends keyof NamedValues
  ? NamedValues[Spec]
  : Spec extends Composed<infer Value, 'values' | 'records'>
    ? Value
    : Spec extends AnyClass<infer Instance>
      ? Instance
      : Spec extends readonly [infer Element]
        ? ValueOf<Element>[]
        : Spec extends Keyed<infer Kind, infer Element>
          ? Kind extends 'map'
            ? Map<string, ValueOf<Element>>
            : Record<string, ValueOf<Element>>
          : Spec extends { readonly types: () => infer Types }
            ? ValueOf<Types[keyof Types]>
            : Spec extends CustomType<infer Value> | CustomCast<infer Value>
              ? Value
              : never;

/** A plain object with any keys, whose values are of the given type or class. */
export const recordOf = <const Element extends TypeSpec | NestedSpec>(
  element: Element,
  ...surplus: []
): Keyed<'record', Element> => {
  refuseSurplus('recordOf', surplus);
  return new Keyed('record', element, keyedType);
};

/** A `Map` whose values are of the given type or class. `parse` builds it from an object. */
export const mapOf = <const Element extends TypeSpec | NestedSpec>(
  element: Element,
  ...surplus: []
): Keyed<'map', Element> => {
  refuseSurplus('mapOf', surplus);
  return new Keyed('map', element, keyedType);
};

export function withCollections(spec: unknown, where: string, leaf: (spec: unknown) => AttributeType): AttributeType {
  if (spec instanceof Keyed) return spec.typeOf(spec.kind, withCollections(spec.element, where, leaf));
  if (spec instanceof Composed) return spec.resolve((part) => withCollections(part, where, leaf));
  if (!isArray(spec)) return leaf(spec);
  if (spec.length !== 1) misuse(where, "a list type has one element, as in ['string'].");
  return listType(withCollections(spec[0], where, leaf));
}

/** A class or `String` is a function too, and `() => Address` one without a parameter; neither is a cast. */
const isCast = (spec: unknown): spec is CustomCast =>
  isFunction(spec) &&
  spec.length > 0 &&
  !(isClass(spec) && /^class\b|\[native code\]/.test(Function.prototype.toString.call(spec)));

export const toValueType = (spec: unknown, where: string): AttributeType =>
  withCollections(spec, where, (leaf) => {
    if (isString(leaf) && Object.hasOwn(NAMED_TYPES, leaf)) return NAMED_TYPES[leaf as keyof NamedValues];
    if (isCast(leaf)) return customType({ cast: leaf }, where);
    if (isObject(leaf) && isFunction(leaf.cast)) return customType(leaf as Fields & CustomType, where);
    return misuse(
      where,
      `unknown type. Give one of ${Object.keys(NAMED_TYPES).join(', ')}, a list of one, or a cast. For a class, use @Nested.`,
    );
  });

export function checkUnion(spec: object, where: string): UnionSpec {
  const { discriminator, types } = checkOptions(where, spec as Partial<UnionSpec>, {
    discriminator: NAME,
    types: FUNCTION,
  });
  if (!discriminator || !types) misuse(where, 'a union needs "discriminator" and "types".');
  return { discriminator: checkAttributeName(where, discriminator), types };
}
