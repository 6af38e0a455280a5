import type { ClassInfo } from '../metadata/class-info.js';
import { cached, isFunction, isString } from '../support/objects.js';
import type { OptionTypes } from '../support/options.js';
import { FORMATS, CORE_MESSAGES } from './english.js';
import type { I18n } from './i18n.js';
import { untranslatedLabel, untranslatedModelLabel } from './names.js';
import { fill, parseTemplate, PlainSlots, type Slots, type Template } from './template.js';
import type { Draft } from './wording.js';

/** The language to speak in. */
export interface LocaleOptions {
  /** The catalogues; built-in English by default. */
  readonly i18n?: I18n;
  /** Such as `de-AT`, which falls back to `de` and then to English. */
  readonly locale?: string;
}

export const LOCALE_OPTIONS: OptionTypes = {
  i18n: ['an I18n', (value) => isFunction((value as I18n | null)?.phrasebook)],
  locale: ['a string', isString],
};

export type FormatName = keyof typeof FORMATS | 'model_invalid';

/** The words that messages are put together from. */
export interface Language {
  label(info: ClassInfo | undefined, attribute: string, startsSentence: boolean): string;
  modelLabel(info: ClassInfo | undefined, startsSentence: boolean): string;
  /** Where the draft has a `message` of its own, only a translation that beats it. */
  message(draft: Draft, slots: Slots): string | undefined;
  /** `about` is the error that a full message is for. */
  format(name: FormatName, values: Record<string, string | number>, about?: Draft): string;
}

type Entry = string | Readonly<Record<string, string>>;

const entries = new Map<string, Entry>(Object.entries(CORE_MESSAGES));
const templates = new Map<string, Template>();

const say = (text: string, slots: Slots) => fill(cached(templates, text, parseTemplate), slots);

/** Gives built-in English the wording of a feature, as that feature is loaded. */
export function teachEnglish(messages: Readonly<Record<string, Entry>>): void {
  for (const [code, entry] of Object.entries(messages)) entries.set(code, entry);
}

/** What an `I18n` with no catalogue of the user's would say, without the weight of Rails' lookup. */
const ENGLISH: Language = {
  label: untranslatedLabel,
  modelLabel: untranslatedModelLabel,
  message({ code, ruleCode = code, message, details: { reason, expected, count } }, slots) {
    if (message !== undefined) return undefined;
    const entry = entries.get(code) ?? entries.get(ruleCode) ?? CORE_MESSAGES.invalid;
    if (isString(entry)) return say(entry, slots);
    return say(
      [entry[reason as string], entry[expected as string], count === 1 && entry.one, entry.other].find(isString)!,
      slots,
    );
  },
  format: (name, values) => say(name === 'model_invalid' ? CORE_MESSAGES[name] : FORMATS[name], new PlainSlots(values)),
};

export const languageOf = ({ i18n, locale }: LocaleOptions): Language => i18n?.phrasebook(locale) ?? ENGLISH;
