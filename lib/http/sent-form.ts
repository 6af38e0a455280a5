import { isContainer } from '../decoding/form-keys.js';
import { isString } from '../support/objects.js';

/**
 * Parsers lose something of a form with brackets: the order of `lines[][sku]`, the number in `qty[3]`. This gives the form
 * as it was sent; or `parsed`, where a middleware or a parser's options have changed a name or a value, which must hold.
 */
export function asSent(parsed: unknown, encoded: string): unknown {
  if (!/\[|%5B/i.test(encoded)) return parsed;
  const form = new URLSearchParams(encoded);
  const names = new Set([...form.keys()].flatMap(namesIn));
  const unmatched = new Map<string, number>();
  for (const value of form.values()) unmatched.set(value, (unmatched.get(value) ?? 0) + 1);

  const parts = new Set<unknown>([parsed]);
  for (const part of parts) {
    if (!isContainer(part)) return parsed;
    for (const [key, value] of Object.entries(part)) {
      if (!namesIn(key).every((name) => names.has(name))) return parsed;
      if (isString(value)) unmatched.set(value, (unmatched.get(value) ?? 0) - 1);
      else parts.add(value);
    }
  }
  return [...unmatched.values()].every((count) => count === 0) ? form : parsed;
}

export const queryAsSent = (parsed: unknown, url = ''): unknown => asSent(parsed, /\?([^#]*)/.exec(url)?.[1] ?? '');

/** Indexes are left out, as parsers make up their own. */
const namesIn = (key: string): string[] => key.split(/[.[\]]/).filter((step) => /\D/.test(step));
