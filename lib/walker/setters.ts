import { findDescriptor, type Fields } from '../support/objects.js';

/**
 * Calls a setter, and tells which of the record's own fields now hold what was sent: those that it wrote, and those that
 * it looked at and found to hold the value already. A patch must keep them.
 */
export function fieldsWrittenBy(record: Fields, name: string, value: unknown): string[] {
  const before = Object.getOwnPropertyDescriptors(record);
  const written = new Set<string>();
  // A field that is a pair of accessors, as under MobX, cannot be watched. Only a new value shows that it was written.
  const isClassSetter = findDescriptor(Object.getPrototypeOf(record), name) !== undefined;
  const accessors = isClassSetter ? Object.keys(record).filter((key) => before[key]!.set) : [];
  const olds = accessors.map((key) => record[key]);
  const watched = Object.entries(before).filter(([, { writable, configurable }]) => writable && configurable);
  for (const [key, field] of watched) {
    Object.defineProperty(record, key, {
      get: () => (Object.is(field.value, value) && written.add(key), field.value),
      set: (held) => (written.add(key), (field.value = held)),
    });
  }
  try {
    record[name] = value;
  } finally {
    for (const [key, field] of watched) if (Object.hasOwn(record, key)) Object.defineProperty(record, key, field);
  }
  for (const [index, key] of accessors.entries()) if (!Object.is(olds[index], record[key])) written.add(key);
  return Object.keys(record).filter((key) => written.has(key) || !Object.hasOwn(before, key));
}
