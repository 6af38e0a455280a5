import { isPlainObject, type AnyClass, type Fields } from '../support/objects.js';
import { isPrintable } from '../support/print.js';
import type { AttributeType } from './attribute-type.js';

/** The class that an object's tag names. */
export function taggedClass(
  { discriminator, tags }: AttributeType,
  input: Fields,
  key = discriminator!,
): AnyClass | undefined {
  const tag = Object.hasOwn(input, key) ? input[key] : undefined;
  return isPrintable(tag) ? tags!.get(`${tag}`) : undefined;
}

/** Of the classes of a record's type, the one that an instance is of, or that a plain object can be checked against. */
export function classToCheck(type: AttributeType, value: unknown): AnyClass | undefined {
  for (const Class of type.classes!) if (value instanceof Class) return Class;
  if (!isPlainObject(value)) return undefined;
  return type.tags ? taggedClass(type, value, type.tagName) : type.classes![0];
}
