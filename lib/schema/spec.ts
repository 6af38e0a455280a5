import { misuse } from '../support/misuse.js';
import { isArray, isClass, isObject } from '../support/objects.js';
import { Composed } from '../types/composed.js';
import { checkUnion, Keyed } from '../types/type-spec.js';

/** Checks the outline alone: the classes that it leads to may not all be defined yet. */
export function checkSpec(where: string, spec: unknown): void {
  if (isArray(spec) && spec.length === 1) checkSpec(where, spec[0]);
  else if (spec instanceof Keyed) checkSpec(where, spec.element);
  else if (spec instanceof Composed) return;
  else if (isObject(spec)) checkUnion(spec, where);
  else if (!isClass(spec))
    misuse(where, 'give a class, [Class] or a union. A class that is undefined here points to a circular import.');
}
