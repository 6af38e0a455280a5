import { LOCALE_OPTIONS, type LocaleOptions } from '../messages/language.js';
import { UNREAD, type Details, type Draft, type Message } from '../messages/wording.js';
import type { ClassInfo } from '../metadata/class-info.js';
import { misuse } from '../support/misuse.js';
import { cached, isString } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { ModelError, toJsonText, type ModelErrorJson } from './model-error.js';
import { strictFailure, type Strictness } from './strict.js';
import { infoOfInstance, locate } from './trail.js';

/** Details for `errors.add`. Three keys are not kept as details. */
export interface AddOptions extends Details {
  /** Wording in place of the catalogue's. */
  readonly message?: Message;
  /** Throws instead of adding. */
  readonly strict?: Strictness;
  /** What `%{value}` shows. */
  readonly value?: unknown;
}

/** The record that a collection is about. */
export interface ErrorsOwner {
  readonly record: object | undefined;
  readonly info: ClassInfo | undefined;
  readonly voice: LocaleOptions;
  /** Lets a run in progress apply the current rule's options. Gives undefined once the run is over. */
  intercept?: (draft: Draft, into: Errors) => ModelError | undefined;
}

const CODE = /^[a-z][a-z\d]*(_[a-z\d]+)*$/;

/** The errors, or the warnings, of a record, in the order in which they were found. */
export class Errors implements Iterable<ModelError> {
  /** True where the run stopped at `maxErrors`, so that there are more. */
  truncated = false;
  #list: ModelError[] = [];
  readonly #owner: ErrorsOwner;

  /** An empty collection whose messages speak of `record`. */
  constructor(record?: object, options?: LocaleOptions);
  /** @internal */
  constructor(record: undefined, options: undefined, owner: ErrorsOwner);
  constructor(record?: object, options?: LocaleOptions, owner?: ErrorsOwner) {
    this.#owner = owner ?? {
      record,
      info: infoOfInstance(record),
      voice: checkOptions('Errors', options, LOCALE_OPTIONS),
    };
  }

  get size(): number {
    return this.#list.length;
  }

  get isEmpty(): boolean {
    return this.#list.length === 0;
  }

  [Symbol.iterator](): Iterator<ModelError> {
    return this.#list.values();
  }

  /**
   * Adds an error. `lower_snake_case` is taken as a code, and anything else as literal text.
   * @example errors.add('name', 'too_short', { count: 3 }); errors.add('lines[0].sku', 'is sold out')
   */
  add(attribute: string, codeOrText = 'invalid', options: AddOptions = {}): ModelError {
    if (!isString(attribute) || !isString(codeOrText))
      misuse('errors.add', 'give an attribute, then a code or a message, as strings.');
    const { record, info, voice } = this.#owner;
    const { message, strict, value = UNREAD, ...details } = options;
    const isCode = CODE.test(codeOrText);
    const draft: Draft = {
      code: isCode ? codeOrText : 'invalid',
      text: isCode ? undefined : codeOrText,
      details,
      message,
      ...locate(attribute, record, info),
      value,
      voice,
    };
    if (strict) throw strictFailure(strict, new ModelError(draft));
    return this.#accept(draft);
  }

  /** Adds an error about the record as a whole. */
  addToBase(codeOrText = 'invalid', options?: AddOptions): ModelError {
    return this.add('', codeOrText, options);
  }

  /** Appends another collection's errors. */
  merge(other: Iterable<ModelError>): this {
    for (const error of [...other]) this.#accept(ModelError.draftOf(error));
    if (other instanceof Errors && other.truncated) this.truncated = true;
    return this;
  }

  /** The messages of one attribute. */
  on(attribute: string): string[] {
    return this.where(attribute).map((error) => error.message);
  }

  /** Whether the attribute has an error. */
  has(attribute: string): boolean {
    return this.#list.some((error) => error.attribute === attribute);
  }

  /** Whether the attribute has an error with this code, or this very message, and at least these details. */
  added(attribute: string, codeOrText = 'invalid', someDetails?: Details): boolean {
    return this.where(attribute, codeOrText, someDetails).length > 0;
  }

  /** The errors of one attribute, narrowed as in `added`. */
  where(attribute: string, codeOrText?: string, someDetails: Details = {}): ModelError[] {
    return this.#list.filter(
      (error) =>
        error.attribute === attribute &&
        (codeOrText === undefined || (CODE.test(codeOrText) ? error.code : error.message) === codeOrText) &&
        Object.entries(someDetails).every(([key, value]) => toJsonText(error.details[key]) === toJsonText(value)),
    );
  }

  /** Removes what `where` finds, and returns the messages. */
  delete(attribute: string, codeOrText?: string, someDetails?: Details): string[] {
    const removed = new Set(this.where(attribute, codeOrText, someDetails));
    this.#list = this.#list.filter((error) => !removed.has(error));
    return [...removed].map((error) => error.message);
  }

  clear(): void {
    this.#list = [];
    this.truncated = false;
  }

  /** `{ name: ["can't be blank"] }` */
  messages(): Record<string, string[]> {
    return this.#grouped((error) => error.message);
  }

  /** `{ name: [{ error: 'too_short', count: 3 }] }` */
  details(): Record<string, (Details & { error: string })[]> {
    return this.#grouped((error) => ({ ...error.details, error: error.code }));
  }

  /** `["Name can't be blank"]` */
  fullMessages(): string[] {
    return this.#list.map((error) => error.fullMessage);
  }

  fullMessagesFor(attribute: string): string[] {
    return this.where(attribute).map((error) => error.fullMessage);
  }

  /** Every error as plain data, without the rejected values. */
  toJSON(): ModelErrorJson[] {
    return this.#list.map((error) => error.toJSON());
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return this.toJSON();
  }

  /** @internal Adds past the run's interception. */
  push(error: ModelError): ModelError {
    this.#list.push(error);
    return error;
  }

  /** @internal */
  static ownerOf(errors: Errors): ErrorsOwner {
    return errors.#owner;
  }

  #accept(draft: Draft): ModelError {
    return this.#owner.intercept?.(draft, this) ?? this.push(new ModelError(draft));
  }

  #grouped<T>(describe: (error: ModelError) => T): Record<string, T[]> {
    const groups = new Map<string, T[]>();
    for (const error of this.#list) cached(groups, error.attribute, (): T[] => []).push(describe(error));
    // Unlike assignment, this keeps an attribute called __proto__ an ordinary key.
    return Object.fromEntries(groups);
  }
}
