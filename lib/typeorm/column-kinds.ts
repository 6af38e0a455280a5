import { isNil } from '../support/blank.js';
import { cached, isBoolean, isDate, isString } from '../support/objects.js';
import { dialectOf } from './dialects.js';
import type { Column } from './entities.js';
import { dataSourceOf } from './versions.js';

/** How a database compares the values of a column. */
type Kind = 'uuid' | 'boolean' | 'integer' | 'number' | 'time' | 'text' | 'other';

const PATTERNS: readonly [Kind, RegExp][] = [
  ['boolean', /^bool/],
  ['integer', /^((tiny|small|medium|big|unsigned big )?int(eger|\d)?|year)$/],
  ['number', /^(dec|numeric|fixed|float|double|real)/],
  ['time', /^(date|timestamp)(?!.*range)/],
  ['text', /char|text/],
];

const kinds = new WeakMap<Column, Kind>();

export const kindOf = (column: Column): Kind =>
  cached(kinds, column, () => {
    if (column.isArray) return 'other';
    if (column.type === 'uuid' || column.generationStrategy === 'uuid') return 'uuid';
    const type =
      column.type === Boolean || /^bool/.test(String(column.type))
        ? 'boolean'
        : dataSourceOf(column.entityMetadata).driver.normalizeType(column);
    return PATTERNS.find(([, pattern]) => pattern.test(type))?.[0] ?? 'other';
  });

/** A value as the driver is given it: through the column's transformer and TypeORM's conversions. */
export const storedForm = (column: Column, value: unknown): unknown =>
  dataSourceOf(column.entityMetadata).driver.preparePersistentValue(value, column);

const NUMERAL = /^\s*([+-]?)0*(\d+?)(?:\.(\d*?)0*)?\s*$/;

/** Text that is the same for all spellings of one value of a key column, such as `7` and `'007'`. */
export function spellingOf(column: Column, value: unknown): string {
  const kind = kindOf(column);
  const stored = column.transformer || kind === 'time' ? storedForm(column, value) : value;
  if (typeof stored === 'object')
    return JSON.stringify(ArrayBuffer.isView(stored) ? [...(stored as Uint8Array)] : stored);
  const text = String(stored);
  if (!isString(stored) || kind === 'other' || kind === 'time') return text;
  if (kind === 'integer' || kind === 'number') {
    const [, sign, whole, fraction] = NUMERAL.exec(text) ?? [];
    return whole === undefined ? text : `${sign === '-' ? '-' : ''}${whole}${fraction ? `.${fraction}` : ''}`;
  }
  // SQLite keeps both as the text that it was given.
  if (dialectOf(dataSourceOf(column.entityMetadata)) === 'sqlite') return text;
  if (kind === 'uuid') return text.toLowerCase().replace(/[{}-]/g, '');
  return column.type === 'char' || column.type === 'character' ? text.trimEnd() : text;
}

/**
 * A stored form as a parameter of the column's own kind, or undefined if no row can have it.
 * MariaDB would otherwise compare text with a number as numbers, and find 'secret' equal to 0.
 */
export function parameterFor(column: Column, stored: unknown): unknown {
  const kind = kindOf(column);
  const isNumber = typeof stored === 'number' || typeof stored === 'bigint';
  if (kind === 'time') return isDate(stored) || isString(stored) ? stored : undefined;
  if (kind === 'integer' || kind === 'number') {
    // MariaDB has no other column for a boolean.
    if (isBoolean(stored) && column.type === 'tinyint') return Number(stored);
    if (!isNumber && !(isString(stored) && /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(stored)))
      return undefined;
  } else if (kind === 'boolean') {
    if (isString(stored) && dialectOf(dataSourceOf(column.entityMetadata)) !== 'postgres')
      return stored === '0' || stored === '1' ? stored : undefined;
  } else if (isNumber || isBoolean(stored)) return String(stored);
  return typeof stored === 'bigint' ? String(stored) : stored;
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Whether PostgreSQL is sure to take the parameter as a value of the column. */
export function surelyFits(column: Column, parameter: unknown): boolean {
  switch (kindOf(column)) {
    case 'text':
      return isString(parameter) && !parameter.includes('\0');
    case 'uuid':
      return isString(parameter) && UUID.test(parameter);
    case 'boolean':
      return isBoolean(parameter) || parameter === 0 || parameter === 1;
    case 'integer':
      return (/small|2/.test(String(column.type)) ? /^\d{1,4}$/ : /^\d{1,9}$/).test(String(parameter));
    default:
      return isNil(parameter);
  }
}
