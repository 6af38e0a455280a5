import type { ClassInfo } from '../metadata/class-info.js';
import { findDescriptor, isUnsafeKey, type Fields } from '../support/objects.js';

/**
 * An instance with a plain object's data and the class's methods, so that guards, rules and callbacks
 * work on it. No constructor runs, so no default can hide a missing value.
 */
export function standInFor(plain: object, { Class }: ClassInfo): { record: object; writeBack(): void } {
  const record: Fields = Object.create(Class.prototype);
  for (const [key, value] of Object.entries(plain)) {
    const inherited = findDescriptor(Class.prototype, key);
    // Data must not replace a guard or a computed value.
    if (isUnsafeKey(key) || (inherited && !inherited.set)) continue;
    Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
  }
  const before = { ...record };
  const writeBack = () => {
    for (const [key, value] of Object.entries(record))
      if (!Object.is(value, before[key])) (plain as Fields)[key] = value;
  };
  return { record, writeBack };
}
