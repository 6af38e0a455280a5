import type { AnyContext, Decorator, RecordAt } from '../metadata/decorator-types.js';
import { attributeOf, checkAttributeName, createDecorator, type Use } from '../metadata/decorator.js';
import { admit, andThen } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isArray, toList, type OneOrMany } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { Binding, checkHasAttributes, isEachValidator, optionTypesFor } from './binding.js';
import { COMMON_OPTIONS } from './common-options.js';
import { declareRule, type RuleDeclaration, type RuleDefinition } from './rule.js';
import { kindOf, type EachValidator, type ValidatorClass, type ValidatorOptions } from './validator.js';

/**
 * Runs a `Validator` or `EachValidator` class, or each of several in turn, on a class or on a property.
 * On a class, an `EachValidator` needs the `attributes` option.
 */
export function ValidatesWith<Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
  validator: ValidatorClass | readonly ValidatorClass[],
  options?: ValidatorOptions<RecordAt<Target, Context>, Name>,
  ...surplus: []
): Decorator<Target, Context> {
  refuseSurplus('@ValidatesWith', surplus);
  return createDecorator(
    '@ValidatesWith',
    (use) => declareValidators(validator, options as ValidatorOptions, use),
    true,
  );
}

/** A rule that a class stands behind. */
export interface ValidatorDeclaration extends RuleDeclaration {
  /** What `resolve` is asked for, with the options in `validator`. */
  readonly validatorClass: ValidatorClass;
}

export const hasValidatorClass = (rule: RuleDeclaration): rule is ValidatorDeclaration => 'validatorClass' in rule;

/** Each class is spared the options that only the others know. One that none knows, all refuse. */
function declareValidators(given: OneOrMany<ValidatorClass>, options: ValidatorOptions | undefined, use: Use) {
  const classes = isArray(given) && given.length > 0 ? (given as readonly ValidatorClass[]) : [given as ValidatorClass];
  const known = classes.map((Class) => optionTypesFor(Class, options, use.where));
  return classes.flatMap((Class, index) => {
    const isFor = (key: string) =>
      key in known[index]! || key in COMMON_OPTIONS || !known.some((types) => key in types);
    return declareValidator(
      Class,
      Object.fromEntries(Object.entries(options ?? {}).filter(([key]) => isFor(key))),
      use,
    );
  });
}

function declareValidator(Class: ValidatorClass, given: ValidatorOptions, use: Use): ValidatorDeclaration[] {
  const types = optionTypesFor(Class, given, use.where);
  const property = use.kind === 'class' ? undefined : attributeOf(use);
  if (property !== undefined && given.attributes !== undefined)
    misuse(use.where, '"attributes" is for use on a class. Leave it out.');
  const attributes =
    property === undefined ? toList(given.attributes).map((name) => checkAttributeName(use.where, name)) : [property];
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
  return rules.map((rule) => ({ ...rule, validator, validatorClass: Class, attach: (owner) => binding.attach(owner) }));
}
