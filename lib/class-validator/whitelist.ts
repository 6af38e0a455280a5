import type { ValidationError } from 'class-validator';
import type { Fields } from '../support/objects.js';
import type { Run } from './run.js';
import { TYPES } from './storage.js';
import { append, type Found } from './tree.js';

/** class-validator looks a key up in a plain object, so `constructor` and others of its members count as declared. */
const ALWAYS_ALLOWED = Object.getOwnPropertyNames(Object.prototype).filter(
  (name) => Reflect.get({}, name)?.length !== 0,
);

/** The keys that an object may have. */
export class Whitelist {
  private readonly allowed: ReadonlySet<string>;
  /** The allowed key that was last seen at each position. Most objects repeat the order, which spares the look-up. */
  private readonly usual: string[];

  constructor(readonly declared: readonly string[]) {
    this.allowed = new Set([...ALWAYS_ALLOWED, ...declared]);
    this.usual = [...declared];
  }

  /** Deletes the other keys, or under `forbidNonWhitelisted` reports them. */
  apply(run: Run, object: object, found: Found): Found {
    const { usual } = this;
    let position = -1;
    for (const key in object) {
      const isTracked = ++position < usual.length;
      if (isTracked && key === usual[position]) continue;
      if (this.allowed.has(key)) {
        if (isTracked) usual[position] = key;
      } else if (Object.hasOwn(object, key) && !run.budget.exceeded) found = append(found, refuse(run, object, key));
    }
    return found;
  }
}

function refuse(run: Run, object: object, key: string): ValidationError | undefined {
  if (!run.options.forbidNonWhitelisted) return void delete (object as Fields)[key];
  const error = run.errorAt(object, key, (object as Fields)[key]);
  error.children = undefined;
  return run.fail(error, TYPES.whitelist, `property ${key} should not exist`);
}
