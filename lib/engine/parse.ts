import { DEFAULT_SETTINGS } from '../run/settings.js';
import type { OneOrMany } from '../support/objects.js';
import type { Exact } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import type { NestedSpec, ValueOf } from '../types/type-spec.js';
import type { ParseOptions } from './parse-options.js';
import type { Result } from './result.js';
import { runParse } from './run-parse.js';
import { USE_ASYNC } from './validate.js';

type Leaf =
  | string
  | number
  | bigint
  | boolean
  | Date
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | ((...args: never) => unknown);

/** A record with only the attributes that were sent, at any depth short of a list. */
export type Patch<Model> = {
  [Key in keyof Model]?: NonNullable<Model[Key]> extends Leaf
    ? Model[Key]
    : unknown extends Model[Key]
      ? Model[Key]
      : Patch<Model[Key]>;
};

/** What `parse` builds: the whole value, or a patch under `partial` and `only`. */
export type Parsed<Spec, Options = undefined> = Options extends { readonly partial: false; readonly only?: undefined }
  ? ValueOf<Spec>
  : Options extends { readonly partial: boolean } | { readonly only: OneOrMany<string> }
    ? ValueOf<Spec> extends (infer Element)[]
      ? Patch<Element>[]
      : Patch<ValueOf<Spec>>
    : ValueOf<Spec>;

/**
 * Builds a fresh instance from untrusted input, from the declared attributes alone, and checks it.
 * The order is: cast, normalise, before-validation callbacks, rules. The input is never changed.
 * @example parse(Signup, request.body).orThrow(); parse([Line], rows, { coerce: true })
 */
export function parse<const Spec extends NestedSpec, const Options extends ParseOptions = Record<never, never>>(
  spec: Spec,
  input: unknown,
  options?: Exact<Options, ParseOptions>,
  ...surplus: []
): Result<Parsed<Spec, Options>> {
  if (surplus.length > 0) refuseSurplus('parse', surplus);
  return runParse(spec, input, DEFAULT_SETTINGS, USE_ASYNC, options) as Result<never>;
}

/** `parse`, awaiting each rule, guard and callback in turn. */
export async function parseAsync<
  const Spec extends NestedSpec,
  const Options extends ParseOptions = Record<never, never>,
>(
  spec: Spec,
  input: unknown,
  options?: Exact<Options, ParseOptions>,
  ...surplus: []
): Promise<Result<Parsed<Spec, Options>>> {
  if (surplus.length > 0) refuseSurplus('parseAsync', surplus);
  return runParse<never>(spec, input, DEFAULT_SETTINGS, undefined, options);
}
