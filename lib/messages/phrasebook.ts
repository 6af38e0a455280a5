import type { ClassInfo } from '../metadata/class-info.js';
import { cached, withoutUndefined } from '../support/objects.js';
import { print } from '../support/print.js';
import { chooseForm, dig, type Tree } from './catalogue.js';
import type { Draft } from './draft.js';
import { Language, type FormatName } from './language.js';
import { ONE, say, type Phrase } from './phrase.js';
import { pluralCategory } from './plurals.js';
import { modelKeysOf, Subject } from './subject.js';
import { fill, PlainSlots, type Slots } from './template.js';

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

export type LocaleTree = readonly [locale: string, tree: Tree];

const SUMMARY_KEYS = [
  'activemodel.errors.messages.model_invalid',
  'activemodel.errors.messages.record_invalid',
  'errors.messages.model_invalid',
];

/** An `I18n` as one locale sees it. */
export class Phrasebook extends Language {
  private readonly subjects = new WeakMap<ClassInfo, Map<string, Subject>>();
  private readonly formats = new Map<string, Phrase[]>();

  constructor(
    private readonly locale: string,
    private readonly trees: readonly LocaleTree[],
    private readonly english: LocaleTree,
    private readonly translate: Translate | undefined,
  ) {
    super();
    // The application's own library may answer differently each time.
    if (translate) this.sentences = undefined;
  }

  get isEnglish(): boolean {
    return this.trees.some(([locale]) => locale === 'en');
  }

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

  override label(info: ClassInfo | undefined, attribute: string, startsSentence: boolean): string {
    return this.subject(info, attribute).label(startsSentence);
  }

  override modelLabel(info: ClassInfo | undefined, startsSentence: boolean): string {
    const keys = modelKeysOf(info).map((model) => `activemodel.models.${model}`);
    return say(this.all(keys), ONE) ?? super.modelLabel(info, startsSentence);
  }

  override message({ info, attribute, code, ruleCode, wording, message }: Draft, slots: Slots): string | undefined {
    const subject = this.subject(info, attribute);
    return say(message === undefined ? subject.phrases(code, ruleCode, wording) : subject.overrides(code), slots);
  }

  override format(name: FormatName, values: Record<string, string | number>, about?: Draft): string {
    const phrases = about
      ? this.subject(about.info, about.attribute).formats
      : cached(this.formats, name, () => this.all(name === 'model_invalid' ? SUMMARY_KEYS : [`errors.${name}`]));
    return say(phrases, new PlainSlots(values)) ?? super.format(name, values);
  }

  private subject(info: ClassInfo | undefined, attribute = 'base'): Subject {
    const known = info && this.subjects.get(info)?.get(attribute);
    if (known) return known;
    // An undeclared name may be a stranger's text: cut it short, and do not keep it.
    if (!info || !(info.attributes.has(attribute) || attribute === 'base'))
      return new Subject(this, info, print(attribute));
    return cached(
      cached(this.subjects, info, () => new Map()),
      attribute,
      () => new Subject(this, info, attribute),
    );
  }
}

function phrasesIn([locale, tree]: LocaleTree, keys: readonly string[]): Phrase[] {
  return keys.flatMap((key) => {
    const entry = dig(tree, key);
    if (!entry) return [];
    return (slots: Slots) => {
      const template = chooseForm(entry, slots, (count) => pluralCategory(locale, count));
      return template && fill(template, slots);
    };
  });
}

function valuesOf(slots: Slots): Record<string, string | number> {
  const valueOf = (name: string) => (typeof slots.details[name] === 'number' ? slots.details[name] : slots.text(name));
  const names = ['attribute', 'model', 'value', ...Object.keys(slots.details)];
  return withoutUndefined(Object.fromEntries(names.map((name) => [name, valueOf(name)!])));
}
