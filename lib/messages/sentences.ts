import { cached, isFunction, NONE } from '../support/objects.js';
import type { Details, Draft } from './draft.js';
import type { Language, Sentence } from './language.js';

const MAX_SENTENCES = 8;

const noSentences = (): Sentence[] => [];

/** Most errors are a rule's fixed failure on an attribute of the record itself, and read the same each time. */
function sentencesFor({ sentences }: Language, { place, attribute, text }: Draft): Sentence[] | undefined {
  const isFixed = place?.owner && place.parent === undefined && place.attribute === attribute && text === undefined;
  return isFixed && sentences ? cached(sentences, place, noSentences) : undefined;
}

const isWordedAlike = (earlier: Sentence, { code, ruleCode, message, details }: Draft): boolean =>
  earlier.details === details && earlier.code === code && earlier.ruleCode === ruleCode && earlier.message === message;

const isConstant = (details: Details): boolean => [details, ...Object.values(details)].every(Object.isFrozen);

/** The full message of an earlier error like this one. */
export function recall(language: Language, draft: Draft): string | undefined {
  const known = sentencesFor(language, draft) ?? NONE;
  for (let index = 0; index < known.length; index++)
    if (isWordedAlike(known[index]!, draft)) return known[index]!.sentence;
  return undefined;
}

/** For a full message that does not show the value. */
export function remember(language: Language, draft: Draft, sentence: string): void {
  const { code, ruleCode, message, details } = draft;
  const known = sentencesFor(language, draft);
  if (known && known.length < MAX_SENTENCES && !isFunction(message) && isConstant(details))
    known.push({ code, ruleCode, message, details, sentence });
}
