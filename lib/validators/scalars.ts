import { isBoolean, isDate, isPlainObject, isString } from '../support/objects.js';

/** A value that a query can only compare with. An ORM would read an object or an array as an operator. */
export const isScalar = (value: unknown): boolean =>
  value === null ||
  isString(value) ||
  isBoolean(value) ||
  typeof value === 'bigint' ||
  Number.isFinite(isDate(value) ? value.getTime() : value) ||
  ArrayBuffer.isView(value);

/** A primary key: one value, or one for each of its attributes. */
export const isKey = (key: unknown): boolean => (isPlainObject(key) ? Object.values(key) : [key]).every(isScalar);
