import { isArray, isFunction, isString, type Fields } from '../support/objects.js';
import { print } from '../support/print.js';
import { UNREAD, type Details, type Draft } from './draft.js';
import { languageOf, type Language, type LocaleOptions, type Sentence } from './language.js';
import { trailOf } from './place.js';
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
  const { place, details } = draft;
  // Most errors are a rule's fixed failure on an attribute of the record itself, and read the same each time.
  const isFixed = place !== undefined && place.parent === undefined && place.attribute === draft.attribute;
  const known = isFixed && draft.text === undefined ? language.sentencesAt(place) : undefined;
  const earlier = known?.find((other) => other.details === details && isWordedAlike(other, draft));
  if (earlier) return earlier.sentence;
  const slots = new ErrorSlots(draft, language);
  const sentence = composeFullMessage(draft, slots);
  if (known && known.length < MAX_SENTENCES && !slots.showsValue && !isFunction(draft.message) && isConstant(details))
    known.push({ code: draft.code, ruleCode: draft.ruleCode, message: draft.message, details, sentence });
  return sentence;
}

const MAX_SENTENCES = 8;

const isWordedAlike = (earlier: Sentence, { code, ruleCode, message }: Draft): boolean =>
  earlier.code === code && earlier.ruleCode === ruleCode && earlier.message === message;

const isConstant = (details: Details): boolean => [details, ...Object.values(details)].every(Object.isFrozen);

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
