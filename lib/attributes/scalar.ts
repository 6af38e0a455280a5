import { wrongType } from '../errors/input-failures.js';
import { isNil } from '../support/blank.js';
import { isArray } from '../support/objects.js';
import type { AttributeType } from './attribute-type.js';
import { isEmptyText, reject, rejectUnlessNil, type Cast, type Coercion, type Reading } from './reading.js';

/** Input that could be read in more than one way. `reason` picks the message. */
export class Unclear {
  constructor(readonly reason: string) {}
}

export interface Scalar {
  readonly name: string;
  /** Whether a value already is of the type. */
  accepts(value: unknown): boolean;
  /** Gives the value, undefined for input of another type, or Unclear. */
  convert?(input: unknown, coercion: Coercion | undefined): unknown;
  /** Even an accepted value goes through `convert`, which may have to copy it. */
  readonly alwaysConverts?: boolean;
}

export function scalarType(scalar: Scalar): AttributeType {
  const { name, accepts, convert } = scalar;
  const mismatch = wrongType(name);
  const castOther = (input: unknown, reading: Reading) => {
    const { coercion } = reading.settings;
    const value = coercion ? single(input, name) : input;
    if (coercion && name !== 'string' && isEmptyText(value)) return undefined;
    if (isNil(value) || (!scalar.alwaysConverts && accepts(value))) return value;
    const converted = convert?.(value, coercion);
    if (converted instanceof Unclear) return reject(reading, wrongType(name, converted.reason), input);
    return converted ?? rejectUnlessNil(reading, mismatch, input);
  };
  const cast: Cast = scalar.alwaysConverts
    ? castOther
    : (input, reading) => (accepts(input) ? input : castOther(input, reading));
  const check: Cast = (value, reading) => (accepts(value) ? value : rejectUnlessNil(reading, mismatch, value));
  return { name, expected: name, isScalar: true, accepts, caster: () => cast, checker: () => check };
}

/** A form's key may be repeated. Only a checkbox does so on purpose: its hidden `0` comes first. */
const single = (input: unknown, type: string): unknown =>
  isArray(input) && (input.length === 1 || (type === 'boolean' && input.length > 1)) ? input.at(-1) : input;
