import type { Field } from '../attributes/reader.js';
import type { Coercion } from '../run/options.js';
import { isNil } from '../support/blank.js';
import { isUntouched } from '../support/files.js';
import { attempt } from '../support/maybe-async.js';
import { isArray, isPlainObject, isString, mapValues } from '../support/objects.js';
import { EMPTY, type AttributeType, type TextHints } from '../types/attribute-type.js';
import { Unclear } from '../types/scalar.js';
import type { Surely } from '../validators/surely.js';
import { listFromForm } from './form-keys.js';

export const isEmptyText = (input: unknown): boolean => isString(input) && input.trim() === '';

/** What an emptied form field makes of an attribute. A file input cannot be emptied, but only left alone. */
export const clearedValue = (type: AttributeType): unknown =>
  (type.element ?? type).name === 'file' ? undefined : type.name === 'list' ? [] : null;

/** `decodeValue` for an attribute, with what an empty or a missing field means for it. */
export function decodeField(field: Field, input: unknown, coercion: Coercion, isPatch: boolean): unknown {
  const value = decodeValue(field.type, input, coercion, field);
  if (value !== undefined) return value;
  if (field.checkbox) return clearedValue(field.type) ?? false;
  return input !== undefined && (isPatch || field.isOptional) ? clearedValue(field.type) : undefined;
}

/**
 * Gives what a form or a spreadsheet sent the shape that JSON would have, down to the records in it, which are decoded as
 * they are read. Undefined means that nothing was sent. What has been decoded stays as it is.
 */
export function decodeValue(type: AttributeType, input: unknown, coercion: Coercion, field?: TextHints): unknown {
  const { name, element, discriminator } = type;
  if (isNil(input) || input === EMPTY || input instanceof Unclear) return input;
  if (name === 'json' || name === 'unknown') return input === '' ? undefined : input;
  if (type.decode) return type.decode(input, coercion, field);
  if (!element && !type.classes) return decodeSingle(type, input, field);
  if (isEmptyText(input)) return undefined;

  // A text that looks like a JSON array is an element like any other.
  const takesText = name === 'list' && /string|json|unknown|custom|alternative/.test(element!.name);
  const value = isString(input) && !takesText ? fromJson(input, coercion) : input;
  if (value instanceof Unclear) return value;
  if (name === 'list') return decodeList(element!, value, coercion, field);
  if (element) {
    // Only an array with gaps has surely kept the numbers that were sent.
    const isKeyed = isPlainObject(value) || (isArray(value) && Object.keys(value).length !== value.length);
    return isKeyed ? mapValues(value, (each) => decodeElement(element, each, coercion, field)) : value;
  }
  const tag = discriminator && isPlainObject(value) && value[discriminator];
  return isString(tag) && tag !== tag.trim() ? { ...(value as object), [discriminator!]: tag.trim() } : value;
}

function decodeSingle({ name, choices }: AttributeType, input: unknown, field: TextHints | undefined): unknown {
  // A form's key may be repeated. Only a checkbox does so on purpose: its hidden `0` comes first.
  const isLast = isArray(input) && (input.length === 1 || (name === 'boolean' && input.length > 1));
  const value = isLast ? input.at(-1) : input;
  if (!isString(value)) return isUntouched(value) ? undefined : value;
  if (name !== 'string' && isEmptyText(value) && !choices?.includes(value)) return undefined;
  const offered = field?.offered;
  if (offered && (isArray(offered) ? offered.includes(value) : offered.has(value))) return value;
  // A browser counts a line break as one character, and sends two.
  return (offered ? value.trim() : value).replace(/\r\n?/g, '\n');
}

/** What a form has sent for a list, with its text split where the attribute has a separator. */
export function elementsSent(input: unknown, field: TextHints | undefined): readonly unknown[] {
  const separator = field?.separator;
  const split = (each: unknown) => (isString(each) ? each.split(separator!).map((part) => part.trim()) : [each]);
  return separator ? listFromForm(input).flatMap(split) : listFromForm(input);
}

function decodeList(element: AttributeType, input: unknown, coercion: Coercion, field: TextHints | undefined): unknown {
  const values = elementsSent(input, field);
  // `101,102` would be read as one number with its thousands marked.
  const mayBeSeveral = (element.members ?? [element]).some(
    ({ name }) => /int/.test(name) || (isString(input) && coercion.decimal === '.' && /number|decimal/.test(name)),
  );
  if (mayBeSeveral && !field?.separator && values.some((each) => isString(each) && /\d[,\s]+\d/.test(each)))
    return new Unclear('ambiguous_list');
  const decoded = values.map((each) =>
    isEmptyText(each) ? gapFor(element) : decodeElement(element, each, coercion, field),
  );
  return element.name === 'file' && decoded[0] && decoded.every((each) => each === EMPTY) ? undefined : decoded;
}

const gapFor = ({ isNullable }: AttributeType) => (isNullable ? null : EMPTY);

const decodeElement = (
  type: AttributeType,
  input: unknown,
  coercion: Coercion,
  field: TextHints | undefined,
): unknown => (isNil(input) ? input : (decodeValue(type, input, coercion, field) ?? gapFor(type)));

/** A multipart form has no other way to send an object whole. The casts hold it to the limits. */
export function fromJson(text: string, { decimal }: Coercion): unknown {
  if (!/^\s*[[{]/.test(text)) return text;
  // JSON's "1.250" must not become 1250.
  if (decimal === ',' && /"-?\d{1,3}\.\d{3}"/.test(text)) return new Unclear('ambiguous_separator');
  return attempt(
    () => JSON.parse(text),
    () => text,
  );
}

/** Input for a scalar attribute that `decodeField` gives back as it is. */
export function surelyDecoded({ type: { name, scalar }, offered }: Field): Surely | undefined {
  const lacks = !offered && /string|alternative|choice/.test(name) ? '\r' : undefined;
  return scalar && { is: 'string', startsVisibly: name !== 'string', among: offered, lacks };
}
