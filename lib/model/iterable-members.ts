import { isIterable, isOneShot } from '../support/iterables.js';
import { misuse } from '../support/misuse.js';
import { isMap } from '../support/objects.js';
import { infoOf } from './members.js';

interface Circumstances {
  readonly isIncluded: boolean;
  /** class-transformer finds nothing in it, and would give `{}`. */
  readonly isOpaque: boolean;
  readonly isComputed?: boolean;
}

/** The elements of a collection that class-transformer does not know, such as an ORM's; undefined if it is no list. */
export function elementsToShow(
  value: object,
  { isIncluded, isOpaque, isComputed }: Circumstances,
): unknown[] | undefined {
  if (!isIterable(value) || isMap(value) || ArrayBuffer.isView(value) || infoOf(value).isDeclared) return undefined;
  if (!isIncluded && (!isOpaque || 'toJSON' in value)) return undefined;
  if (isComputed || !isOneShot(value)) return [...value];
  if (isIncluded)
    misuse('serialize', 'including an iterator would use it up. Keep an array in the field, or give it from a method.');
  return undefined;
}
