import { plainToInstance, Transform, Type, type ClassTransformOptions } from 'class-transformer';
import { readerOf, type Field } from '../attributes/reader.js';
import { classInfo } from '../metadata/class-info.js';
import { construct } from '../metadata/construct.js';
import { Rejection } from '../run/notes.js';
import type { Run } from '../run/run.js';
import {
  classOf,
  isObject,
  isPlainObject,
  isString,
  removeField,
  type AnyClass,
  type Fields,
} from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { copyTree } from '../types/json.js';
import { coercionWithin, type Mode } from '../types/mode.js';
import { classToBuild, mapRecords, type MapRecord } from './records.js';
import { revealed } from './shield.js';
import { transformRecord } from './transform-record.js';
import { decodeTree } from './tree.js';
import { decodeValue } from './values.js';
import { hiddenKeysOf, narrowed } from './wide-objects.js';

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

/** A decoded value as class-transformer's decorators rewrite it, as plain data again; or a Rejection where it is over the limits. */
export function transformInput(
  type: AttributeType,
  input: unknown,
  run: Run,
  depth: number,
  classTransformer: boolean | object,
  mode: Mode,
): unknown {
  const { values } = run;
  let refusal: unknown;
  const prepare = (valueType: AttributeType, value: unknown, coercion = mode.coercion) => {
    const tree = decodeTree(valueType, value, run.settings, { ...mode, coercion });
    // class-transformer recurses without a limit, and trusts `constructor` keys.
    const copy = copyTree(tree, run, depth, { isLenient: true, rejectsUnsafeKeys: mode.rejectsUnknown });
    return copy instanceof Rejection ? void (refusal ??= copy) : copy;
  };
  const decode = (field: Field, value: unknown) => {
    const coercion = coercionWithin(field.coerce, mode.coercion, run.settings);
    return coercion ? prepare(field.type, decodeValue(field.type, value, coercion, field), coercion) : value;
  };
  const options = classTransformer === true ? undefined : (classTransformer as ClassTransformOptions);
  const context = { type, run, mode, options, decode, areRows: !!(mode.coercion && type.element), excused: 0 };

  const toInput: MapRecord = (recordType, value, original) => {
    const Class = classToBuild(recordType, value);
    if (!Class && isPlainObject(value)) return value;
    const source = isObject(original) ? original : {};
    const instance = Class ? transformRecord(Class, value, context) : dropDefaults(value, source);
    const hidden = hiddenKeysOf(source, type).map((key) => [key, source[key]]);
    const sent = Object.fromEntries([...hidden, ...inputEntriesOf(instance, source, toFieldInput)]);
    const tag = recordType.discriminator;
    return tag === undefined ? sent : { [tag]: source[tag] ?? instance[tag], ...sent };
  };
  const toFieldInput = (field: Field, given: unknown, original: unknown) => {
    const value = revealed(field.type, given);
    // Records that came as JSON text must not get past their decorators.
    const parsed = field.type.classes && [value].flat().some(isString) ? decode(field, value) : undefined;
    return mapRecords(field.type, parsed ?? value, parsed ?? original, toInput);
  };
  const copy = prepare(type, input);
  const result = mapRecords(type, copy, copy, toInput);
  if (refusal) return refusal;
  run.values = values;
  return result;
}

/** For an instance that class-transformer constructed itself. Where it renamed a key, any attribute may have been the target. */
function dropDefaults(instance: Fields, original: Fields): Fields {
  if (Object.keys(original).some((key) => !(key in instance))) return instance;
  for (const [name, value] of Object.entries(construct(classOf(instance)))) {
    if (value !== undefined && !Object.hasOwn(original, name)) removeField(instance, name);
  }
  return instance;
}

/** The attributes under their input keys, after the keys that the input had besides. A later entry beats an earlier one. */
function inputEntriesOf(
  instance: Fields,
  original: Fields,
  toFieldInput: (field: Field, value: unknown, original: unknown) => unknown,
): [string, unknown][] {
  const entries = Object.entries(instance).filter(([key]) => Object.hasOwn(original, key));
  for (const field of readerOf(classInfo(classOf(instance))).attributes) {
    const { name, key } = field;
    const isUnderOwnKey = key !== name && (Object.hasOwn(instance, key) || !Object.hasOwn(original, key));
    entries.push([key, toFieldInput(field, instance[isUnderOwnKey ? key : name], original[key])]);
  }
  return entries;
}
