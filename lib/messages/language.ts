import type { ClassInfo } from '../metadata/class-info.js';
import { hasTag, type Fields } from '../support/objects.js';
import { STRING, type OptionTypes } from '../support/options.js';
import { chooseForm, dig, mergeInto, type Tree } from './catalogue.js';
import type { Draft } from './draft.js';
import { BASIC_MESSAGES, FORMATS } from './english.js';
import type { I18n } from './i18n.js';
import { untranslatedLabel, untranslatedModelLabel } from './names.js';
import { say, type Phrase } from './phrase.js';
import type { Place } from './place.js';
import { fill, PlainSlots, type Slots } from './template.js';

/** The language to speak in. */
export interface LocaleOptions {
  /** The catalogues; built-in English by default. */
  readonly i18n?: I18n;
  /** Such as `de-AT`, which falls back to `de` and then to English. */
  readonly locale?: string;
}

export type FormatName = 'format' | 'nested_format' | 'element_format' | 'nested_base_format' | 'model_invalid';

/** A full message, with what it was made from. */
export interface Sentence extends Pick<Draft, 'code' | 'ruleCode' | 'message' | 'details'> {
  readonly sentence: string;
}

export const LOCALE_OPTIONS: OptionTypes = {
  i18n: ['an I18n', (value) => hasTag(value, '[object I18n]')],
  locale: STRING,
};

const ENGLISH_TREE: Tree = new Map();
/** Parsed for the first message, so that loading the package does not pay for it. */
const unparsed: Fields[] = [{ ...FORMATS, messages: BASIC_MESSAGES }];

/** Gives built-in English the wording of a feature, as that feature is loaded. */
export const addEnglish = (messages: Fields): void => void unparsed.push({ messages });

/** Built-in English for a key under `errors`. */
export const inBuiltInEnglish =
  (key: string): Phrase =>
  (slots) => {
    while (unparsed.length > 0) mergeInto(ENGLISH_TREE, unparsed.shift()!);
    const entry = dig(ENGLISH_TREE, key);
    const template = entry && chooseForm(entry, slots, (count) => (count === 1 ? 'one' : 'other'));
    return template && fill(template, slots);
  };

/** The words that messages are put together from. These are English; a `Phrasebook` puts its catalogues in front. */
export class Language {
  /** The full messages that are remembered for each attribute. */
  sentences?: WeakMap<Place, Sentence[]> = new WeakMap();

  label(info: ClassInfo | undefined, attribute: string, startsSentence: boolean): string {
    return untranslatedLabel(info, attribute, startsSentence);
  }

  modelLabel(info: ClassInfo | undefined, startsSentence: boolean): string {
    return untranslatedModelLabel(info, startsSentence);
  }

  /** Where the draft has a `message` of its own, only a translation that beats it. */
  message({ code, ruleCode, wording, message }: Draft, slots: Slots): string | undefined {
    const phrases = [ruleCode ? code : (wording ?? code), wording ?? ruleCode ?? code, 'invalid'].map((each) =>
      inBuiltInEnglish(`messages.${each}`),
    );
    return message === undefined ? say(phrases, slots) : undefined;
  }

  /** `about` is the error that a full message is for. */
  format(name: FormatName, values: Record<string, string | number>, _about?: Draft): string {
    return inBuiltInEnglish(name === 'model_invalid' ? `messages.${name}` : name)(new PlainSlots(values))!;
  }
}

const ENGLISH = new Language();

export const languageOf = ({ i18n, locale }: LocaleOptions): Language => i18n?.phrasebook(locale) ?? ENGLISH;
