import { isNil } from '../support/blank.js';
import { isArray, isPlainObject } from '../support/objects.js';
import { EMPTY, type AttributeType } from '../types/attribute-type.js';
import type { Surely } from '../validators/surely.js';
import { listFromForm } from './form-keys.js';

const isEmptyText = (input: unknown): boolean => typeof input === 'string' && input.trim() === '';

/**
 * Gives what a form or a spreadsheet sent the shape that JSON would have, down to the records in it, which are decoded as
 * they are read. Undefined means that nothing was sent.
 */
export function decodeValue(type: AttributeType, input: unknown): unknown {
  const { name, element } = type;
  if (name === 'json' || name === 'unknown') return input === '' ? undefined : input;
  const value = element || type.classes || (type.members && !type.scalar) ? input : single(input, name);
  if (name !== 'string' && isEmptyText(value)) return undefined;
  if (!element || isNil(value)) return value;
  const decode = (each: unknown) => (isNil(each) ? each : (decodeValue(element, each) ?? EMPTY));
  if (name === 'list') return listFromForm(value).map(decode);
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, decode(each)]))
    : value;
}

/** A form's key may be repeated. Only a checkbox does so on purpose: its hidden `0` comes first. */
const single = (input: unknown, type: string): unknown =>
  isArray(input) && (input.length === 1 || (type === 'boolean' && input.length > 1)) ? input.at(-1) : input;

/** Input for a scalar that `decodeValue` gives back as it is. */
export const surelyDecoded = ({ name }: AttributeType): Surely => ({ is: 'string', startsVisibly: name !== 'string' });
