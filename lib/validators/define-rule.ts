import type { Declaration } from '../metadata/declaration.js';
import type { AnyContext, Decorator, RecordAt } from '../metadata/decorator-types.js';
import { attributeOf, createDecorator, refuseUncalled, type Use } from '../metadata/decorator.js';
import { capitalize } from '../support/inflection.js';
import { misuse } from '../support/misuse.js';
import { isFunction, isString } from '../support/objects.js';
import { ANYTHING, BOOLEAN, checkOptions, FUNCTION } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import type { CommonOptions } from './common-options.js';
import type { OptionsFor } from './dynamic.js';
import { declareRule, type RuleDeclaration, type RuleDefinition } from './rule.js';

/** A rule's own options and the common ones, as they are checked against a class. */
export type RuleOptions<Options, Model = unknown, Name extends string = never> = OptionsFor<Options, Model, Name> &
  CommonOptions<Model, Name>;

/** Makes a property decorator. The options may be left out if none of them is required. */
export type Rule<Options extends object = object> = <
  Target = unknown,
  Context extends AnyContext = AnyContext,
  Name extends string = never,
>(
  ...options: object extends Options
    ? [options?: RuleOptions<Options, RecordAt<Target, Context>, Name>]
    : [options: RuleOptions<Options, RecordAt<Target, Context>, Name>]
) => Decorator<Target, Context>;

/**
 * Makes a typed decorator from a rule's options and check. The common options come with it.
 * @example
 * const DivisibleBy = defineRule<{ divisor: number }>({
 *   kind: 'divisibleBy',
 *   options: { divisor: ['an integer', Number.isInteger] },
 *   check: ({ divisor }) => (value) => (Number(value) % divisor === 0 ? undefined : failure('not_divisible', { count: divisor })),
 * });
 */
export function defineRule<Options extends object = object, Value = unknown>(
  definition: RuleDefinition<Options, Value>,
  ...surplus: []
): Rule<Options> {
  refuseSurplus('defineRule', surplus);
  if (!isString(definition?.kind) || !isFunction(definition.check))
    misuse('defineRule', 'give a "kind" and a "check" function.');
  const others = { options: ANYTHING, defaults: ANYTHING, checkOptions: FUNCTION, pure: BOOLEAN, jsonSchema: FUNCTION };
  checkOptions('defineRule', definition, { kind: ANYTHING, check: ANYTHING, ...others });
  return decoratorFor({ ...definition, isBuiltIn: false, surely: undefined });
}

type Complete = (rule: RuleDeclaration, use: Use) => Declaration[];

/** What our own rules are, unless they say otherwise. */
export const BUILT_IN = { pure: true, isBuiltIn: true };

/** `defineRule` for our own rules. `complete` can add to the declaration. */
export const ruleFrom = <Options extends object = object, Value = unknown>(
  definition: RuleDefinition<Options, Value>,
  complete?: Complete,
): Rule<Options> => decoratorFor({ ...BUILT_IN, ...definition }, complete);

const decoratorFor =
  <Options extends object = object, Value = unknown>(
    definition: RuleDefinition<Options, Value>,
    complete: Complete = (rule) => [rule],
  ): Rule<Options> =>
  (...[options, ...rest]) => {
    const title = `@${capitalize(definition.kind)}`;
    refuseUncalled(title, (rest as unknown[])[0]);
    refuseSurplus(title, rest);
    return createDecorator(
      title,
      (use) => complete(declareRule(definition, use, options, attributeOf(use)), use),
      true,
    );
  };
