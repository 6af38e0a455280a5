import { UNREAD, type Details, type Draft, type Message } from '../messages/draft.js';
import { LOCALE_OPTIONS, type LocaleOptions } from '../messages/language.js';
import { fullMessageOf, messageOf } from '../messages/wording.js';
import { misuse } from '../support/misuse.js';
import { cached, INSPECT, isString } from '../support/objects.js';
import { checkOptions, NAME, STRING } from '../support/options.js';
import { Sealed } from '../support/sealed.js';
import { refuseSurplus, refuseSurplusOfMethods } from '../support/surplus.js';
import { withoutCommonOptions } from './details.js';
import { Ledger, type LedgerSource } from './ledger.js';
import { attributeName, infoOfInstance, locate } from './locate.js';
import { jsonOf, ModelError, toJsonText, type ModelErrorJson } from './model-error.js';
import type { Strictness } from './strict.js';

/** Details for `errors.add`. Its three named keys are not kept as details, nor are a rule's common options. */
export interface AddOptions extends Details {
  /** Wording in place of the catalogue's. */
  readonly message?: Message;
  /** Throws instead of adding. */
  readonly strict?: Strictness;
  /** What `%{value}` shows. */
  readonly value?: unknown;
}

/** What `errors.import` changes of an error. */
export interface ImportOptions {
  readonly attribute?: string;
  readonly code?: string;
}

const CODE = /^[a-z][a-z\d]*(_[a-z\d]+)*$/;

const SOURCE = Symbol();

const emptyLedger = (record: object | undefined, options: LocaleOptions | undefined) =>
  new Ledger(record, infoOfInstance(record), checkOptions('Errors', options, LOCALE_OPTIONS));

/** An error is made when it is first asked for, and is the same one afterwards. */
const shown = new WeakMap<Draft, ModelError>();

const errorOf = (draft: Draft): ModelError => cached(shown, draft, () => new ModelError(draft));

const matching =
  (attribute: string, codeOrText?: string, someDetails: Details = {}) =>
  (draft: Draft): boolean =>
    attributeName(draft) === attribute &&
    (codeOrText === undefined || (CODE.test(codeOrText) ? draft.code : messageOf(draft)) === codeOrText) &&
    Object.entries(someDetails).every(([key, value]) => toJsonText(draft.details[key]) === toJsonText(value));

/** The errors, or the warnings, of a record, in the order in which they were found. */
export class Errors implements Iterable<ModelError> {
  /** True where the run stopped at `maxErrors`, so that there are more. */
  truncated = false;
  /** @internal It holds the record and the rejected values, which must stay out of logs. */
  declare private [SOURCE]: Sealed<LedgerSource>;

  /** An empty collection whose messages speak of `record`. */
  constructor(record?: object, options?: LocaleOptions);
  /** @internal */
  constructor(record: undefined, options: undefined, source: LedgerSource);
  constructor(record?: object, options?: LocaleOptions, source?: LedgerSource) {
    if (record ?? options) refuseSurplus('Errors', [source]);
    this[SOURCE] = new Sealed(source ?? emptyLedger(record, options));
  }

  /** @internal */
  static over(source: LedgerSource): Errors {
    return new Errors(undefined, undefined, source);
  }

  /** @internal */
  static ownerOf(errors: Errors): Ledger {
    return errors.ledger;
  }

  /** @internal */
  private get ledger(): Ledger {
    return this[SOURCE].open().ledger;
  }

  /** @internal After the change the ledger is sealed anew, so that an observer such as Vue notices. */
  private edit<T>(change: (ledger: Ledger) => T): T {
    const source = this[SOURCE].open();
    const outcome = change(source.ledger);
    if (!source.ledger.isOpen) Reflect.set(this, SOURCE, new Sealed(source));
    source.ledger.onEdit?.();
    return outcome;
  }

  get size(): number {
    return this.ledger.size;
  }

  get isEmpty(): boolean {
    return this.ledger.size === 0;
  }

  [Symbol.iterator](): Iterator<ModelError> {
    return this.ledger.entries().map(errorOf).values();
  }

  /**
   * Adds an error. `lower_snake_case` is taken as a code, and anything else as literal text.
   * @example errors.add('name', 'too_short', { count: 3 }); errors.add('lines[0].sku', 'is sold out')
   */
  add(attribute: string, codeOrText?: string, options?: AddOptions): ModelError {
    const draft = draftFor(this.ledger, attribute, codeOrText, options);
    return errorOf(this.edit((ledger) => ledger.add(draft, options?.strict)));
  }

  /** Adds an error about the record as a whole. */
  addToBase(codeOrText?: string, options?: AddOptions): ModelError {
    return this.add('', codeOrText, options);
  }

  /** Appends another collection's errors. Merging one with itself does nothing. */
  merge(other: Iterable<ModelError>): this {
    if (other instanceof Errors) {
      if (other.ledger.holdsSameAs(this.ledger)) return this;
      this.truncated ||= other.truncated;
    }
    this.edit((ledger) => [...other].forEach((error) => ledger.add(ModelError.draftOf(error))));
    return this;
  }

  /**
   * Adds another record's error as one of this record's, with its message and details.
   * @example errors.import(error, { attribute: 'author' })
   */
  import(error: ModelError, options?: ImportOptions): ModelError {
    if (!(error instanceof ModelError)) misuse('errors.import', 'give a ModelError.');
    const { attribute = error.attribute, code = error.code } = checkOptions('errors.import', options, {
      attribute: STRING,
      code: NAME,
    });
    const draft = { ...draftFor(this.ledger, attribute, error.message, {}, true), code, details: error.details };
    return errorOf(this.edit((ledger) => ledger.add(draft)));
  }

  /** The messages of one attribute. */
  on(attribute: string): string[] {
    return this.where(attribute).map((error) => error.message);
  }

  /** Whether the attribute has an error. */
  has(attribute: string): boolean {
    return this.ledger.entries().some(matching(attribute));
  }

  /** Whether the attribute has an error with this code, or this very message, and at least these details. */
  added(attribute: string, codeOrText?: string, someDetails?: Details): boolean {
    return this.where(attribute, codeOrText ?? 'invalid', someDetails).length > 0;
  }

  /** The errors of one attribute, narrowed as in `added`. */
  where(attribute: string, codeOrText?: string, someDetails?: Details): ModelError[] {
    return this.ledger
      .entries()
      .filter(matching(attribute, codeOrText, someDetails))
      .map(errorOf);
  }

  /** Removes what `where` finds, and returns the messages. */
  delete(attribute: string, codeOrText?: string, someDetails?: Details): string[] {
    const messages = this.where(attribute, codeOrText, someDetails).map((error) => error.message);
    this.edit((ledger) => ledger.remove(matching(attribute, codeOrText, someDetails)));
    return messages;
  }

  clear(): void {
    this.truncated = false;
    this.edit((ledger) => ledger.remove(() => true));
  }

  /** `{ name: ["can't be blank"] }` */
  messages(): Record<string, string[]> {
    return grouped(this.ledger, (draft) => messageOf(draft));
  }

  /** `{ name: [{ error: 'too_short', count: 3 }] }` */
  details(): Record<string, (Details & { error: string })[]> {
    return grouped(this.ledger, ({ details, code }) => ({ ...details, error: code }));
  }

  /** `{ name: [error] }` */
  groupByAttribute(): Record<string, ModelError[]> {
    return grouped(this.ledger, errorOf);
  }

  /** The text as a full message about the attribute: "Name is odd". Nothing is added. */
  fullMessage(attribute: string, text: string): string {
    return fullMessageOf(draftFor(this.ledger, attribute, text, {}, true));
  }

  /** `["Name can't be blank"]` */
  fullMessages(): string[] {
    return this.ledger.entries().map(fullMessageOf);
  }

  fullMessagesFor(attribute: string): string[] {
    return this.where(attribute).map((error) => error.fullMessage);
  }

  /** Every error as plain data, without the rejected values. */
  toJSON(): ModelErrorJson[] {
    return this.ledger.entries().map(jsonOf);
  }

  /** @internal */
  [INSPECT](): unknown {
    return this.toJSON();
  }
}

refuseSurplusOfMethods('errors', Errors.prototype);

/** `wording` is a code if it looks like one, unless it is said to be text. */
function draftFor(
  { record, info, voice }: Ledger,
  attribute: string,
  wording = 'invalid',
  options: AddOptions = {},
  isText = false,
): Draft {
  if (!isString(attribute) || !isString(wording))
    misuse('errors.add', 'give an attribute, then a code or a message, as strings.');
  const { message, value = UNREAD, ...details } = options;
  const isCode = !isText && CODE.test(wording);
  return {
    code: isCode ? wording : 'invalid',
    ruleCode: undefined,
    text: isCode ? undefined : wording,
    details: withoutCommonOptions(details),
    message,
    ...locate(attribute, record, info),
    value,
    needsSubject: false,
    voice,
  };
}

function grouped<T>(ledger: Ledger, describe: (draft: Draft) => T): Record<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const draft of ledger.entries()) cached(groups, attributeName(draft), (): T[] => []).push(describe(draft));
  // Unlike assignment, this keeps an attribute called __proto__ an ordinary key.
  return Object.fromEntries(groups);
}
