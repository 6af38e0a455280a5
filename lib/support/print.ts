import { isArray } from './objects.js';

const MAX_LENGTH = 100;

/** What Rails matches and measures as it prints. */
export const isPrintable = (value: unknown): value is string | number | bigint | boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';

/** Any value as short text for a message. Never throws. */
export function print(value: unknown, maxLength = MAX_LENGTH): string {
  const text = typeof value === 'string' ? value : toText(value, maxLength);
  if (text.length <= maxLength) return text;
  return `${text.slice(0, maxLength).replace(/[\ud800-\udbff]$/, '')}…`;
}

function toText(value: unknown, maxLength: number, nested = false): string {
  if (typeof value === 'number') return `${value}`;
  if (value === undefined || value === null) return '';
  try {
    // A date that is invalid has no JSON.
    const date = (value as Partial<Date>).toISOString && (value as Date).toJSON();
    if (date) return date.replace('T00:00:00.000Z', '');
    if (!isArray(value)) return String(value);
    return nested
      ? '[…]'
      : value
          .slice(0, maxLength)
          .map((element) => print(toText(element, maxLength, true), maxLength))
          .join(', ');
  } catch {
    return '[object]';
  }
}
