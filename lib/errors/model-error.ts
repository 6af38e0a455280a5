import type { Details, Draft } from '../messages/draft.js';
import { trailOf } from '../messages/place.js';
import { fullMessageOf, messageOf } from '../messages/wording.js';
import type { Segment } from '../support/collections.js';
import { defineHidden } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { attributeName } from './locate.js';

/** An error as plain data. */
export interface ModelErrorJson {
  attribute: string;
  path: Segment[];
  code: string;
  details: Record<string, unknown>;
  message: string;
  fullMessage: string;
}

export const toJsonText = (details: unknown): string =>
  JSON.stringify(details, (_, value: unknown) => (typeof value === 'bigint' ? `${value}` : value));

/** An error as plain data that `JSON.stringify` always accepts. */
export const jsonOf = (draft: Draft): ModelErrorJson => ({
  attribute: attributeName(draft),
  path: pathOf(draft),
  code: draft.code,
  details: JSON.parse(toJsonText(draft.details)),
  message: messageOf(draft),
  fullMessage: fullMessageOf(draft),
});

const pathOf = ({ place }: Draft): Segment[] => trailOf(place).map(({ key }) => key);

const DRAFT = Symbol();

/** One thing that is wrong with a record. Its messages are built when they are read. */
export class ModelError {
  /** Such as `name` or `lines[3].sku`; `base` for the whole record. */
  readonly attribute: string;
  /** Such as `['lines', 3, 'sku']`, with the input's own keys after `parse`. */
  readonly path: readonly Segment[];
  /** Such as `too_short`. */
  readonly code: string;
  /** Such as `{ count: 3 }`. */
  readonly details: Details;
  /** @internal Behind a function, as it holds the record and the rejected value, which must stay out of logs. */
  declare private readonly [DRAFT]: () => Draft;

  /** @internal */
  constructor(draft: Draft) {
    this.attribute = attributeName(draft);
    this.path = pathOf(draft);
    this.code = draft.code;
    this.details = draft.details;
    defineHidden(this, DRAFT, () => draft);
  }

  /** Such as "is too short (minimum is 3 characters)". */
  get message(): string {
    return messageOf(this[DRAFT]());
  }

  /** The message with its attribute: "Name is too short (minimum is 3 characters)". */
  get fullMessage(): string {
    return fullMessageOf(this[DRAFT]());
  }

  /** @internal */
  static draftOf(error: ModelError): Draft {
    return error[DRAFT]();
  }

  /** Plain data that `JSON.stringify` always accepts. */
  toJSON(...surplus: []): ModelErrorJson {
    refuseSurplus('error.toJSON', surplus);
    return jsonOf(this[DRAFT]());
  }
}
