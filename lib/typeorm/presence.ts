import type { EntityManager } from 'typeorm';
import { isNil } from '../support/blank.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { layoutOf } from './fields.js';
import { Search } from './search.js';
import type { Whereabouts } from './whereabouts.js';

/**
 * Whether the row will have the foreign key of this relation, if the attribute is one that has a foreign key.
 * @param read Runs a query in the caller's transaction, where the run can wait for one.
 */
export function hasParent(
  at: Whereabouts,
  attribute: string,
  read: ((query: (manager: EntityManager) => Promise<boolean>) => Promise<boolean>) | undefined,
): MaybePromise<boolean | undefined> {
  const { entity, owner, key } = at;
  const path = at.path === undefined ? attribute : `${at.path}.${attribute}`;
  const field = owner && layoutOf(entity, owner).parents.find((parent) => parent.path === path);
  if (!field) return undefined;
  const parent = at.parent(field);
  const known = parent === undefined ? field.keyIn((own) => own.read(owner)) : parent;
  if (known !== undefined) return known !== null;
  if (!isNil(field.read(owner))) return true;
  if (!key) return false;
  const { joinColumns } = field.relation;
  if (joinColumns.every(({ isNullable }) => !isNullable)) return true;
  return read?.(
    async (manager) => (await new Search(manager, entity).where(key).pick(joinColumns))?.some(isNil) === false,
  );
}
