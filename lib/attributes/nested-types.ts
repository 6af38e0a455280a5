import { failure } from '../errors/failure.js';
import { NOT_AN_OBJECT } from '../errors/input-failures.js';
import { declaredClassInfo } from '../metadata/class-info.js';
import { isObject, isPlainObject, type AnyClass, type Fields } from '../support/objects.js';
import { visit } from '../validators/nesting.js';
import type { AttributeType } from './attribute-type.js';
import { reject, rejectIfSent, rejectUnlessNil, type Cast } from './reading.js';
import { readerOf } from './record-reader.js';

/** An instance of the class, or a plain object that can be checked against it. */
export const recordTest =
  (Class: AnyClass) =>
  (value: unknown): value is object =>
    value instanceof Class || isPlainObject(value);

export function nestedType(Class: AnyClass): AttributeType {
  const isRecord = recordTest(Class);
  return {
    name: 'nested',
    expected: 'object',
    classes: [Class],
    accepts: (value) => (value as object | null | undefined)?.constructor === Class,
    caster() {
      const reader = readerOf(declaredClassInfo(Class));
      return (input, reading, depth) => reader.read(input, reading, depth);
    },
    checker: () => (value, reading) => (isRecord(value) ? value : rejectUnlessNil(reading, NOT_AN_OBJECT, value)),
    descent() {
      const info = declaredClassInfo(Class);
      return (value, run, trail) => (isRecord(value) ? visit(run, value, info, trail) : undefined);
    },
  };
}

/** The class that an object's tag names. */
export function taggedClass(
  { discriminator, tags }: Pick<AttributeType, 'discriminator' | 'tags'>,
  input: Fields,
): AnyClass | undefined {
  const tag = Object.hasOwn(input, discriminator!) ? input[discriminator!] : undefined;
  return typeof tag === 'string' || typeof tag === 'number' ? tags!.get(`${tag}`) : undefined;
}

export function unionType(discriminator: string, tags: ReadonlyMap<string, AnyClass>): AttributeType {
  const classes = [...new Set(tags.values())];
  const union = { discriminator, tags };
  const unknownTag = {
    ...failure('unknown_tag', { allowed: Object.freeze([...tags.keys()]) }),
    below: [{ key: discriminator, attribute: discriminator }],
  };
  const memberOf = (value: unknown) =>
    isPlainObject(value) ? taggedClass(union, value) : classes.find((Class) => value instanceof Class);
  const caster = (): Cast => {
    const readers = new Map(classes.map((Class) => [Class, readerOf(declaredClassInfo(Class))]));
    return (input, reading, depth) => {
      if (!isObject(input)) return rejectIfSent(reading, NOT_AN_OBJECT, input);
      const Class = taggedClass(union, input);
      return Class
        ? readers.get(Class)!.readTagged(input, reading, depth, discriminator)
        : reject(reading, unknownTag, input);
    };
  };
  return {
    ...union,
    name: 'union',
    expected: 'object',
    classes,
    caster,
    checker: () => (value, reading) =>
      memberOf(value)
        ? value
        : isPlainObject(value)
          ? reject(reading, unknownTag, value)
          : rejectUnlessNil(reading, NOT_AN_OBJECT, value),
    descent: () => (value, run, trail) => {
      const Class = memberOf(value);
      return Class && visit(run, value as object, declaredClassInfo(Class), trail);
    },
  };
}
