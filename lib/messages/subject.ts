import type { ClassInfo } from '../metadata/class-info.js';
import { snakeCase } from '../support/inflection.js';
import { print } from '../support/print.js';
import { attributeLabel, modelKeysOf } from './names.js';
import type { Phrase, Phrasebook } from './phrasebook.js';

const MAX_REMEMBERED_CODES = 100;

/** What one locale has to say about one attribute of one class, looked up in Rails' order and remembered. */
export class Subject {
  readonly formats: readonly Phrase[];
  private readonly modelScopes: readonly string[];
  private readonly key: string;
  private ownLabel: string | undefined = undefined;
  private ownInnerLabel: string | undefined = undefined;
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
    this.formats = phrasebook.all([...this.modelScopes, 'errors'].map((scope) => `${scope}.format`));
  }

  /** The hook is asked every time, since the application's library may load its translations late. */
  get label(): string {
    if (this.phrasebook.translate) this.ownLabel = undefined;
    return (this.ownLabel ??= attributeLabel(this.phrasebook, this.info, this.attribute));
  }

  /** The label as it reads after that of a parent. */
  get innerLabel(): string {
    if (this.phrasebook.translate) this.ownInnerLabel = undefined;
    return (this.ownInnerLabel ??= attributeLabel(this.phrasebook, this.info, this.attribute, false));
  }

  /** `ruleCode` is the rule's own code, where the `code` option replaced it. */
  phrases(code: string, ruleCode?: string): Phrase[] {
    const cacheKey = ruleCode ? `${code} ${ruleCode}` : code;
    let phrases = this.messages.get(cacheKey);
    if (!phrases) {
      const scopes = [
        [...this.modelScopes, 'activemodel.errors.messages'],
        [`errors.attributes.${this.key}`, 'errors.messages'],
      ];
      const keys = [...new Set([code, ruleCode ?? code, 'invalid'])].map((each) =>
        scopes.map((group) => group.map((scope) => `${scope}.${snakeCase(each)}`)),
      );
      // A vague message in the reader's language beats an exact one in English.
      phrases = [
        ...keys.flatMap((groups) => this.phrasebook.own(...groups)),
        ...this.phrasebook.inEnglish(keys.flat(2)),
      ];
      if (this.messages.size < MAX_REMEMBERED_CODES) this.messages.set(cacheKey, phrases);
    }
    return phrases;
  }

  /** As in Rails, only a translation for this very model and attribute beats a rule's `message`. */
  overrides(code: string): Phrase[] {
    return this.modelScopes.length > 0 ? this.phrasebook.own([`${this.modelScopes[0]}.${snakeCase(code)}`]) : [];
  }
}

export function subjectOf(phrasebook: Phrasebook, info: ClassInfo | undefined, attribute = 'base'): Subject {
  let subjects = info && (phrasebook.cache.get(info) as Map<string, Subject> | undefined);
  let subject = subjects?.get(attribute);
  if (subject) return subject;
  // An undeclared name may be a stranger's text: cut it short, and do not keep it.
  const isDeclared = info?.attributes.has(attribute) === true;
  subject = new Subject(phrasebook, info, isDeclared ? attribute : print(attribute));
  if (info && (isDeclared || attribute === 'base')) {
    if (!subjects) phrasebook.cache.set(info, (subjects = new Map()));
    subjects.set(attribute, subject);
  }
  return subject;
}
