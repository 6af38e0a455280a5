import type { ClassInfo } from '../metadata/class-info.js';
import { cached, isArray, isFunction, isString } from '../support/objects.js';
import type { OptionTypes } from '../support/options.js';
import { FORMATS, RAILS_MESSAGES } from './english.js';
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

const messages = new Map<string, Template | Readonly<Record<string, Template>>>();

/** Gives built-in English the wording of a feature, as that feature is loaded. */
export function teachEnglish(entries: Readonly<Record<string, string | Readonly<Record<string, string>>>>): void {
  const parseForms = (forms: object) =>
    Object.fromEntries(Object.entries(forms).map(([name, text]) => [name, parseTemplate(text)]));
  for (const [code, entry] of Object.entries(entries))
    messages.set(code, isString(entry) ? parseTemplate(entry) : parseForms(entry));
}

teachEnglish(RAILS_MESSAGES);

const templates = new Map<string, Template>();

/** What an `I18n` with no catalogue of the user's would say, without the weight of Rails' lookup. */
const ENGLISH: Language = {
  label: untranslatedLabel,
  modelLabel: untranslatedModelLabel,
  message({ code, ruleCode = code, message, details }, slots) {
    if (message !== undefined) return undefined;
    const forms = messages.get(code) ?? messages.get(ruleCode) ?? messages.get('invalid')!;
    if (isArray(forms)) return fill(forms as Template, slots);
    const form =
      details.reason ?? details.expected ?? (details.count === 1 || details.count === 1n ? 'one' : undefined);
    return fill(isString(form) && Object.hasOwn(forms, form) ? forms[form]! : forms.other!, slots);
  },
  format: (name, values) =>
    // Every full message has this one, so it is not left to a template.
    name === 'format'
      ? `${values.attribute} ${values.message}`
      : fill(
          cached(templates, (FORMATS as Record<string, string>)[name] ?? RAILS_MESSAGES.model_invalid, parseTemplate),
          new PlainSlots(values),
        ),
};

export const languageOf = ({ i18n, locale }: LocaleOptions): Language => i18n?.phrasebook(locale) ?? ENGLISH;
