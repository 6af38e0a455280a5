import { plainToClassFromExist, plainToInstance, Transform, Type, type ClassTransformOptions } from 'class-transformer';
import { readerOf } from '../attributes/reader.js';
import { classInfo } from '../metadata/class-info.js';
import { construct } from '../metadata/construct.js';
import { Rejection } from '../run/notes.js';
import type { Run } from '../run/run.js';
import {
  classOf,
  isArray,
  isMap,
  isObject,
  isPlainObject,
  removeField,
  type AnyClass,
  type Fields,
} from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { copyTree } from '../types/json.js';
import type { Mode } from '../types/mode.js';
import { taggedClass } from '../types/tags.js';
import { hiddenKeysOf, narrowed } from './wide-objects.js';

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

/** Undefined where the value is an instance already, or has no known tag. */
const classToBuild = (type: AttributeType, value: Fields): AnyClass | undefined =>
  !isPlainObject(value) ? undefined : type.tags ? taggedClass(type, value) : type.classes![0];

function instantiate(type: AttributeType, value: Fields, options: ClassTransformOptions): Fields {
  const Class = classToBuild(type, value);
  return Class ? plainToInstance(Class as new () => Fields, narrowed(value, type), options) : value;
}

/** The class, where `@Type` can say all there is to say: for one class, alone or in lists. */
const typeClassOf = ({ name, element, classes }: AttributeType): AnyClass | undefined =>
  name === 'list' ? typeClassOf(element!) : name === 'nested' ? classes![0] : undefined;

/** Makes `plainToInstance` build what `@Nested` declares. */
export function registerWithClassTransformer(Class: AnyClass, attribute: string, typeOf: () => AttributeType): void {
  Type((help) => {
    const Declared = typeClassOf(typeOf());
    // Naming the class would hide the decorators of a subclass, its @Exclude among them.
    const areInstances = Declared && [help?.object[attribute]].flat(Infinity).every((each) => each instanceof Declared);
    return (areInstances ? undefined : Declared) as AnyClass;
  })(Class.prototype, attribute);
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
  run: Run,
  depth: number,
  classTransformer: boolean | object,
  mode: Mode,
): unknown {
  const { values } = run;
  const options = classTransformer === true ? undefined : (classTransformer as ClassTransformOptions);
  // class-transformer recurses without a limit, trusts `constructor` keys, and deletes discriminators from its input.
  const copy = copyTree(input, run, depth, { isLenient: true, rejectsUnsafeKeys: mode.rejectsUnknown });
  if (copy instanceof Rejection) return copy;
  run.values = values;
  const toInput: MapRecord = (recordType, value, original) => {
    const Class = classToBuild(recordType, value);
    if (!Class && isPlainObject(value)) return value;
    const source = isObject(original) ? original : {};
    const instance = Class
      ? plainToClassFromExist(withoutDefaults(Class), narrowed(value, type), options)
      : dropDefaults(value, source);
    const hidden = hiddenKeysOf(source, type).map((key) => [key, source[key]]);
    const sent = { ...Object.fromEntries(hidden), ...toPlainInput(instance, source, toInput) };
    const tag = recordType.discriminator;
    return tag === undefined ? sent : { [tag]: source[tag] ?? instance[tag], ...sent };
  };
  return mapRecords(type, copy, copy, toInput);
}

/** So that whatever attribute it holds afterwards has come from the input. */
function withoutDefaults(Class: AnyClass): Fields {
  const instance = construct(Class);
  for (const name of classInfo(Class).attributes) removeField(instance, name);
  return instance;
}

/** For an instance that class-transformer constructed itself. Where it renamed a key, any attribute may have been the target. */
function dropDefaults(instance: Fields, original: Fields): Fields {
  if (Object.keys(original).some((key) => !(key in instance))) return instance;
  for (const [name, value] of Object.entries(construct(classOf(instance)))) {
    if (value !== undefined && !Object.hasOwn(original, name)) removeField(instance, name);
  }
  return instance;
}

/** The attributes under their input keys, and the keys that the input had besides. */
function toPlainInput(instance: Fields, original: Fields, toInput: MapRecord): Fields {
  const info = classInfo(classOf(instance));
  const input = new Map(Object.entries(instance).filter(([key]) => Object.hasOwn(original, key)));
  for (const { name, key, type } of readerOf(info).attributes) {
    const isUnderOwnKey = key !== name && (Object.hasOwn(instance, key) || !Object.hasOwn(original, key));
    const value = instance[isUnderOwnKey ? key : name];
    input.set(key, type.classes ? mapRecords(type, value, original[key], toInput) : value);
  }
  return Object.fromEntries(input);
}
