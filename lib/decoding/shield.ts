import { isFile } from '../support/files.js';
import { isArray, isPlainObject, mapValues } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { Unclear } from '../types/scalar.js';

// class-transformer deletes a discriminator from its input, and rebuilds every object with `new`, which a File refuses.

const hidden = new WeakMap<object, unknown>();

const KEEPS_KEYS = { deleteProperty: () => true };

/** A copy that class-transformer cannot harm. It hands a function on as it is, so one stands in for each file. */
export function shielded(value: unknown): unknown {
  if (isArray(value)) return value.map(shielded);
  if (isPlainObject(value)) return new Proxy(mapValues(value, shielded), KEEPS_KEYS);
  if (!isFile(value) && !(value instanceof Unclear)) return value;
  // Without a prototype, it cannot be turned into text either.
  const standIn: object = Object.setPrototypeOf(() => {}, null);
  hidden.set(standIn, value);
  return standIn;
}

/** With the files back in their places. */
export function revealed(type: AttributeType | undefined, value: unknown): unknown {
  const reveal = (each: unknown) => revealed(type!.element, each);
  if (type && isArray(value)) return value.map(reveal);
  return type?.element && isPlainObject(value) ? mapValues(value, reveal) : (hidden.get(value as object) ?? value);
}
