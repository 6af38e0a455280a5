import type { Fields } from '../support/objects.js';
import type { Run } from './run.js';
import { TYPES } from './storage.js';
import { append, type Found } from './tree.js';

/** Deletes the keys that nothing declares, or under `forbidNonWhitelisted` reports them. */
export function applyWhitelist(run: Run, allowed: ReadonlySet<string>, object: object, found: Found): Found {
  for (const key of Object.keys(object)) {
    if (allowed.has(key)) continue;
    if (run.budget.exceeded) break;
    if (run.options.forbidNonWhitelisted) {
      const error = run.errorAt(object, key, (object as Fields)[key]);
      error.children = undefined;
      found = append(found, run.fail(error, TYPES.whitelist, `property ${key} should not exist`));
    } else delete (object as Fields)[key];
  }
  return found;
}
