import { failure } from '../errors/failure.js';
import type { Coercion } from '../run/options.js';
import { misuse } from '../support/misuse.js';
import { isArray, isBoolean, isObject, isString, type Fields } from '../support/objects.js';
import { isPrintable } from '../support/print.js';
import { Composed } from './composed.js';
import { scalarType } from './scalar.js';

/** What `oneOf` chooses among. */
export type Literal = string | number | boolean;

/** A numeric enum also maps each number back to its name, which is no member. */
const membersOf = (Enum: Fields): unknown[] =>
  Object.entries(Enum)
    .filter(([key, value]) => !(isString(value) && typeof Enum[value] === 'number' && `${Enum[value]}` === key))
    .map(([, value]) => value);

const isLiteral = (value: unknown): value is Literal => isString(value) || isBoolean(value) || Number.isFinite(value);

/**
 * The type of an enum's members, or of the given values. A wrong one gets `invalid_type`, which lists them.
 * @example \@Attribute(oneOf(Status)); \@Attribute(oneOf('s', 'm', 'l'))
 */
export function oneOf<const Choices extends readonly Literal[]>(...choices: Choices): Composed<Choices[number]>;
/** The same for an array of values. */
export function oneOf<const Choices extends readonly Literal[]>(choices: Choices): Composed<Choices[number]>;
/** The same for an enum, or an object like one. */
export function oneOf<const Enum extends Readonly<Record<string, Literal>>>(Enum: Enum): Composed<Enum[keyof Enum]>;
export function oneOf(...given: unknown[]): Composed {
  const [first] = given;
  const listed = given.length !== 1 ? given : isArray(first) ? first : isObject(first) ? membersOf(first) : given;
  const choices = Object.freeze([...new Set(listed)]);
  if (choices.length === 0 || !choices.every(isLiteral))
    misuse(
      'oneOf',
      'give an enum, or strings, numbers or booleans. An enum that is undefined here points to a circular import.',
    );
  const kinds = new Set(choices.map((choice) => typeof choice as 'string' | 'number' | 'boolean'));
  const accepts = (value: unknown) => choices.includes(value as Literal);
  const convert = (input: unknown, coercion: Coercion | undefined) => {
    if (!coercion || !isPrintable(input)) return undefined;
    const text = `${input}`.trim();
    return choices.find((choice) => choice === text) ?? choices.find((choice) => `${choice}` === text);
  };
  const surely = kinds.size === 1 ? { is: [...kinds][0]!, among: choices } : undefined;
  const mismatch = failure('invalid_type', { expected: 'choice', allowed: choices });
  const type = { ...scalarType({ name: 'choice', accepts, convert, surely }, mismatch), choices };
  return new Composed(() => type);
}
