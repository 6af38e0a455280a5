import { lineageOf, type ClassInfo } from '../metadata/class-info.js';
import { snakeCase } from '../support/inflection.js';
import { inBuiltInEnglish } from './language.js';
import { i18nKeyOf, nameOf, untranslatedLabel } from './names.js';
import { ONE, say, type Phrase } from './phrase.js';
import type { Phrasebook } from './phrasebook.js';

const MAX_REMEMBERED_CODES = 100;

/** A namespaced name has two: `blog/post`, and `blog::post` as it is spelt. */
const keysOf = (info: ClassInfo): string[] =>
  [...new Set([i18nKeyOf(nameOf(info)), snakeCase(nameOf(info))])].filter(Boolean);

/** The translation keys of the class and its ancestors, nearest first. */
export const modelKeysOf = (info: ClassInfo | undefined): string[] => lineageOf(info).flatMap(keysOf);

/** What one locale has to say about one attribute of one class, looked up in Rails' order and remembered. */
export class Subject {
  readonly formats: readonly Phrase[];
  private readonly modelScopes: readonly string[];
  private readonly key: string;
  private readonly labels: readonly Phrase[];
  private readonly messages = new Map<string, Phrase[]>();

  constructor(
    private readonly phrasebook: Phrasebook,
    private readonly info: ClassInfo | undefined,
    private readonly attribute: string,
  ) {
    this.key = snakeCase(attribute);
    this.modelScopes = modelKeysOf(info).flatMap((model) => [
      `activemodel.errors.models.${model}.attributes.${this.key}`,
      `activemodel.errors.models.${model}`,
    ]);
    const labelScopes = [...modelKeysOf(info).map((model) => `activemodel.attributes.${model}`), 'attributes'];
    this.labels = phrasebook.all(labelScopes.map((scope) => `${scope}.${this.key}`));
    this.formats = phrasebook.all([...this.modelScopes, 'errors'].map((scope) => `${scope}.format`));
  }

  label(startsSentence: boolean): string {
    return say(this.labels, ONE) ?? untranslatedLabel(this.info, this.attribute, startsSentence);
  }

  /** `ruleCode` is the rule's own code, where the `code` option replaced it. */
  phrases(code: string, ruleCode?: string, wording?: string): Phrase[] {
    const cacheKey = ruleCode || wording ? `${code} ${ruleCode} ${wording}` : code;
    let phrases = this.messages.get(cacheKey);
    if (!phrases) {
      const scopes = [
        [...this.modelScopes, 'activemodel.errors.messages'],
        [`errors.attributes.${this.key}`, 'errors.messages'],
      ];
      const { phrasebook } = this;
      const codes = [...new Set([code, ruleCode ?? code, 'invalid'])].map(snakeCase);
      const worded = (each: string) => (wording && each === snakeCase(ruleCode ?? code) ? [wording, each] : [each]);
      const keysFor = (each: string) =>
        scopes.map((group) => group.flatMap((scope) => worded(each).map((key) => `${scope}.${key}`)));
      const builtIn = (each: string) => inBuiltInEnglish(`messages.${worded(each)[0]}`);
      // A vague message in the reader's language beats an exact one in English.
      phrases = [
        ...codes.flatMap((each) => phrasebook.own(...keysFor(each)).concat(phrasebook.isEnglish ? builtIn(each) : [])),
        ...codes.flatMap((each) => [...phrasebook.inEnglish(keysFor(each).flat()), builtIn(each)]),
      ];
      if (this.messages.size < MAX_REMEMBERED_CODES) this.messages.set(cacheKey, phrases);
    }
    return phrases;
  }

  /** As in Rails, only a translation for this very model and attribute beats a rule's `message`. */
  overrides(code: string): Phrase[] {
    const keys = lineageOf(this.info)
      .map(keysOf)
      .find((own) => own.length > 0);
    const keyIn = (model: string) => `activemodel.errors.models.${model}.attributes.${this.key}.${snakeCase(code)}`;
    return keys ? this.phrasebook.own(keys.map(keyIn)) : [];
  }
}
