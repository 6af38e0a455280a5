import type { AttributeType } from './attribute-type.js';

/** Turns the spec of a part into its type. */
export type PartResolver = (spec: unknown) => AttributeType;

/** A type made by `oneOf`, `anyOf`, `tuple` or `nullable`. `Holds` tells whether its values may be records. */
export class Composed<Value = unknown, Holds extends 'values' | 'records' = 'values'> {
  // These exist for the compiler alone.
  declare readonly value?: Value;
  declare readonly holds?: Holds;
  declare private readonly brand: never;

  /** @internal */
  constructor(
    /** @internal */
    readonly resolve: (part: PartResolver) => AttributeType,
  ) {}
}
