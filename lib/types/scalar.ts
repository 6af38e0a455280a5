import { wrongType } from '../errors/input-failures.js';
import { reject, rejectUnlessNil } from '../run/reading.js';
import type { Run } from '../run/run.js';
import { isNil } from '../support/blank.js';
import type { AttributeType, Scalar } from './attribute-type.js';
import type { Mode } from './mode.js';

/** Input that could be read in more than one way. `reason` picks the message. */
export class Unclear {
  /** So that it is never read as a record. */
  readonly [Symbol.toStringTag] = 'Unclear';

  constructor(readonly reason?: string) {}
}

/** Casts what decoding gave, unless that found it unclear. */
export const castDecoded = (type: AttributeType, input: unknown, run: Run, depth: number, mode: Mode): unknown =>
  input instanceof Unclear
    ? reject(run, wrongType(type.expected, input.reason), undefined)
    : type.cast(input, run, depth, mode);

export function scalarType(
  scalar: Scalar & { readonly name: string },
  mismatch = wrongType(scalar.name),
): AttributeType {
  const { name, accepts, convert, alwaysConverts } = scalar;
  return {
    name,
    expected: name,
    scalar,
    cast(input, run, _, { coercion }) {
      if (isNil(input) || (!alwaysConverts && accepts(input))) return input;
      const converted = convert?.(input, coercion);
      if (converted instanceof Unclear) return reject(run, wrongType(name, converted.reason), input);
      return converted ?? reject(run, mismatch, input);
    },
    check: (value, run) => (accepts(value) ? value : rejectUnlessNil(run, mismatch, value)),
  };
}
