import type { ClassInfo } from '../metadata/class-info.js';
import { designType } from '../metadata/dialects.js';
import { misuse } from '../support/misuse.js';
import type { AttributeType } from '../types/attribute-type.js';
import { NAMED_TYPES, typeForDesignType } from '../types/scalars.js';
import { rulesOf } from '../validators/rule.js';
import { attributesOf, type AttributeInfo } from './attribute-info.js';
import { isFilled } from './filled.js';

/** The explicit type, else the one that the compiler recorded, else that of the attribute which it confirms, else a rule's. */
export function knownType(info: ClassInfo, { name, type, twinOf }: AttributeInfo): AttributeType | undefined {
  const original = twinOf === undefined ? undefined : attributesOf(info).get(twinOf);
  return (
    type ??
    typeForDesignType(designType(info.Class, name)) ??
    (original && knownType(info, { ...original, twinOf: undefined })) ??
    impliedType(info, name)
  );
}

/** A format is about text, and a bound about a number. */
function impliedType(info: ClassInfo, name: string): AttributeType | undefined {
  const implied = rulesOf(info).find((rule) => rule.attribute === name && rule.impliedType)?.impliedType;
  return implied && NAMED_TYPES[implied];
}

export interface InputAttribute extends AttributeInfo {
  readonly type: AttributeType;
}

/** The attributes that `parse` fills. */
export function inputAttributesOf(info: ClassInfo): InputAttribute[] {
  const filled = [...attributesOf(info).values()].filter((each) => isFilled(info, each.name, each));
  return filled.map((attribute, index) => {
    const where = `${info.name}.${attribute.name}`;
    if (filled.findIndex(({ key }) => key === attribute.key) < index)
      misuse(where, `another attribute reads the key "${attribute.key}" too. Change its "from".`);
    const remedy =
      "parse needs its type. Add @Attribute('string') or the like, @Nested for a class, or @Attribute({ input: false }) if input never sets it.";
    const type = knownType(info, attribute) ?? misuse(where, remedy);
    const { checkbox, separator } = attribute;
    if (type.name !== 'list' && ((checkbox && type.name !== 'boolean') || (separator && !type.members)))
      misuse(where, '"checkbox" is for a boolean or a list, and "separator" for a list.');
    return { ...attribute, type };
  });
}
