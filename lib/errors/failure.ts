import type { Details, Message } from '../messages/draft.js';
import type { Place } from '../messages/place.js';
import { refuseSurplus } from '../support/surplus.js';

/** What a rule's check gives for a bad value. The engine turns it into an error. */
export interface Failure {
  /** Picks the message from the catalogue. */
  readonly code: string;
  /** Facts for the message, such as `{ count: 3 }`. Never the value. */
  readonly details?: Details;
  /** Wording to use unless the rule was given a `message`. */
  readonly message?: Message;
  /** Where the error goes, if not on the rule's own attribute. */
  readonly attribute?: string;
  /** @internal A key in the catalogue that says it better than that of the code. */
  readonly wording?: string;
  /** @internal The way from the attribute to the element at fault. */
  readonly below?: Place;
}

export const NO_DETAILS: Details = Object.freeze({});

/** Details are frozen because one failure serves every run. */
export const failure = (code: string, details = NO_DETAILS, message?: Message, ...surplus: []): Failure => {
  refuseSurplus('failure', surplus);
  return {
    code,
    details: Object.freeze(details),
    message,
  };
};

export const BLANK = /* @__PURE__ */ failure('blank');
export const INVALID = /* @__PURE__ */ failure('invalid');
