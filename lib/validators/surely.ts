/**
 * A condition under which a value passes a check for certain, as data. It may leave out good values, for
 * which the check itself is then asked, but never takes in a bad one. All of its parts must hold.
 */
export interface Surely {
  /** A `number` is finite, an `integer` is safe, and what is `given` is not nil. */
  readonly is: 'undefined' | 'null' | 'given' | 'string' | 'number' | 'integer' | 'boolean' | 'bigint' | 'list';
  /** Of a list, or of text: at least so many code points, and at most so many UTF-16 units. */
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  /** Asked at each run, as the program may change it. */
  readonly among?: readonly unknown[] | ReadonlySet<unknown>;
  /** Without the flags `g` and `y`. */
  readonly pattern?: RegExp;
  /** The text starts with a visible ASCII character. */
  readonly startsVisibly?: boolean;
  /** A character that the text does not have. */
  readonly lacks?: string;
}

export const UNDEFINED: Surely = { is: 'undefined' };
export const NULL: Surely = { is: 'null' };

/** Text without one has as many code points as UTF-16 units. */
export const HIGH_SURROGATE = /[\ud800-\udbff]/;
