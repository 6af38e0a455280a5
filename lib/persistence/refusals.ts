import { Errors } from '../errors/errors.js';
import { ModelError } from '../errors/model-error.js';
import { strictFailure } from '../errors/strict.js';
import { RULE_MESSAGES } from '../messages/english.js';
import { addEnglish } from '../messages/language.js';
import type { ClassInfo } from '../metadata/class-info.js';
import { toList, type Fields } from '../support/objects.js';
import type { CommonOptions } from '../validators/common-options.js';
import { rulesOf } from '../validators/rule.js';
import type { UniquenessOptions } from '../validators/rules/uniqueness.js';
import { StaleRecord, UniqueViolation, UnstorableValue } from './exceptions.js';

addEnglish(RULE_MESSAGES);

/** What a store throws that the caller gets as errors. */
export type StoreRefusal = UniqueViolation | StaleRecord | UnstorableValue;

export const isRefusal = (error: unknown): error is StoreRefusal =>
  error instanceof UniqueViolation || error instanceof StaleRecord || error instanceof UnstorableValue;

export function addRefusal(errors: Errors, record: object, info: ClassInfo, refusal: StoreRefusal): void {
  if (refusal instanceof StaleRecord) errors.addToBase('stale');
  else if (refusal instanceof UniqueViolation) addTaken(errors, record, info, refusal.attributes);
  else for (const attribute of refusal.attributes) errors.add(attribute, 'invalid');
}

/** Adds the error that `@Uniqueness` would have, had it seen the row that the index on `indexed` saw. */
function addTaken(errors: Errors, record: object, info: ClassInfo, indexed: readonly string[]): void {
  const { attribute, options } = closestRule(info, indexed) ?? { attribute: indexed.at(-1) ?? '', options: {} };
  const { code, message, strict } = options as CommonOptions;
  const value = (record as Fields)[attribute];
  const plain = new Errors(record, voiceOf(errors)).add(attribute, 'taken', { message, value });
  const error = code === undefined ? plain : new ModelError({ ...ModelError.draftOf(plain), code, ruleCode: 'taken' });
  if (strict) throw strictFailure(strict, error);
  errors.merge([error]);
}

function voiceOf(errors: Errors) {
  const { i18n, locale } = Errors.ownerOf(errors).voice;
  return { i18n, locale };
}

/** Of the rules on an attribute of the index, the one whose scope is most like the rest of it. */
function closestRule(info: ClassInfo, indexed: readonly string[]) {
  const candidates = rulesOf(info).flatMap(({ attribute, validator }) => {
    const options = validator.options as UniquenessOptions & CommonOptions;
    const column = options.attribute ?? attribute!;
    if (validator.kind !== 'uniqueness' || !indexed.includes(column)) return [];
    const fit = toList(options.scope).reduce((sum, name) => sum + (indexed.includes(name) ? 1 : -1), 0);
    return { attribute: attribute!, options, fit };
  });
  return candidates.sort((a, b) => b.fit - a.fit)[0];
}
