import { isPlainObject, isString } from '../support/objects.js';
import type { AttributeType, Decode } from '../types/attribute-type.js';
import { Unclear } from '../types/scalar.js';
import { isContainer, listFromForm } from './form-keys.js';
import { decodeValue, elementsSent, fromJson, isEmptyText } from './values.js';

// A tuple or an `anyOf` brings its own decoding, which a program without one does not bundle.

export const tupleDecoder =
  (members: readonly AttributeType[]): Decode =>
  (input, coercion, field) => {
    if (isEmptyText(input)) return undefined;
    const value = isString(input) ? fromJson(input, coercion) : input;
    const isOnlyMember = members.length === 1 && listFromForm(value)[0] === value;
    // A position cannot be left out, or those after it would move.
    if (value instanceof Unclear || (hasGaps(value) && !isOnlyMember)) return value;
    return elementsSent(value, field).map(
      (each, at) => decodeValue(members[at] ?? members[0]!, each, coercion) ?? null,
    );
  };

/** Numbering may start at 0 or at 1. */
function hasGaps(value: unknown): boolean {
  const positions = isContainer(value) ? Object.keys(value).map(Number) : [];
  return positions[0]! > 1 || positions.some((position, index) => position !== positions[0]! + index);
}

export const alternativeDecoder =
  (members: readonly AttributeType[]): Decode =>
  (input, coercion, field) =>
    decodeValue(memberFor(members, input), input, coercion, field);

const isList = ({ name }: AttributeType): boolean => name === 'list' || name === 'tuple';

/** The first of an `anyOf` that has the input's shape: a list, an object or a single value. */
function memberFor(members: readonly AttributeType[], input: unknown): AttributeType {
  const isMany = listFromForm(input)[0] !== input;
  const fits = (type: AttributeType) =>
    isMany ? isList(type) : !isList(type) && !!type.element === isPlainObject(input);
  return members.find(fits) ?? members[0]!;
}
