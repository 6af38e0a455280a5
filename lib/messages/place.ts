import type { ClassInfo } from '../metadata/class-info.js';
import type { Segment } from '../support/collections.js';
import { print } from '../support/print.js';

/** Where a value is. Each place links to the one that holds it, so that the errors of a record share their way there. */
export interface Place {
  /** As it shows in `path`. */
  readonly key: Segment;
  /** Set where the value is an attribute of `owner`, and not an element. */
  readonly attribute: string | undefined;
  readonly owner: ClassInfo | undefined;
  readonly parent: Place | undefined;
}

export const attributePlace = (attribute: string, owner?: ClassInfo, key = attribute, parent?: Place): Place => ({
  key,
  attribute,
  owner,
  parent,
});

/** A key is a stranger's text, and a thousand errors may each repeat it. */
const MAX_KEY_LENGTH = 256;

export const elementPlace = (key: Segment, parent?: Place): Place => ({
  key: typeof key === 'string' ? print(key, MAX_KEY_LENGTH) : key,
  attribute: undefined,
  owner: undefined,
  parent,
});

/** The same steps as lead from `from` to `place`, taken from `to`. */
export function moved(place: Place | undefined, to: Place | undefined, from?: Place): Place | undefined {
  if (to === from) return place;
  if (place === from || place === undefined) return to;
  return { key: place.key, attribute: place.attribute, owner: place.owner, parent: moved(place.parent, to, from) };
}

/** The places on the way, outermost first. */
export function trailOf(place: Place | undefined): Place[] {
  const trail = [];
  for (; place; place = place.parent) trail.push(place);
  return trail.reverse();
}

const PLAIN_KEY = /^[^.[\]]+$/;

/** `lines[3].sku`; empty for the whole. */
export function pathName(place: Place | undefined): string {
  if (!place) return '';
  const { key, attribute } = place;
  const parent = pathName(place.parent);
  if (attribute === undefined && typeof key === 'number') return `${parent}[${key}]`;
  if (attribute === undefined && !PLAIN_KEY.test(`${key}`)) return `${parent}["${key}"]`;
  return parent === '' ? `${attribute ?? key}` : `${parent}.${attribute ?? key}`;
}
