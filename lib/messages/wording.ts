import type { ClassInfo } from '../metadata/class-info.js';
import type { Handler } from '../metadata/decorator-types.js';
import type { Segment } from '../support/collections.js';
import { isArray, isString, type Fields } from '../support/objects.js';
import { print } from '../support/print.js';
import { languageOf, type Language, type LocaleOptions } from './language.js';
import { fill, parseTemplate, type Slots } from './template.js';

/** The facts of an error, such as `{ count: 3 }`. They never hold the rejected value. */
export type Details = Readonly<Record<string, unknown>>;

/** What a message function is told: the error's details, the labels, and the value. */
export interface MessageData extends Details {
  readonly model: string;
  readonly attribute: string;
  readonly value: unknown;
}

/** A template that may use `%{value}`, `%{attribute}`, `%{model}` and the details, or a function that gives the finished text. */
export type Message<Model = unknown> = string | Handler<[record: Model, data: MessageData], string>;

/** One step from a record towards a value inside it. */
export interface Hop {
  /** As it shows in `path`. */
  readonly key: Segment;
  /** Set where the step is an attribute, and not an element. */
  readonly attribute?: string;
  readonly owner?: ClassInfo;
}

/** Stands for the value of an error that was added without one; the record is asked if the message needs it. */
export const UNREAD = Symbol();

/** All that an error's wording depends on. */
export interface Draft {
  readonly code: string;
  /** The rule's own code, where the `code` option replaced it. */
  readonly ruleCode?: string;
  readonly details: Details;
  readonly message?: Message;
  /** Finished text, which is no template. */
  readonly text?: string;
  /** From the record that holds the collection. */
  readonly trail: readonly Hop[];
  /** The record that the error is about, which may be a nested one, and its attribute unless it is about the whole. */
  readonly record: object | undefined;
  readonly info: ClassInfo | undefined;
  readonly attribute: string | undefined;
  readonly value: unknown;
  /** The message is a predicate such as "must be an object", though it is about no attribute. */
  readonly needsSubject?: boolean;
  readonly voice: LocaleOptions;
}

const MAX_DETAIL_LENGTH = 1000;

class ErrorSlots implements Slots {
  declare readonly details: Details;
  declare readonly language: Language;

  constructor(readonly draft: Draft) {
    this.language = languageOf(draft.voice);
    this.details = draft.details;
  }

  text(name: string): string | undefined {
    const { details, draft } = this;
    if (Object.hasOwn(details, name)) {
      return print(
        name === 'attribute' || name === 'attributes' ? this.labels(details[name]) : details[name],
        MAX_DETAIL_LENGTH,
      );
    }
    if (name === 'attribute' && (draft.attribute !== undefined || !draft.needsSubject))
      return this.language.label(draft.info, draft.attribute ?? 'base', true);
    if (name === 'attribute' || name === 'model') return this.language.modelLabel(draft.info, true);
    return name === 'value' ? print(valueOf(draft)) : undefined;
  }

  /** Details that name attributes show as those attributes' labels. */
  private labels(names: unknown): unknown {
    const { info } = this.draft;
    if (isArray(names)) return names.map((name) => this.labels(name));
    return isString(names) && info?.attributes.has(names) ? this.language.label(info, names, true) : names;
  }
}

const valueOf = ({ value, record, attribute }: Draft): unknown =>
  value !== UNREAD ? value : attribute === undefined ? undefined : (record as Fields | undefined)?.[attribute];

export function messageOf(draft: Draft, slots = new ErrorSlots(draft)): string {
  const { code, message, text } = draft;
  if (text !== undefined) return text;
  if (typeof message !== 'function')
    return slots.language.message(draft, slots) ?? fill(parseTemplate(message ?? code), slots);
  const data = {
    ...draft.details,
    model: slots.text('model')!,
    attribute: slots.text('attribute')!,
    value: valueOf(draft),
  };
  return print(message(draft.record, data), Infinity);
}

export function fullMessageOf(draft: Draft): string {
  const slots = new ErrorSlots(draft);
  const { language } = slots;
  const message = messageOf(draft, slots);
  if (draft.attribute !== undefined || draft.needsSubject)
    return language.format('format', { attribute: trailLabel(language, draft), message }, draft);
  return draft.trail.length === 0
    ? message
    : language.format('nested_base_format', { parent: trailLabel(language, draft), message });
}

/** `lines[3].sku` reads "Lines #4 sku", with each attribute named by its own class. */
function trailLabel(language: Language, { trail, info }: Draft): string {
  let parent: string | undefined;
  for (const { key, attribute, owner } of trail) {
    if (typeof key === 'number') {
      parent ??= language.modelLabel(trail[1]?.owner ?? info, true);
      parent = language.format('element_format', { parent, index: key, position: key + 1 });
    } else {
      const label = attribute === undefined ? print(key) : language.label(owner, attribute, parent === undefined);
      parent = parent === undefined ? label : language.format('nested_format', { parent, attribute: label });
    }
  }
  return parent ?? language.modelLabel(info, true);
}

/** "Validation failed: …" */
export function summaryOf(voice: LocaleOptions, fullMessages: readonly string[]): string {
  const errors = fullMessages.join(', ');
  const summary = languageOf(voice).format('model_invalid', { errors });
  // A halted run may have no errors to list.
  return errors === '' ? summary.replace(/\s*[:：]\s*$/, '') : summary;
}
