import type { Hop } from '../messages/wording.js';
import type { ClassInfo } from '../metadata/class-info.js';
import type { Segment } from '../support/collections.js';

export const BASE = 'base';

const PLAIN_KEY = /^[^.[\]"]+$/;
const PATH_STEP = /\[(\d+)\]|\[("(?:[^"\\]|\\.)*")\]|([^.[\]]+)/g;

/** `lines[3].sku`. A class with its own `base` attribute calls the whole record `''`. */
export function attributeName(trail: readonly Hop[], info: ClassInfo | undefined): string {
  if (trail.length === 0) return info?.attributes.has(BASE) ? '' : BASE;
  let name = '';
  for (const { key, attribute } of trail) {
    if (attribute === undefined && (typeof key === 'number' || !PLAIN_KEY.test(key)))
      name += `[${JSON.stringify(key)}]`;
    else name += name === '' ? (attribute ?? key) : `.${attribute ?? key}`;
  }
  return name;
}

/** The reverse of `attributeName`. */
export function parseAttribute(name: string, info: ClassInfo | undefined): Hop[] {
  if (info?.attributes.has(name)) return [{ key: name, attribute: name, owner: info }];
  if (name === BASE) return [];
  return [...name.matchAll(PATH_STEP)].map(([, index, quoted, attribute], position) =>
    attribute === undefined
      ? elementHop(index === undefined ? unquote(quoted!) : Number(index))
      : { key: attribute, attribute, owner: position === 0 ? info : undefined },
  );
}

export const elementHop = (key: Segment): Hop => ({ key, attribute: undefined, owner: undefined });

function unquote(quoted: string): string {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return quoted.slice(1, -1);
  }
}
