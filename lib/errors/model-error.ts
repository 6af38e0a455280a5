import { fullMessageOf, messageOf, type Details, type Draft } from '../messages/wording.js';
import type { Segment } from '../support/collections.js';
import { attributeName } from './trail.js';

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
  // Private at run time too: it holds the record and the rejected value, which must stay out of logs.
  readonly #draft: Draft;

  /** @internal */
  constructor(draft: Draft) {
    const { trail } = draft;
    const only = trail.length === 1 ? trail[0] : undefined;
    this.#draft = draft;
    this.attribute = only?.attribute ?? attributeName(trail, draft.info);
    this.path = only ? [only.key] : trail.map((hop) => hop.key);
    this.code = draft.code;
    this.details = draft.details;
  }

  /** Such as "is too short (minimum is 3 characters)". */
  get message(): string {
    return messageOf(this.#draft);
  }

  /** The message with its attribute: "Name is too short (minimum is 3 characters)". */
  get fullMessage(): string {
    return fullMessageOf(this.#draft);
  }

  /** @internal */
  static draftOf(error: ModelError): Draft {
    return error.#draft;
  }

  /** Plain data that `JSON.stringify` always accepts. */
  toJSON(): ModelErrorJson {
    const { attribute, code, message, fullMessage } = this;
    const details = JSON.parse(toJsonText(this.details));
    return { attribute, path: [...this.path], code, details, message, fullMessage };
  }
}
