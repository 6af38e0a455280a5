import { isAssignable } from '../attributes/filled.js';
import { dtoDeclarationOf, type Reader } from '../attributes/reader.js';
import { failure } from '../errors/failure.js';
import { NOT_AN_OBJECT } from '../errors/input-failures.js';
import { attributePlace } from '../messages/place.js';
import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import { Rejection } from '../run/notes.js';
import { reject, rejectUnlessNil } from '../run/reading.js';
import type { Run } from '../run/run.js';
import { misuse } from '../support/misuse.js';
import { isClass, isObject, isPlainObject, isString, type AnyClass, type Fields } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { classToCheck, taggedClass } from '../types/tags.js';
import { checkUnion, withCollections } from '../types/type-spec.js';
import { builderOf } from './builder.js';

export function nestedType(Class: AnyClass): AttributeType {
  const builder = builderOf(Class);
  const type: AttributeType = {
    name: 'nested',
    expected: 'object',
    classes: [Class],
    cast: (input, run, depth, mode) => builder().read(input, run, depth, mode, type),
    check: (value, run) => (classToCheck(type, value) ? value : rejectUnlessNil(run, NOT_AN_OBJECT, value)),
  };
  return type;
}

export function unionType(tagName: string, tags: ReadonlyMap<string, AnyClass>): AttributeType {
  const classes = [...new Set(tags.values())];
  const keyInDto = (info: ClassInfo) => info.attributes.has(tagName) && dtoDeclarationOf(info)?.keyOf(info, tagName);
  const discriminator = classes.map(classInfo).map(keyInDto).find(isString) ?? tagName;
  const builders = new Map(classes.map((Class) => [Class, builderOf(Class)]));
  const unknownTag = {
    ...failure('unknown_tag', { allowed: Object.freeze([...tags.keys()]) }),
    below: attributePlace(tagName, undefined, discriminator),
  };
  const type: AttributeType = {
    name: 'union',
    expected: 'object',
    classes,
    discriminator,
    tagName,
    tags,
    cast(input, run, depth, mode) {
      if (!isObject(input)) return rejectUnlessNil(run, NOT_AN_OBJECT, input);
      const Class = taggedClass(type, input);
      if (!Class) return reject(run, unknownTag, input);
      const builder = builders.get(Class)!();
      const record = builder.read(input, run, depth, mode, type);
      if (!(record instanceof Rejection) && !builder.reader.hasKey(discriminator))
        keepTag(builder.reader, record as Fields, discriminator, input[discriminator], run);
      return record;
    },
    check(value, run) {
      if (classToCheck(type, value)) return value;
      return isPlainObject(value) ? reject(run, unknownTag, value) : rejectUnlessNil(run, NOT_AN_OBJECT, value);
    },
  };
  return type;
}

/** A union's tag stays on the record even where its class does not read it. */
function keepTag({ info }: Reader, record: Fields, key: string, tag: unknown, run: Run): void {
  if (info.attributes.has(key) || key in info.Class.prototype) run.isSure = false;
  if (isAssignable(info, key)) record[key] = tag;
  const notes = run.reading?.notes.get(record);
  if (notes?.sent) notes.sent = [...notes.sent, key];
}

export function toNestedType(spec: unknown, where: string): AttributeType {
  const type = withCollections(spec, where, (leaf) => {
    if (isClass(leaf)) return nestedType(leaf);
    if (!isObject(leaf))
      return misuse(
        where,
        'give a class, [Class] or { discriminator, types }. A class that is undefined here points to a circular import.',
      );
    const { discriminator, types } = checkUnion(leaf, where);
    const tags = new Map(Object.entries(types() ?? {}));
    if (tags.size === 0 || ![...tags.values()].every(isClass))
      misuse(where, '"types" must give classes by tag, as in () => ({ card: Card }).');
    return unionType(discriminator, tags);
  });
  return type.classes ? type : misuse(where, 'oneOf, anyOf and tuple hold no records. Give them to @Attribute.');
}
