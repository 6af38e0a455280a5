import { readerOf } from '../attributes/reader.js';
import { classInfo } from '../metadata/class-info.js';
import type { Coercion } from '../run/options.js';
import { isNil } from '../support/blank.js';
import { cached, isArray, isPlainObject, isString, type Fields } from '../support/objects.js';
import { EMPTY, type AttributeType } from '../types/attribute-type.js';
import { Unclear } from '../types/scalar.js';
import { decodeValue, isEmptyText } from './values.js';

/** No heading is longer, and each step of one takes a call. */
const MAX_HEADING = 256;

/** `\s` covers a byte-order mark too. */
export const folded = (heading: string): string =>
  heading
    .replace(/[\s_-]/g, '')
    .toLowerCase()
    .normalize();

/** `decodeValue` for the whole input, where a list is the rows of a table. Text is never JSON here. */
export function decodeRoot(type: AttributeType, input: unknown, coercion: Coercion): unknown {
  if (isString(input)) return input;
  if (type.name !== 'list' || !isArray(input)) return decodeValue(type, input, coercion);
  const known = new Map<string, string[]>();
  const keysOf = (heading: string) => cached(known, heading, () => keysFor(type.element!, heading));
  const rows = Object.values(input).map((row) => (isPlainObject(row) ? decodeRow(row, keysOf) : row));
  return decodeValue(type, rows, coercion);
}

const isEmptyCell = (cell: unknown): boolean => [cell].flat().every((each) => isNil(each) || isEmptyText(each));

function decodeRow(row: Fields, keysOf: (heading: string) => string[]): unknown {
  const headings = Object.keys(row);
  if (headings.every((heading) => isEmptyCell(row[heading]))) return EMPTY;
  if (headings.every((heading) => keysOf(heading)[0] === heading)) return row;
  const cells = new Map<string, unknown>();
  for (const heading of headings) {
    const keys = keysOf(heading);
    for (const key of keys) {
      if (!Object.hasOwn(row, key))
        cells.set(key, cells.has(key) || keys.length > 1 ? new Unclear('ambiguous_heading') : row[heading]);
      // The exact key wins. The other stays unknown, unless it would be trimmed to the same.
      else if (key === heading || key !== heading.trim()) cells.set(heading, row[heading]);
    }
  }
  return Object.fromEntries(cells);
}

/** The keys that a heading may stand for: `Address.Post code` for `address.postCode`. Itself, if none. */
function keysFor(type: AttributeType, heading: string): string[] {
  const whole = matches(type, heading).map(({ key }) => key);
  if (whole.length > 0) return whole;
  const [, before, step, rest = ''] = (heading.length <= MAX_HEADING && /^([.[\]]*)([^.[\]]+)(.*)/.exec(heading)) || [];
  const fields = step === undefined ? [] : type.element ? [{ key: step, type: type.element }] : matches(type, step);
  const keys = fields.flatMap((field) => keysFor(field.type, rest).map((inner) => before + field.key + inner));
  return keys.length > 0 ? keys : [heading];
}

function matches(type: AttributeType, heading: string) {
  const { element, discriminator, classes = [] } = type;
  const fields = element ? [] : classes.flatMap((Class) => readerOf(classInfo(Class)).attributes);
  const all = discriminator ? [...fields, { key: discriminator, type }] : fields;
  const exact = all.find(({ key }) => key === heading.trim() || key === heading);
  const sought = folded(heading);
  const alike = exact ? [exact] : all.filter(({ key }) => folded(key) === sought);
  return [...new Map(alike.map((field) => [field.key, field])).values()];
}
