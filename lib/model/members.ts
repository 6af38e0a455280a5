import { attributesOf } from '../attributes/attribute-info.js';
import { isAssignable } from '../attributes/filled.js';
import { classInfo, perClass, type ClassInfo } from '../metadata/class-info.js';
import { designType } from '../metadata/dialects.js';
import { misuse } from '../support/misuse.js';
import { classOf, isPlainObject } from '../support/objects.js';

/** A plain object counts as an instance of a class that declares nothing. */
export const infoOf = (record: object): ClassInfo => classInfo(isPlainObject(record) ? Object : classOf(record));

/** The declared attributes that can be set. */
export const storedNamesOf = perClass((info) => [...info.attributes].filter((name) => isAssignable(info, name)));

export const isConfirmation = (info: ClassInfo, name: string): boolean =>
  attributesOf(info).get(name)?.twinOf !== undefined;

/** The same without confirmations, which are input and not state. */
export const stateNamesOf = perClass((info) => storedNamesOf(info).filter((name) => !isConfirmation(info, name)));

/** Throws unless the name is that of an attribute which can be set. */
export function checkStored(info: ClassInfo, name: string, method: string): void {
  const names = storedNamesOf(info);
  if (names.includes(name)) return;
  misuse(
    `${info.name}.${method}`,
    `"${name}" is no declared attribute that can be set. Declare it with @Attribute, or use one of: ${names.join(', ')}.`,
  );
}

/** Throws unless the record has a member of that name, or declares one. */
export function checkMember(record: object, name: string, where: string): void {
  const info = infoOf(record);
  if (name in record || info.attributes.has(name) || designType(info.Class, name) !== undefined) return;
  misuse(where, `${info.name} has no member "${name}". Correct the name, or declare it with @Attribute.`);
}
