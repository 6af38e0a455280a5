/**
 * Holds what no log or comparison may look into. Its holder, unlike one with a #private field of its own, can be
 * read through a proxy.
 */
export class Sealed<Content> {
  readonly #content: Content;

  constructor(content: Content) {
    this.#content = content;
  }

  open(): Content {
    return this.#content;
  }

  /** Vue wraps no object that has a tag of its own. */
  get [Symbol.toStringTag](): string {
    return 'Sealed';
  }
}
