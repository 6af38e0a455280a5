import type { AttributeOptions } from '../attributes/attribute-info.js';
import { ofKind } from '../metadata/declaration.js';
import type { AnyContext, Decorator, RecordAt, ValueAt } from '../metadata/decorator-types.js';
import { createDecorator, declareWith, refuseUncalled, type Use } from '../metadata/decorator.js';
import { misuse } from '../support/misuse.js';
import { checkOptions } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { NAMED_TYPES } from '../types/scalars.js';
import { COMMON_OPTIONS, type CommonOptions } from '../validators/common-options.js';
import type { Dynamic, OptionsFor } from '../validators/dynamic.js';
import type { RuleDeclaration } from '../validators/rule.js';
import { Numericality } from '../validators/rules/numericality.js';
import type { Operator } from '../validators/rules/ordering.js';
import { checkAttributeOptions, type Fits } from './attribute.js';
import { declareType } from './declare-type.js';

/** A whole number: short for `@Attribute('integer')`. */
export function Integer<Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
  this: Fits<ValueAt<Target, Context>, number> extends true
    ? unknown
    : '@Integer() needs a property that holds a number.',
  options?: AttributeOptions<RecordAt<Target, Context>, Name>,
  ...surplus: []
): Decorator<Target, Context> {
  refuseUncalled('@Integer', (surplus as unknown[])[0]);
  refuseSurplus('@Integer', surplus);
  return createDecorator('@Integer', (use) => [
    declareType(use, 'integer', () => NAMED_TYPES.integer, checkAttributeOptions(use, options)),
  ]);
}

/** Makes a decorator for one bound of a number. It takes the common options after the bound. */
export type BoundRule = <Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
  bound: OptionsFor<{ bound: Dynamic<number | bigint | string> }, RecordAt<Target, Context>, Name>['bound'],
  options?: CommonOptions<RecordAt<Target, Context>, Name>,
  ...surplus: []
) => Decorator<Target, Context>;

const boundRule =
  (title: string, option: Operator['option']): BoundRule =>
  (bound, options, ...surplus) => {
    refuseUncalled(title, options);
    refuseSurplus(title, surplus);
    const declare = (use: Use) => {
      if (bound === undefined) misuse(use.where, 'give the bound.');
      const common = checkOptions(use.where, options as CommonOptions | undefined, COMMON_OPTIONS);
      const rules = ofKind<RuleDeclaration>(declareWith(Numericality({ ...common, [option]: bound }), use), 'rule');
      return rules.map((rule): RuleDeclaration => ({ ...rule, impliedType: 'number' }));
    };
    return createDecorator(title, declare, true);
  };

/** Short for `@Numericality({ greaterThanOrEqualTo })`. */
export const Min = /* @__PURE__ */ boundRule('@Min', 'greaterThanOrEqualTo');

/** Short for `@Numericality({ lessThanOrEqualTo })`. */
export const Max = /* @__PURE__ */ boundRule('@Max', 'lessThanOrEqualTo');
