import type { AnyClass } from '../support/objects.js';
import type { Descent } from '../validators/descent.js';
import type { Cast } from './reading.js';

/** A type as inspectable data, with the functions that a plan calls. */
export interface AttributeType {
  /** A scalar's name, or `json`, `custom`, `list`, `record`, `map`, `nested` or `union`. */
  readonly name: string;
  /** What an `invalid_type` error says was expected. */
  readonly expected: string;
  /** Of a list, record or map. */
  readonly element?: AttributeType;
  /** The classes that its values, or their elements, may be. */
  readonly classes?: readonly AnyClass[];
  /** Of a union. */
  readonly discriminator?: string;
  readonly tags?: ReadonlyMap<string, AnyClass>;
  /** Of a custom type. */
  readonly jsonSchema?: Readonly<Record<string, unknown>>;
  /** Its values hold no further values to count. */
  readonly isScalar?: boolean;
  /** A quick test that spares `checker` where it says yes. */
  readonly accepts?: (value: unknown) => boolean;
  /** Builds a value from input, for `parse`. */
  caster(): Cast;
  /** Checks a value that is already there, for `validate`, and gives it back unchanged. */
  checker(): Cast;
  descent?(): Descent;
}
