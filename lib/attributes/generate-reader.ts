import { generate, literal } from '../support/generate.js';
import { noteRejection, Rejection, type Cast } from './reading.js';
import type { Field, RecordReader } from './record-reader.js';

/**
 * The reader's loop, unrolled, with one call site for each cast. It reads a property directly, which
 * is safe only where nothing can be inherited: from a plain object, under an unpolluted Object.prototype.
 */
export function generateReader({ info, fields, initializes }: RecordReader, walk: Cast): Cast | undefined {
  const keys = fields.map(({ key }) => literal(key));
  const isUnusual = [
    'typeof input !== "object" || input === null',
    '!settings.readsPlainly || depth >= settings.maxDepth || reading.values > settings.maxValues',
    // Asking for a key first tells the optimiser the object's shape, and with it the prototype.
    `(${keys[0] ?? '""'} in input, getPrototypeOf(input)) !== plain`,
    ...keys.map((key) => `${key} in plain`),
  ];
  const source = `function read(input, reading, depth) {
    const settings = reading.settings;
    if (${isUnusual.join(' || ')}) return walk(input, reading, depth);
    const record = new Class();
    let value, count = 0;
    depth++;
    ${fields.map(readField).join('')}
    reading.values += count;
    ${initializes ? '(reading.uninitialized ??= []).push(record);' : ''}
    return record;
  }`;
  const casts = Object.fromEntries(fields.map(({ cast }, index) => [`cast${index}`, cast]));
  const { getPrototypeOf, prototype: plain } = Object;
  return generate({ ...casts, Class: info.Class, Rejection, noteRejection, walk, plain, getPrototypeOf }, source);
}

/** Values are counted in a local, which a cast that reads further ones must be brought up to date with. */
const readField = ({ name, key, isScalar }: Field, index: number) => `
    if ((value = input[${literal(key)}]) !== undefined) {
      ${isScalar ? 'count++;' : 'reading.values += count + 1; count = 0;'}
      value = cast${index}(value, reading, depth);
      if (typeof value === "object" && value instanceof Rejection) noteRejection(reading, record, ${literal(name)}, value);
      else if (value !== undefined) record[${literal(name)}] = value;
    }`;
