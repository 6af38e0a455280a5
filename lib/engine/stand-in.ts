import type { ClassInfo } from '../metadata/class-info.js';
import { attempt } from '../support/maybe-async.js';
import { defineField, findDescriptor, isFunction, isUnsafeKey, type Fields } from '../support/objects.js';

/**
 * An instance with a plain object's data and the class's methods, so that guards, rules and callbacks
 * work on it. Its attributes get no defaults, which would hide a missing value.
 */
export function standInFor(plain: object, { Class, attributes }: ClassInfo): { record: object; writeBack(): void } {
  const bare = (): Fields => Object.create(Class.prototype);
  const record = (Class.length > 0 ? bare() : attempt(() => new (Class as new () => Fields)(), bare)) as Fields;
  for (const name of attributes)
    if (Object.hasOwn(record, name) || findDescriptor(record, name)?.set) defineField(record, name, undefined);
  for (const [key, value] of Object.entries(plain)) {
    const inherited = findDescriptor(Class.prototype, key);
    // Data must not replace a guard or a computed value.
    if (
      isUnsafeKey(key) ||
      (inherited && !inherited.set) ||
      isFunction(Object.getOwnPropertyDescriptor(record, key)?.value)
    )
      continue;
    defineField(record, key, value);
  }
  const before = { ...record };
  const writeBack = () => {
    for (const [key, value] of Object.entries(record))
      if (!Object.is(value, before[key])) Reflect.set(plain, key, value);
  };
  return { record, writeBack };
}
