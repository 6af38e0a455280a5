import type { Draft, Hop } from '../messages/wording.js';
import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import type { Segment } from '../support/collections.js';
import { classOf, isInstance, isMap, type Fields } from '../support/objects.js';
import { print } from '../support/print.js';

const BASE = 'base';

const PLAIN_KEY = /^[^.[\]]+$/;
/** An index or a quoted key in brackets, or a name. */
const PATH_STEP = /\[(\d+)\]|\["(.*?)"\]|([^.[\]]+)/g;

type Place = Pick<Draft, 'trail' | 'record' | 'info' | 'attribute'>;

/** `lines[3].sku`. A class with its own `base` attribute calls the whole record `''`. */
export function attributeName(trail: readonly Hop[], info: ClassInfo | undefined): string {
  if (trail.length === 0) return info?.attributes.has(BASE) ? '' : BASE;
  let name = '';
  for (const { key, attribute } of trail) {
    if (attribute === undefined && (typeof key === 'number' || !PLAIN_KEY.test(key)))
      name += typeof key === 'number' ? `[${key}]` : `["${key}"]`;
    else name += name === '' ? (attribute ?? key) : `.${attribute ?? key}`;
  }
  return name;
}

export const infoOfInstance = (value: unknown): ClassInfo | undefined =>
  isInstance(value) ? classInfo(classOf(value)) : undefined;

/** The reverse of `attributeName`. The error is about the last instance on the way, whose class names and words it. */
export function locate(name: string, record: object | undefined, info: ClassInfo | undefined): Place {
  if (info?.attributes.has(name))
    return { trail: [{ key: name, attribute: name, owner: info }], record, info, attribute: name };
  const trail: Hop[] = [];
  let place: Place = { trail, record, info, attribute: undefined };
  let value: unknown = record;
  for (const [, index, quoted, attribute] of name === BASE ? [] : name.matchAll(PATH_STEP)) {
    const previous = trail.at(-1)?.key;
    if (previous !== undefined) value = isMap(value) ? value.get(previous) : (value as Fields | undefined)?.[previous];
    const owner = previous === undefined ? info : infoOfInstance(value);
    if (attribute && (owner || previous === undefined))
      place = { trail, record: value as object, info: owner, attribute };
    trail.push(attribute ? { key: attribute, attribute, owner } : elementHop(quoted ?? Number(index)));
  }
  return place;
}

/** A key is a stranger's text, and a thousand errors may each repeat it. */
const MAX_KEY_LENGTH = 256;

export const elementHop = (key: Segment): Hop => ({
  key: typeof key === 'string' ? print(key, MAX_KEY_LENGTH) : key,
  attribute: undefined,
  owner: undefined,
});
