// What a user has told @nestjs/swagger about a class, by hand or through its compiler plug-in.
import { designType } from '../../metadata/dialects.js';
import { isArray, isClass, isFunction, isPlainObject, type AnyClass, type Fields } from '../../support/objects.js';
import { ancestryOf, memoized, metadataOf } from '../reflection.js';

/** Where Swagger keeps things, the same from version 7 to 12. */
export const SWAGGER = {
  propertyNames: 'swagger/apiModelPropertiesArray',
  property: 'swagger/apiModelProperties',
  hidden: 'swagger/apiModelPropertyHidden',
  extension: 'swagger/apiExtension',
  schema: 'swagger/apiSchema',
  models: 'swagger/apiExtraModels',
  parameters: 'swagger/apiParameters',
  consumes: 'swagger/apiConsumes',
  responses: 'swagger/apiResponse',
  pluginFactory: '_OPENAPI_METADATA_FACTORY',
};

/** The options of `@ApiProperty`. */
export type ApiProperty = Record<string, unknown>;

type Properties = ReadonlyMap<string, ApiProperty>;

// Both are remembered, because documenting a class replaces what they read.
const ownDecorated = memoized(({ prototype }: AnyClass): Properties => {
  const names = metadataOf<string[]>(SWAGGER.propertyNames, prototype)?.map((name) => name.slice(1)) ?? [];
  const own = names.map((name) => [name, Reflect.getOwnMetadata(SWAGGER.property, prototype, name)] as const);
  return new Map(own.filter(([, options]) => options));
});

export const ownGenerated = memoized((Class: AnyClass): Properties => {
  const factory: unknown = Object.getOwnPropertyDescriptor(Class, SWAGGER.pluginFactory)?.value;
  return new Map(isFunction(factory) ? Object.entries(factory.call(Class) as Record<string, ApiProperty>) : []);
});

const inherited =
  (own: (Class: AnyClass) => Properties) =>
  (Class: AnyClass): Properties =>
    new Map(
      ancestryOf(Class)
        .reverse()
        .flatMap((each) => [...own(each)]),
    );

/** From `@ApiProperty`. */
export const decoratedOf = inherited(ownDecorated);

/** From the plug-in. */
export const generatedOf = inherited(ownGenerated);

/** Swagger takes a function called `type` to be a thunk. */
const resolved = (type: unknown): unknown => (isFunction(type) && type.name === 'type' ? type() : type);

/** The classes in a `type` option: alone, in a list, or in the plug-in's description of an object literal. */
export function modelsIn(type: unknown): AnyClass[] {
  const value = resolved(type);
  if (isArray(value)) return value.flatMap(modelsIn);
  if (isPlainObject(value)) return Object.values(value).flatMap((each) => modelsIn((each as Fields | undefined)?.type));
  return isClass(value) ? [value] : [];
}

/** The classes that Swagger goes on to from this one. */
export const modelsNamedBy = (Class: AnyClass): AnyClass[] => [
  ...[...decoratedOf(Class).values(), ...generatedOf(Class).values()].flatMap(({ type }) => modelsIn(type)),
  ...modelsIn(metadataOf(SWAGGER.models, Class)),
];

/** A property's `@ApiProperty`, without the type that Swagger fills in where none is given. */
export function chosenFor(Class: AnyClass, name: string): ApiProperty {
  const { type, isArray: isList, ...rest } = decoratedOf(Class).get(name) ?? {};
  const generated = generatedOf(Class).get(name)?.type;
  const isGenerated = generated !== undefined && `${type}` === `${generated}`;
  const isFilledIn =
    type === undefined || isGenerated || (type === designType(Class, name) && (!isList || type === Array));
  return isFilledIn ? rest : { ...rest, type, isArray: isList };
}

const STRUCTURE = [
  'type',
  'enumName',
  'items',
  'properties',
  'additionalProperties',
  'allOf',
  'anyOf',
  'oneOf',
  '$ref',
];

/** It says what kind of value the property holds, and not only something more about it. */
export const givesStructure = (options: ApiProperty): boolean =>
  options.enum !== undefined || STRUCTURE.some((keyword) => options[keyword] !== undefined);

export const withoutStructure = (schema: ApiProperty): ApiProperty =>
  Object.fromEntries(Object.entries(schema).filter(([keyword]) => !STRUCTURE.includes(keyword)));
