import type { Draft } from '../messages/draft.js';
import { attributePlace, elementPlace, pathName, type Place } from '../messages/place.js';
import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import { classOf, isInstance, isMap, type Fields } from '../support/objects.js';

const BASE = 'base';

/** An index or a quoted key in brackets, or a name. */
const PATH_STEP = /\[(\d+)\]|\["(.*?)"\]|([^.[\]]+)/g;

type Location = Pick<Draft, 'place' | 'record' | 'info' | 'attribute'>;

/** `lines[3].sku`. A class with its own `base` attribute calls the whole record `''`. */
export const attributeName = ({ place, info }: Draft): string =>
  place ? pathName(place) : info?.attributes.has(BASE) ? '' : BASE;

export const infoOfInstance = (value: unknown): ClassInfo | undefined =>
  isInstance(value) ? classInfo(classOf(value)) : undefined;

/** The reverse of `attributeName`. The error is about the last instance on the way, whose class names and words it. */
export function locate(name: string, record: object | undefined, info: ClassInfo | undefined): Location {
  if (info?.attributes.has(name)) return { place: attributePlace(name, info), record, info, attribute: name };
  let subject: Omit<Location, 'place'> = { record, info, attribute: undefined };
  let place: Place | undefined;
  let value: unknown = record;
  for (const [, index, quoted, attribute] of name === BASE ? [] : name.matchAll(PATH_STEP)) {
    if (place) value = isMap(value) ? value.get(place.key) : (value as Fields | undefined)?.[place.key];
    const owner = place ? infoOfInstance(value) : info;
    if (attribute && (owner || !place)) subject = { record: value as object, info: owner, attribute };
    place = attribute
      ? attributePlace(attribute, owner, attribute, place)
      : elementPlace(quoted ?? Number(index), place);
  }
  return { ...subject, place };
}
