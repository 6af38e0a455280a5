import type { AnyContext, Decorator, RecordAt } from '../metadata/decorator-types.js';
import { attributeOf, checkAttributeName, createDecorator, type Use } from '../metadata/decorator.js';
import { admit, andThen } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { toList } from '../support/objects.js';
import { Binding, checkHasAttributes, isEachValidator, optionTypesFor } from './binding.js';
import { declareRule, type RuleDeclaration, type RuleDefinition } from './rule.js';
import { kindOf, type EachValidator, type ValidatorClass, type ValidatorOptions } from './validator.js';

/**
 * Runs a `Validator` or `EachValidator` class, on a class or on a property.
 * On a class, an `EachValidator` needs the `attributes` option.
 */
export function ValidatesWith<Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
  validator: ValidatorClass,
  options?: ValidatorOptions<RecordAt<Target, Context>, Name>,
): Decorator<Target, Context> {
  return createDecorator(
    '@ValidatesWith',
    (use) => declareValidator(validator, options as ValidatorOptions, use),
    true,
  );
}

function declareValidator(Class: ValidatorClass, given: ValidatorOptions | undefined, use: Use): RuleDeclaration[] {
  const types = optionTypesFor(Class, given, use.where);
  const property = use.kind === 'class' ? undefined : attributeOf(use);
  if (property !== undefined && given?.attributes !== undefined)
    misuse(use.where, '"attributes" is for use on a class. Leave it out.');
  const attributes =
    property === undefined ? toList(given?.attributes).map((name) => checkAttributeName(use.where, name)) : [property];
  checkHasAttributes(Class, { attributes }, use.where);

  const isEach = isEachValidator(Class);
  const definition: RuleDefinition = {
    kind: kindOf(Class),
    options: types,
    jsonSchema: () => binding.plain?.jsonSchema?.(),
    check:
      (_, { attribute, where }) =>
      (value, record, run) =>
        andThen(binding.instanceFor(run), (instance) => {
          const result = isEach
            ? (instance as EachValidator).validateEach(record, attribute, value, run)
            : instance.validate(record, run);
          return andThen(admit(result, run, `${Class.name} (${where})`), () => {});
        }),
  };
  const rules = isEach
    ? attributes.map((attribute) => declareRule(definition, use, given, attribute))
    : [declareRule(definition, use, given, property, attributes)];
  const options = Object.freeze({ ...rules[0]!.validator.options, ...(attributes.length > 0 && { attributes }) });
  const binding = new Binding(Class, options, use.where);
  const validator = binding.plain ?? { kind: definition.kind, attributes, options };
  return rules.map((rule) => ({ ...rule, validator, attach: (owner) => binding.attach(owner) }));
}
