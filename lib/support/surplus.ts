import { misuse } from './misuse.js';
import { isPlainObject } from './objects.js';

/**
 * Throws if options follow a function's last parameter. Anything else there is what a caller such as `map` or
 * `JSON.stringify` hands to every callback: an index, a key, an event.
 */
export function refuseSurplus(where: string, [first]: readonly unknown[]): void {
  const [key] = isPlainObject(first) ? Object.keys(first) : [];
  if (key !== undefined) misuse(where, `unknown option "${key}", in an argument that it does not take.`);
}
