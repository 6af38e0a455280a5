import { lineageOf, type ClassInfo } from '../metadata/class-info.js';
import { designType } from '../metadata/dialects.js';
import { misuse } from '../support/misuse.js';
import { findDescriptor } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { typeForDesignType } from '../types/scalars.js';
import { attributesOf, type AttributeInfo } from './attribute-info.js';

/** The explicit type, else the one that the compiler recorded, else that of the attribute which it confirms. */
export function knownType(info: ClassInfo, { name, type, twinOf }: AttributeInfo): AttributeType | undefined {
  const original = twinOf === undefined ? undefined : attributesOf(info).get(twinOf);
  return (
    type ??
    typeForDesignType(designType(info.Class, name)) ??
    (original && knownType(info, { ...original, twinOf: undefined }))
  );
}

/** False for a getter without a setter, and for a method. */
export function isAssignable({ Class }: ClassInfo, name: string): boolean {
  const descriptor = findDescriptor(Class.prototype, name);
  return (
    !descriptor ||
    descriptor.set !== undefined ||
    (descriptor.writable === true && typeof descriptor.value !== 'function')
  );
}

/** Naming an attribute for messages must not open it to input. */
const isMerelyLabelled = (info: ClassInfo, name: string): boolean =>
  lineageOf(info).every(({ declarations }) =>
    declarations.every(({ kind, attributes }) => kind === 'label' || !attributes?.includes(name)),
  );

export interface InputAttribute extends AttributeInfo {
  readonly type: AttributeType;
}

/** The attributes that `parse` fills. */
export function inputAttributesOf(info: ClassInfo): InputAttribute[] {
  const filled = [...attributesOf(info).values()].filter(
    ({ name, input }) => input !== false && isAssignable(info, name) && !isMerelyLabelled(info, name),
  );
  return filled.map((attribute, index) => {
    const where = `${info.name}.${attribute.name}`;
    if (filled.findIndex(({ key }) => key === attribute.key) < index)
      misuse(where, `another attribute reads the key "${attribute.key}" too. Change its "from".`);
    const remedy =
      "parse needs its type. Add @Attribute('string') or the like, @Nested for a class, or @Attribute({ input: false }) if input never sets it.";
    return { ...attribute, type: knownType(info, attribute) ?? misuse(where, remedy) };
  });
}
