import { isThenable } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { cached, isFunction, isObject } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { fallbacksOf, mergeInto, normalizeLocale, scopeOf, type Tree } from './catalogue.js';
import { englishTree } from './english.js';
import { addEnglish, type LocaleOptions } from './language.js';
import { Phrasebook, type LocaleTree, type Translate } from './phrasebook.js';

addEnglish(englishTree().errors.messages);

/** `{ [locale]: tree }`, in the shape of a Rails locale file. */
export type Catalogue = Readonly<Record<string, object>>;

/**
 * Messages and names in any number of locales. English is built in.
 * @example new ValidatorEngine({ i18n: new I18n(YAML.parse(file)) })
 */
export class I18n {
  readonly #trees = new Map<string, Tree>();
  readonly #phrasebooks = new Map<string, Phrasebook>();
  #translate: Translate | undefined;

  /** Later catalogues override earlier ones, key by key. */
  constructor(...catalogues: Catalogue[]) {
    this.merge({ en: {} }, ...catalogues);
  }

  /** The locales that have a catalogue, in lower case. */
  get locales(): string[] {
    return [...this.#trees.keys()];
  }

  /** Adds catalogues to this one, overriding key by key. */
  merge(...catalogues: Catalogue[]): this {
    for (const catalogue of catalogues) {
      if (!isObject(catalogue) || !Object.entries(catalogue).every(isLocaleEntry)) {
        misuse(
          'I18n',
          'a catalogue has each locale once, at its top: { de: { errors: { messages: { blank: "…" } } } }.',
        );
      }
      for (const [locale, source] of Object.entries(catalogue)) {
        mergeInto(
          cached(this.#trees, normalizeLocale(locale), (): Tree => new Map()),
          source as Record<string, unknown>,
          scopeOf,
        );
      }
    }
    this.#phrasebooks.clear();
    return this;
  }

  /** Asks the application's own library first, for every message, name and format. */
  translateWith(translate: Translate, ...surplus: []): this {
    refuseSurplus('I18n.translateWith', surplus);
    if (!isFunction(translate)) misuse('I18n.translateWith', 'give a function.');
    this.#translate = (request) => {
      const text = translate(request);
      return isThenable(text) ? misuse('I18n.translateWith', 'it must answer at once. Load translations first.') : text;
    };
    return this.merge();
  }

  /** @internal Options are checked by it, and Vue wraps no object that has one. */
  get [Symbol.toStringTag](): string {
    return 'I18n';
  }

  /** @internal */
  phrasebook(locale = 'en'): Phrasebook {
    let phrasebook = this.#phrasebooks.get(locale);
    if (!phrasebook) {
      // Locales can come from a request header, so the cache must not grow with them.
      if (this.#phrasebooks.size >= MAX_PHRASEBOOKS) this.#phrasebooks.clear();
      const treeOf = (name: string): LocaleTree => [name, this.#trees.get(name)!];
      const trees = fallbacksOf(locale)
        .filter((name) => this.#trees.has(name))
        .map(treeOf);
      this.#phrasebooks.set(locale, (phrasebook = new Phrasebook(locale, trees, treeOf('en'), this.#translate)));
    }
    return phrasebook;
  }
}

const MAX_PHRASEBOOKS = 200;

const lettersOf = (locale: string) => normalizeLocale(locale).replaceAll('-', '');

/** A tree without its locale would translate nothing, and so would `{ de }` where `de` is a catalogue already. */
const isLocaleEntry = ([locale, tree]: [string, unknown]) =>
  isObject(tree) &&
  !/^(errors$|attributes$|active)/.test(locale) &&
  lettersOf(Object.keys(tree).join()) !== lettersOf(locale);

/** For text that only a catalogue has a place for. */
export const phrasebookOf = ({ i18n, locale }: LocaleOptions): Phrasebook =>
  (i18n ?? (builtIn ??= new I18n())).phrasebook(locale);

let builtIn: I18n | undefined;
