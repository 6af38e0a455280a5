import { attributesOf } from '../attributes/attribute-info.js';
import { classInfo } from '../metadata/class-info.js';
import { cached, isArray, isPlainObject, type Fields } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';

// class-transformer takes time that grows with the square of an object's keys, so it must not see many.

const MAX_KEYS = 256;

/** A copy of a record in which wide objects show only the keys that a class reads. The others can be asked for by name. */
export function narrowed(record: Fields, type: AttributeType): Fields {
  const narrow = (value: unknown, isRecord = false): unknown => {
    if (isArray(value)) return value.map((each) => narrow(each));
    if (!isPlainObject(value)) return value;
    const keys = Object.keys(value);
    const shown = keys.length > MAX_KEYS ? namesIn(type) : undefined;
    const copy = {};
    for (const key of keys) {
      const enumerable = shown?.has(key) ?? true;
      Object.defineProperty(copy, key, { value: narrow(value[key]), enumerable, writable: true, configurable: true });
    }
    if (!shown || isRecord) return copy;
    // class-transformer copies a free-form object into `new object.constructor()`, which so has all keys from the start.
    return Object.defineProperty(copy, 'constructor', {
      value: function () {
        return { ...value };
      },
    });
  };
  return holdsWide(record) ? (narrow(record, true) as Fields) : record;
}

function holdsWide(value: unknown): boolean {
  if (!isPlainObject(value)) return isArray(value) && value.some(holdsWide);
  const keys = Object.keys(value);
  return keys.length > MAX_KEYS || keys.some((key) => holdsWide(value[key]));
}

/** The keys of a record that class-transformer was not shown. */
export function hiddenKeysOf(record: Fields, type: AttributeType): string[] {
  const keys = Object.keys(record);
  return keys.length > MAX_KEYS ? keys.filter((key) => !namesIn(type).has(key)) : [];
}

const known = new WeakMap<AttributeType, Set<string>>();

const namesIn = (type: AttributeType) => cached(known, type, collectNames);

function collectNames(root: AttributeType): Set<string> {
  const names = new Set<string>();
  const types = new Set([root]);
  for (const { element, discriminator, classes = [] } of types) {
    if (element) types.add(element);
    if (discriminator) names.add(discriminator);
    for (const { name, key, type } of classes.flatMap((Class) => [...attributesOf(classInfo(Class)).values()])) {
      names.add(name).add(key);
      if (type) types.add(type);
    }
  }
  return names;
}
