import { cached } from '../support/objects.js';
import { chooseForm, dig, type Tree } from './catalogue.js';
import { fill, type Slots } from './template.js';

/** One question to the application's own translation library. */
export interface TranslationRequest {
  /** Rails' keys, most specific first, such as `errors.messages.too_short`. */
  readonly keys: readonly string[];
  /** The run's locale, as it was given. */
  readonly locale: string;
  /** What the text may refer to. `count` stays a number, for plurals. */
  readonly values: Readonly<Record<string, string | number>>;
}

/** Gives the finished text, or `undefined` to leave it to the catalogues. */
export type Translate = (request: TranslationRequest) => string | undefined;

/** One place that may have the wording for something. */
export type Phrase = (slots: Slots) => string | undefined;

export type LocaleTree = readonly [locale: string, tree: Tree];

/** An `I18n` as one locale sees it. */
export class Phrasebook {
  /** What subject.ts derives per class. */
  readonly cache = new WeakMap<object, unknown>();
  private readonly formats = new Map<string, Phrase[]>();

  constructor(
    private readonly locale: string,
    private readonly trees: readonly LocaleTree[],
    private readonly english: LocaleTree,
    readonly translate: Translate | undefined,
  ) {}

  /** The phrases in the locale and its fallbacks, short of English. Each group of keys is tried in all before the next. */
  own(...groups: (readonly string[])[]): Phrase[] {
    const { translate, locale } = this;
    const keys = groups.flat();
    const catalogued = groups.flatMap((group) => this.trees.flatMap((tree) => phrasesIn(tree, group)));
    return translate ? [(slots) => translate({ keys, locale, values: valuesOf(slots) }), ...catalogued] : catalogued;
  }

  inEnglish(keys: readonly string[]): Phrase[] {
    return phrasesIn(this.english, keys);
  }

  all(keys: readonly string[]): Phrase[] {
    return [...this.own(keys), ...this.inEnglish(keys)];
  }

  /** The phrases for `errors.nested_format` and the like. */
  format(name: string): Phrase[] {
    return cached(this.formats, name, () => this.all([`errors.${name}`]));
  }
}

/** The text of the first phrase that has one. */
export function say(phrases: readonly Phrase[], slots: Slots): string | undefined {
  for (const phrase of phrases) {
    const text = phrase(slots);
    if (typeof text === 'string') return text;
  }
  return undefined;
}

function phrasesIn([locale, tree]: LocaleTree, keys: readonly string[]): Phrase[] {
  return keys.flatMap((key) => {
    const entry = dig(tree, key);
    if (!entry) return [];
    return (slots: Slots) => {
      const template = chooseForm(entry, slots, locale);
      return template && fill(template, slots);
    };
  });
}

function valuesOf(slots: Slots): Record<string, string | number> {
  const valueOf = (name: string) =>
    typeof slots.details[name] === 'number' ? slots.details[name] : (slots.text(name) ?? '');
  return Object.fromEntries([...slots.extras, ...Object.keys(slots.details)].map((name) => [name, valueOf(name)]));
}
