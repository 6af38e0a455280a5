import { plainToInstance, Transform, Type, type ClassTransformOptions } from 'class-transformer';
import { classInfo } from '../metadata/class-info.js';
import { isEqual } from '../support/compare.js';
import { classOf, isArray, isMap, isObject, isPlainObject, type AnyClass, type Fields } from '../support/objects.js';
import { attributesOf } from './attribute-info.js';
import type { AttributeType } from './attribute-type.js';
import { isAssignable } from './input-type.js';
import { copyTree } from './json.js';
import { taggedClass } from './nested-types.js';
import { Rejection, type Reading } from './reading.js';

type MapRecord = (type: AttributeType, value: Fields, original: unknown) => unknown;

/** Rebuilds the collections in a value, with `map` applied to its records. `original` is followed alongside. */
function mapRecords(type: AttributeType, value: unknown, original: unknown, map: MapRecord): unknown {
  const { element } = type;
  if (!element) return isObject(value) ? map(type, value, original) : value;
  const mapElement = (each: unknown, key: unknown) =>
    mapRecords(element, each, (original as Fields | null | undefined)?.[key as string], map);
  if (type.name === 'list') return isArray(value) ? value.map(mapElement) : value;
  if (!isMap(value) && !isPlainObject(value)) return value;
  const entries = (isMap(value) ? [...value] : Object.entries(value)).map(
    ([key, each]) => [key, mapElement(each, key)] as const,
  );
  return type.name === 'map' ? new Map(entries) : Object.fromEntries(entries);
}

function instantiate(type: AttributeType, value: Fields, options: ClassTransformOptions | undefined): Fields {
  const Class = isPlainObject(value) && (type.tags ? taggedClass(type, value) : type.classes![0]);
  return Class ? plainToInstance(Class as new () => Fields, value, options) : value;
}

/** The class, where `@Type` can say all there is to say: for one class, alone or in lists. */
const typeClassOf = ({ name, element, classes }: AttributeType): AnyClass | undefined =>
  name === 'list' ? typeClassOf(element!) : name === 'nested' ? classes![0] : undefined;

/** Makes `plainToInstance` build what `@Nested` declares. */
export function registerWithClassTransformer(Class: AnyClass, attribute: string, typeOf: () => AttributeType): void {
  Type(() => typeClassOf(typeOf()) as AnyClass)(Class.prototype, attribute);
  const build = ({ value, options }: { value: unknown; options: ClassTransformOptions }) =>
    typeClassOf(typeOf())
      ? value
      : mapRecords(typeOf(), value, undefined, (type, record) => instantiate(type, record, options));
  Transform(build, { toClassOnly: true })(Class.prototype, attribute);
}

/** Input as class-transformer's decorators rewrite it, as plain data again; or a Rejection where it is over the limits. */
export function transformInput(
  type: AttributeType,
  input: unknown,
  reading: Reading,
  options: ClassTransformOptions | undefined,
): unknown {
  // class-transformer recurses without a limit, trusts `constructor` keys, and deletes discriminators from its input.
  const copy = copyTree(input, reading, 0, {
    isLenient: true,
    rejectsUnsafeKeys: reading.settings.unknown === 'reject',
  });
  if (copy instanceof Rejection) return copy;
  reading.values = 0;
  const toInput: MapRecord = (recordType, value, original) => {
    const instance = instantiate(recordType, value, options);
    if (isPlainObject(instance)) return instance;
    const sent = sentPartOf(instance, isObject(original) ? original : {}, toInput);
    const tag = recordType.discriminator;
    return tag === undefined ? sent : { [tag]: (original as Fields | undefined)?.[tag] ?? instance[tag], ...sent };
  };
  return mapRecords(type, copy, copy, toInput);
}

/** An instance also holds its defaults, which must not pass for input. */
function sentPartOf(instance: Fields, original: Fields, toInput: MapRecord): Fields {
  const info = classInfo(classOf(instance));
  const attributes = attributesOf(info);
  const defaults = new (info.Class as new () => Fields)();
  const wasRenamed = Object.keys(original).some((key) => !(key in instance));
  const isDefault = (name: string) =>
    !Object.hasOwn(original, name) &&
    defaults[name] !== undefined &&
    (!wasRenamed || isEqual(defaults[name], instance[name]));
  const names = new Set([
    ...Object.keys(instance),
    ...[...attributes.keys()].filter((name) => isAssignable(info, name)),
  ]);
  const entries = [...names]
    .filter((name) => instance[name] !== undefined && !isDefault(name))
    .map((name) => {
      const attribute = attributes.get(name) ?? [...attributes.values()].find(({ key }) => key === name);
      const key =
        attribute && Object.hasOwn(original, attribute.key) && !Object.hasOwn(instance, attribute.key)
          ? attribute.key
          : name;
      return [
        key,
        attribute?.type?.classes ? mapRecords(attribute.type, instance[name], original[key], toInput) : instance[name],
      ];
    });
  return Object.fromEntries(entries);
}
