import { describeTwin, type Twin } from '../attributes/twins.js';
import { failure } from '../errors/failure.js';
import type { Declaration } from '../metadata/declaration.js';
import { attributeOf, checkAttributeName, createDecorator, refuseUncalled, type Use } from '../metadata/decorator.js';
import { isNil } from '../support/blank.js';
import { isEqual } from '../support/compare.js';
import { misuse } from '../support/misuse.js';
import type { Fields } from '../support/objects.js';
import { BOOLEAN, NAME } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { BUILT_IN, type Rule } from '../validators/define-rule.js';
import { declareRule, type RuleDeclaration, type RuleDefinition } from '../validators/rule.js';

/** Options of `@Confirmation`. */
export interface ConfirmationOptions {
  /** `false` ignores the case of the letters A to Z, as Rails does. */
  readonly caseSensitive?: boolean;
  /** The property that repeats the value; `passwordConfirmation` for `password` by default. */
  readonly with?: string;
  /** Refuses a missing confirmation, which otherwise passes. */
  readonly required?: boolean;
}

const twinName = (options: ConfirmationOptions, attribute: string) => options.with ?? `${attribute}Confirmation`;

const foldCase = (value: unknown) =>
  typeof value === 'string' ? value.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : value;

const confirmation: RuleDefinition<ConfirmationOptions> = {
  ...BUILT_IN,
  kind: 'confirmation',
  options: { caseSensitive: BOOLEAN, with: NAME, required: BOOLEAN },
  check(options, { attribute }) {
    const twin = twinName(options, attribute);
    const mismatch = { ...failure('confirmation', { attribute }), attribute: twin };
    return (value, record) => {
      const repeated = (record as Fields)[twin];
      if (isNil(repeated)) return options.required && !isNil(value) ? mismatch : undefined;
      return (options.caseSensitive === false ? isEqual(foldCase(value), foldCase(repeated)) : isEqual(value, repeated))
        ? undefined
        : mismatch;
    };
  },
};

function declare(use: Use, options: ConfirmationOptions | undefined): Declaration[] {
  const attribute = attributeOf(use);
  const name = checkAttributeName(use.where, twinName(options ?? {}, attribute));
  if (name === attribute) misuse(use.where, '"with" must name another property.');
  const rule = declareRule(confirmation, use, options, attribute, [attribute, name]);
  const twin: Twin = {
    kind: 'twin',
    attribute: name,
    of: attribute,
    attributes: [attribute, name],
    describe: describeTwin,
  };
  const listed: RuleDeclaration = { ...rule, validator: { ...rule.validator, attributes: [attribute] } };
  return [listed, twin];
}

/** The value must equal that of `<name>Confirmation`, where the error goes. `parse` accepts that key undeclared. Code `confirmation`. */
export const Confirmation: Rule<ConfirmationOptions> = (options, ...rest) => {
  refuseUncalled('@Confirmation', (rest as unknown[])[0]);
  refuseSurplus('@Confirmation', rest);
  return createDecorator('@Confirmation', (use) => declare(use, options), true);
};
