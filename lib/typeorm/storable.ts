import { UnstorableValue } from '../persistence/exceptions.js';
import { isString } from '../support/objects.js';
import { storedForm } from './column-kinds.js';
import type { Draft } from './draft.js';
import { attributeOf, type Column } from './entities.js';

/** In JSON text: a NUL, or half of a surrogate pair. An even number of backslashes before it escape each other. */
const REFUSED_ESCAPE = /(?<!\\)(?:\\\\)*\\u(?:0000|d[89a-f])/i;

function isRefused(column: Column, value: unknown): boolean {
  // A transformer may be costly, as one that hashes is.
  if (isString(value) ? column.type !== 'jsonb' && !value.includes('\0') : typeof value !== 'object') return false;
  const hasNul = (each: unknown): boolean =>
    isString(each) ? each.includes('\0') : Array.isArray(each) && each.some(hasNul);
  const stored = storedForm(column, value);
  return column.type === 'jsonb' && isString(stored)
    ? REFUSED_ESCAPE.test(stored)
    : column.type !== 'bytea' && hasNul(stored);
}

/** PostgreSQL cannot store a NUL in text, and its own error does not say where it is. */
export function checkStorable(drafts: readonly Draft[]): void {
  const refused = drafts.flatMap(({ changeMaps, via }) =>
    changeMaps.flatMap(({ column, value }) => (column && isRefused(column, value) ? [via ?? attributeOf(column)] : [])),
  );
  if (refused.length > 0) throw new UnstorableValue([...new Set(refused)]);
}
