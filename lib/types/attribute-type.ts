import type { DtoDefaults } from '../metadata/dto.js';
import type { Coercion } from '../run/options.js';
import type { Run } from '../run/run.js';
import type { Settings } from '../run/settings.js';
import type { AnyClass } from '../support/objects.js';
import type { Surely } from '../validators/surely.js';
import type { Mode } from './mode.js';

/** Gives the typed value, nil for nil, or a Rejection. `depth` is that of the value's holder. */
export type Cast = (input: unknown, run: Run, depth: number, mode: Mode) => unknown;

/** Gives a Rejection for a value of another type. Nil is of every type. */
export type TypeCheck = (value: unknown, run: Run, depth: number) => unknown;

/** What an attribute says about the text that a form sends for it. */
export interface TextHints {
  readonly separator?: string;
  readonly offered: Surely['among'];
}

/** Gives what a form has sent the shape that JSON would have. */
export type Decode = (input: unknown, coercion: Coercion, field: TextHints | undefined) => unknown;

/** A type of single values, which takes no run to cast or check. */
export interface Scalar {
  /** Whether a value already is of the type. */
  accepts(value: unknown): boolean;
  /** Gives the value, undefined for input of another type, or Unclear. */
  convert?(input: unknown, coercion: Coercion | undefined): unknown;
  /** Even an accepted value goes through `convert`, which may have to copy it. */
  readonly alwaysConverts?: boolean;
  /** Implies `accepts`. */
  readonly surely?: Surely;
}

/** A type as inspectable data, with its cast and its check. */
export interface AttributeType {
  /** A scalar's name, or `json`, `custom`, `list`, `record`, `map`, `tuple`, `nested` or `union`. */
  readonly name: string;
  /** What an `invalid_type` error says was expected. */
  readonly expected: string;
  /** Of a list, record or map. */
  readonly element?: AttributeType;
  /** The classes that its values, or their elements, may be. */
  readonly classes?: readonly AnyClass[];
  /** Of a tuple, or of an `anyOf`. */
  readonly members?: readonly AttributeType[];
  readonly decode?: Decode;
  /** Of a `oneOf`. */
  readonly choices?: readonly unknown[];
  /** As an element, it may be `null`. */
  readonly takesNull?: boolean;
  /** It was made by `nullable`, which holds for an attribute too. */
  readonly isNullable?: boolean;
  /** Of a union: the tag's key in input, and its name on a record. */
  readonly discriminator?: string;
  readonly tagName?: string;
  readonly tags?: ReadonlyMap<string, AnyClass>;
  /** Of a custom type. */
  readonly jsonSchema?: Readonly<Record<string, unknown>>;
  /** Of a built-in type of single values. */
  readonly scalar?: Scalar;
  /** Builds a value from input, for `parse`. */
  readonly cast: Cast;
  /** Checks a value that is already there, for `validate`. */
  readonly check: TypeCheck;
}

/** Stands in a decoded collection where a form had an empty field. The element is left out. */
export const EMPTY = Symbol('empty');

/** A class's own `unknown`, `coerce` and `classTransformer`. What the call itself has given replaces them. */
export interface ClassDefaults {
  readonly options: DtoDefaults;
  /** The settings of a run whose root is of the class. */
  applyTo(settings: Settings): Settings;
  /** The mode inside a record of the class. */
  modeIn(outer: Mode, settings: Settings): Mode;
  /** Reads a record of the class with `read`, in the mode that holds inside it. */
  within(type: AttributeType, read: Cast): Cast;
}
