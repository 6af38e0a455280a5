import type { Coercion } from '../run/options.js';
import type { Settings } from '../run/settings.js';

/** How one part of the input is read. */
export interface Mode {
  /** Set where values may be text, as in a form. */
  readonly coercion: Coercion | undefined;
  readonly rejectsUnknown: boolean;
  /** A record read here is a patch. */
  readonly partial: boolean;
  /** An instance of a nested class is taken as it is, and not built anew. */
  readonly keepsInstances: boolean;
  /** The input may be a program's, in which a missing key is no unticked box. */
  readonly isFromCode?: boolean;
  /** class-transformer has seen it already. */
  readonly isTransformed: boolean;
}

const PLAIN_COERCION: Coercion = Object.freeze({});

export const coercionOf = (coerce: Settings['coerce']): Coercion | undefined =>
  coerce === true ? PLAIN_COERCION : coerce || undefined;

/** That of the input's root. */
export const modeOf = ({ coerce, unknown, partial, classTransformer }: Settings): Mode => ({
  coercion: coercionOf(coerce),
  rejectsUnknown: unknown === 'reject',
  partial,
  keepsInstances: false,
  isTransformed: !!classTransformer,
});

/** What a class's or an attribute's own `coerce` makes of the one around it. `true` keeps the details of that. */
export function coercionWithin(own: boolean | object | undefined, outer: Coercion | undefined, { isJson }: Settings) {
  if (own === undefined || (isJson && typeof own === 'object')) return outer;
  return own === true ? (outer ?? PLAIN_COERCION) : own || undefined;
}
