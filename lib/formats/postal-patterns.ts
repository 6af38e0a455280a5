const BRITISH = /^(?:GIR ?0AA|[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2})$/i;

/**
 * The countries where `validator`'s pattern passes half a code, lacks some codes, or insists on a separator, a prefix
 * or a letter case that people leave out.
 */
export const POSTAL_PATTERNS: Readonly<Record<string, RegExp>> = {
  AD: /^AD[ -]?\d{3}$/i,
  AZ: /^(?:AZ[ -]?)?\d{4}$/i,
  FR: /^(?:(?:0[1-9]|[1-8]\d|9[0-5])\d{3}|(?:97[1-8]|98[046-8])\d{2})$/,
  GB: BRITISH,
  GG: BRITISH,
  HT: /^(?:HT[ -]?)?\d{4}$/i,
  IE: /^(?!.*O)[A-Z]\d[\dW] ?[A-Z\d]{4}$/i,
  IM: BRITISH,
  IN: /^(?!10|29|35|54|55|65|66|8[6-9])[1-9]\d{2} ?\d{3}$/,
  JE: BRITISH,
  JP: /^\d{3}-?\d{4}$/,
  LI: /^(?:948[5-9]|949[0-8])$/,
  LT: /^(?:LT[ -]?)?\d{5}$/i,
  LU: /^(?:L[ -]?)?\d{4}$/i,
  LV: /^(?:LV[ -]?)?\d{4}$/i,
  NP: /^(?:10|2[12]|3[2-4]|4[45]|5[67])\d{3}$/,
  PL: /^\d{2}-?\d{3}$/,
  PR: /^00[679]\d{2}(?:[ -]?\d{4})?$/,
  PT: /^\d{4}-?\d{3}$/,
  US: /^\d{5}(?:[ -]?\d{4})?$/,
};
