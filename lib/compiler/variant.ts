/** What generated code is specialised to. */
export interface Variant {
  readonly coerces: boolean;
  readonly rejectsUnknown: boolean;
  readonly partial: boolean;
}

/** A number from 0 to 7 for each variant. */
export const variantIndex = (coerces: boolean, rejectsUnknown: boolean, partial: boolean): number =>
  (coerces ? 1 : 0) + (rejectsUnknown ? 2 : 0) + (partial ? 4 : 0);

export const VARIANTS = 8;

export const variantAt = (index: number): Variant => ({
  coerces: (index & 1) !== 0,
  rejectsUnknown: (index & 2) !== 0,
  partial: (index & 4) !== 0,
});
