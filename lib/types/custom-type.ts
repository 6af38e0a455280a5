import type { Coercion } from '../run/options.js';
import { isNil } from '../support/blank.js';
import { isThenable } from '../support/maybe-async.js';
import { DefinitionError, misuse } from '../support/misuse.js';
import { isDate } from '../support/objects.js';
import type { AttributeType } from './attribute-type.js';
import { isDateTime } from './dates.js';
import { scalarType } from './scalar.js';

/** Builds a value from input that is not nil. Giving `undefined` or an Invalid Date, or throwing, refuses the input. `coercion` is set under `coerce`. */
export type CustomCast<Value = unknown> = (input: unknown, coercion: Coercion | undefined) => Value | undefined;

/** A type of your own. */
export interface CustomType<Value = unknown> {
  /** Shows as `details.expected`, and picks the message under `errors.messages.invalid_type`. */
  readonly name?: string;
  readonly cast: CustomCast<Value>;
  /** Whether a value already is of the type. Without it, `validate` takes any value. */
  accepts?(value: unknown): boolean;
  /** Describes the input that `cast` takes. */
  readonly jsonSchema?: Readonly<Record<string, unknown>>;
}

export function customType(custom: CustomType, where: string): AttributeType {
  const convert = (input: unknown, coercion: Coercion | undefined) => {
    const value = castOrRefuse(custom, input, coercion);
    if (isDate(value) && !isDateTime(value)) return undefined;
    if (!isThenable(value)) return value;
    value.then(undefined, () => {});
    return misuse(where, 'a cast must be synchronous. Move what it waits for into a rule.');
  };
  const accepts = (value: unknown) => custom.accepts?.(value) ?? true;
  const type = scalarType({
    name: custom.name ?? 'custom',
    accepts: (value) => !isNil(value) && accepts(value),
    convert,
    alwaysConverts: true,
  });
  // Without `scalar`, since its functions are the user's.
  return { ...type, name: 'custom', scalar: undefined, jsonSchema: custom.jsonSchema };
}

function castOrRefuse(custom: CustomType, input: unknown, coercion: Coercion | undefined): unknown {
  try {
    return custom.cast(input, coercion);
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    return undefined;
  }
}
