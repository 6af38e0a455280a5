import { isArray, isString, type Fields } from '../support/objects.js';
import { print } from '../support/print.js';
import { TRANSLATION_KEY, UNREAD, type Details, type Draft } from './draft.js';
import { languageOf, type Language, type LocaleOptions } from './language.js';
import { trailOf } from './place.js';
import { recall, remember } from './sentences.js';
import { fill, parseTemplate, type Slots } from './template.js';

const MAX_DETAIL_LENGTH = 1000;

class ErrorSlots implements Slots {
  readonly details: Details;
  showsValue = false;

  constructor(
    readonly draft: Draft,
    readonly language = languageOf(draft.voice),
  ) {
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
    if (name !== 'value') return undefined;
    this.showsValue = true;
    return print(valueOf(draft));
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
  const key = (message as { [TRANSLATION_KEY]?: string })[TRANSLATION_KEY];
  if (key) return messageOf({ ...draft, code: key, ruleCode: draft.ruleCode ?? code, message: undefined }, slots);
  const data = {
    ...draft.details,
    model: slots.text('model')!,
    attribute: slots.text('attribute')!,
    value: valueOf(draft),
  };
  return print(message(draft.record, data), Infinity);
}

export function fullMessageOf(draft: Draft): string {
  const language = languageOf(draft.voice);
  const earlier = recall(language, draft);
  if (earlier !== undefined) return earlier;
  const slots = new ErrorSlots(draft, language);
  const sentence = composeFullMessage(draft, slots);
  if (!slots.showsValue) remember(language, draft, sentence);
  return sentence;
}

function composeFullMessage(draft: Draft, slots: ErrorSlots): string {
  const { language } = slots;
  const message = messageOf(draft, slots);
  if (draft.attribute !== undefined || draft.needsSubject)
    return language.format('format', { attribute: placeLabel(language, draft), message }, draft);
  return draft.place
    ? language.format('nested_base_format', { parent: placeLabel(language, draft), message })
    : message;
}

/** `lines[3].sku` reads "Lines #4 sku", with each attribute named by its own class. */
function placeLabel(language: Language, { place, info }: Draft): string {
  const trail = trailOf(place);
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
