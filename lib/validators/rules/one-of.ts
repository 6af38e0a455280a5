import { failure } from '../../errors/failure.js';
import { RULE_MESSAGES } from '../../messages/english.js';
import { addEnglish } from '../../messages/language.js';
import type { AnyContext, Decorator, MemberName, RecordAt } from '../../metadata/decorator-types.js';
import { checkAttributeName, createDecorator, requireClass, type Use } from '../../metadata/decorator.js';
import { isBlank } from '../../support/blank.js';
import { camelCase, capitalize } from '../../support/inflection.js';
import { misuse } from '../../support/misuse.js';
import { isString, type Fields } from '../../support/objects.js';
import type { RecordRuleOptions } from '../common-options.js';
import { BUILT_IN } from '../define-rule.js';
import { declareRule, type Check } from '../rule.js';

addEnglish(RULE_MESSAGES);

/** Makes a class decorator about several attributes, given as an array or one by one. */
export interface GroupRule {
  <Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
    attributes: readonly MemberName<RecordAt<Target, Context>, Name>[],
    options?: RecordRuleOptions<RecordAt<Target, Context>, Name>,
  ): Decorator<Target, Context>;
  <Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
    ...attributes: MemberName<RecordAt<Target, Context>, Name>[]
  ): Decorator<Target, Context>;
}

function groupRule(code: string, holds: (present: number, all: number) => boolean): GroupRule {
  const kind = camelCase(code);
  const declare = (use: Use, args: unknown[]) => {
    requireClass(use);
    const flat = args.flat();
    const options = isString(flat.at(-1)) ? undefined : (flat.pop() as object | undefined);
    const attributes = Object.freeze(flat.map((name) => checkAttributeName(use.where, name)));
    if (new Set(attributes).size < Math.max(2, attributes.length))
      misuse(use.where, 'name two or more different attributes.');
    const failed = failure(code, { attributes });
    const check: Check = (_, record) =>
      holds(attributes.filter((name) => !isBlank((record as Fields)[name])).length, attributes.length)
        ? undefined
        : failed;
    return [declareRule({ ...BUILT_IN, kind, check: () => check }, use, options, undefined, attributes)];
  };
  return (...args: unknown[]) => createDecorator(`@${capitalize(kind)}`, (use) => declare(use, args), true);
}

/** At least one of the attributes must be present. Code `at_least_one_of`, on `base`. */
export const AtLeastOneOf = /* @__PURE__ */ groupRule('at_least_one_of', (present) => present > 0);

/** Exactly one of the attributes must be present. Code `exactly_one_of`, on `base`. */
export const ExactlyOneOf = /* @__PURE__ */ groupRule('exactly_one_of', (present) => present === 1);

/** All of the attributes must be present, or none. Code `all_or_none_of`, on `base`. */
export const AllOrNoneOf = /* @__PURE__ */ groupRule(
  'all_or_none_of',
  (present, all) => present === 0 || present === all,
);
