import type { ClassInfo } from '../metadata/class-info.js';
import { ofKind } from '../metadata/declaration.js';
import type { Fields } from '../support/objects.js';
import { typeOptionsOf } from '../validators/typing.js';
import type { AttributeInfo, AttributeOptions, Describer } from './attribute-info.js';
import { declaredKeyOf } from './keys.js';

/** An attribute that repeats another, and takes that one's type and normalisers unless it has its own. */
export interface Twin extends Describer {
  readonly kind: 'twin';
  readonly attribute: string;
  readonly of: string;
}

export function describeTwin(info: ClassInfo, attribute: AttributeInfo): AttributeInfo {
  const twinOf = ofKind<Twin>(info.declarations, 'twin').find((twin) => twin.attribute === attribute.name)?.of;
  if (twinOf === undefined) return attribute;
  const [key, ...aliases] = keysOf(info, attribute, twinOf) as [string, ...string[]];
  const unalias = (input: Fields) => aliases.reduce((fields, alias) => renamed(fields, alias, key), input);
  return { ...attribute, twinOf, key, ...(aliases.length > 0 && { aliases, unalias }) };
}

/** A value that is under `key` already stays. */
function renamed(input: Fields, alias: string, key: string): Fields {
  if (!Object.hasOwn(input, alias)) return input;
  const { [alias]: value, ...others } = input;
  return { [key]: value, ...others };
}

function keysOf(info: ClassInfo, { name, from }: AttributeInfo, twinOf: string): string[] {
  const key = declaredKeyOf(info, name);
  const original =
    name === `${twinOf}Confirmation` && !from && typeOptionsOf<AttributeOptions>(info.declarations, twinOf).from;
  const isFree = (each: string) =>
    each === key || ![...info.attributes].some((other) => declaredKeyOf(info, other) === each);
  return original ? confirmationKeys(original, key).filter(isFree) : [key];
}

/**
 * The key of a confirmation whose original has a `from`, in the style of that, and then the other spellings that are read
 * too: a confirmation that goes unread passes.
 */
function confirmationKeys(from: string, declared: string): string[] {
  const suffix = from.includes('-')
    ? '-confirmation'
    : /^[^_]*[A-Z][^_]*$/.test(from)
      ? 'Confirmation'
      : '_confirmation';
  return [...new Set([from + suffix, `${from}Confirmation`, declared])];
}
