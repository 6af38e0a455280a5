export { DefinitionError, AsyncRuleError } from './support/misuse.js';
export type { Segment } from './support/collections.js';
export type { OptionType } from './support/options.js';
export { range, type Range } from './support/range.js';
export { ref, type Ref } from './support/ref.js';

export { decorate } from './metadata/decorate.js';
export type { AnyContext, Decorator } from './metadata/decorator-types.js';

export { humanAttributeName } from './messages/human-attribute-name.js';
export { I18n, type Catalogue } from './messages/i18n.js';
export type { LocaleOptions } from './messages/language.js';
export { messageKey } from './messages/message-key.js';
export { Label, ModelName } from './messages/names.js';
export type { Translate, TranslationRequest } from './messages/phrasebook.js';
export type { Details, Message, MessageData } from './messages/draft.js';

export { Errors, type AddOptions, type ImportOptions } from './errors/errors.js';
export { failure, type Failure } from './errors/failure.js';
export type { ModelError, ModelErrorJson } from './errors/model-error.js';
export { StrictValidationFailed } from './errors/strict.js';
export { ValidationError } from './errors/validation-error.js';

export type { CallbackRunOptions, Coercion, Limits, ValidateOptions } from './run/options.js';
export type { CallbackRun, Run } from './run/run.js';
export type { UniquenessQuery, UniquenessStore } from './run/store.js';

export { abort } from './callbacks/abort.js';
export { ClearCallbacks } from './callbacks/clear-callbacks.js';
export type { Guard } from './callbacks/conditions.js';
export { After, Around, Before, SkipCallback, type CallbackOptions, type Next } from './callbacks/decorators.js';
export { DefineCallbacks, type EventOptions } from './callbacks/events.js';
export { observe } from './callbacks/observers.js';
export { runCallbacks, runCallbacksAsync } from './callbacks/run-callbacks.js';
export { callWith, RunsCallbacks } from './callbacks/runs-callbacks.js';
export * from './callbacks/shorthands.js';

export type { CommonOptions } from './validators/common-options.js';
export { Satisfies, Validate, ValidatesEach } from './validators/custom-rules.js';
export { defineRule, type Rule } from './validators/define-rule.js';
export { dynamic, type Dynamic } from './validators/dynamic.js';
export { Each } from './validators/each.js';
export { ClearValidators, validators, validatorsOn } from './validators/introspection.js';
export type { RuleDefinition, ValidatorInfo } from './validators/rule.js';
export { ValidatesWith } from './validators/validates-with.js';
export { OverrideValidator, registerValidator, Validates, type ValidatorKeys } from './decorators/validates.js';
export {
  EachValidator,
  Validator,
  type Resolve,
  type ValidatorClass,
  type ValidatorOptions,
} from './validators/validator.js';
export { withOptions } from './validators/with-options.js';

export { Absence } from './validators/rules/absence.js';
export { Acceptance, type AcceptanceOptions } from './validators/rules/acceptance.js';
export { Associated } from './decorators/associated.js';
export { Comparison, type ComparisonOptions } from './validators/rules/comparison.js';
export { Confirmation, type ConfirmationOptions } from './decorators/confirmation.js';
export { Distinct, type DistinctOptions } from './validators/rules/distinct.js';
export { Exclusion } from './validators/rules/exclusion.js';
export { Format, type FormatOptions } from './validators/rules/format.js';
export { Inclusion } from './validators/rules/inclusion.js';
export { Length, type LengthOptions } from './validators/rules/length.js';
export type { ListOptions } from './validators/rules/membership.js';
export { Numericality, type NumericalityOptions } from './validators/rules/numericality.js';
export { AllOrNoneOf, AtLeastOneOf, ExactlyOneOf } from './validators/rules/one-of.js';
export { Presence } from './validators/rules/presence.js';
export { Uniqueness, type UniquenessOptions } from './validators/rules/uniqueness.js';
export { Upload, type UploadOptions } from './validators/rules/upload.js';

export type { AttributeOptions } from './attributes/attribute-info.js';
export type { CustomCast, CustomType } from './types/custom-type.js';
export { Attribute, Nested } from './decorators/attribute.js';
export { Integer, Max, Min } from './decorators/bounds.js';
export { Dto, type DtoOptions } from './decorators/dto.js';
export { Nullable, Optional } from './decorators/optional.js';
export { anyOf, nullable, tuple } from './decorators/combinators.js';
export type { Composed } from './types/composed.js';
export { oneOf } from './types/one-of.js';
export { Normalizes } from './attributes/normalizes.js';
export { mapOf, recordOf, type Keyed, type NestedSpec, type TypeSpec, type ValueOf } from './types/type-spec.js';

export type { ParseOptions } from './engine/parse-options.js';
export { parse, parseAsync, type Parsed, type Patch } from './engine/parse.js';
export type { InvalidResult, Result, ValidResult } from './engine/result.js';
export { validate, validateAsync } from './engine/validate.js';
export { ValidatorEngine } from './engine/validator-engine.js';
