import type { ClassInfo } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import type { AnyContext, Decorator, RecordAt } from '../metadata/decorator-types.js';
import { attributeOf, createDecorator, declareWith, requireClass, type Use } from '../metadata/decorator.js';
import { attempt } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { cached, isArray, isFunction, isPlainObject, isSet } from '../support/objects.js';
import { checkIsOptions, checkOptions, NAME } from '../support/options.js';
import { isRange, type Range } from '../support/range.js';
import { refuseSurplus } from '../support/surplus.js';
import { isValidatorClass, optionTypesFor } from '../validators/binding.js';
import { COMMON_OPTIONS, type CommonOptions } from '../validators/common-options.js';
import type { RuleOptions } from '../validators/define-rule.js';
import type { RuleDeclaration } from '../validators/rule.js';
import { Absence } from '../validators/rules/absence.js';
import { Acceptance, type AcceptanceOptions } from '../validators/rules/acceptance.js';
import { Comparison, type ComparisonOptions } from '../validators/rules/comparison.js';
import { Exclusion } from '../validators/rules/exclusion.js';
import { Format, type FormatOptions } from '../validators/rules/format.js';
import { Inclusion } from '../validators/rules/inclusion.js';
import { Length, type LengthOptions } from '../validators/rules/length.js';
import type { List, ListOptions } from '../validators/rules/membership.js';
import { Numericality, type NumericalityOptions } from '../validators/rules/numericality.js';
import { Presence } from '../validators/rules/presence.js';
import { Uniqueness, type UniquenessOptions } from '../validators/rules/uniqueness.js';
import { ValidatesWith } from '../validators/validates-with.js';
import type { ValidatorClass, ValidatorOptions } from '../validators/validator.js';
import { Associated } from './associated.js';
import { Confirmation, type ConfirmationOptions } from './confirmation.js';

/**
 * The keys of `Validates`, each with its options and its shortcut. Add your registered keys by module augmentation.
 * @example declare module 'proviso' { interface ValidatorKeys { email: { options: { domain?: string }; shortcut: true } } }
 */
export interface ValidatorKeys {
  presence: { options: object; shortcut: true };
  absence: { options: object; shortcut: true };
  length: { options: LengthOptions; shortcut: Range<number> };
  format: { options: FormatOptions; shortcut: RegExp };
  inclusion: { options: ListOptions; shortcut: List };
  exclusion: { options: ListOptions; shortcut: List };
  numericality: { options: NumericalityOptions; shortcut: true | Range };
  comparison: { options: ComparisonOptions; shortcut: never };
  acceptance: { options: AcceptanceOptions; shortcut: true };
  confirmation: { options: ConfirmationOptions; shortcut: true };
  associated: { options: object; shortcut: true };
  uniqueness: { options: UniquenessOptions; shortcut: true };
}

/** What `Validates` takes first. */
export type RulesByKey<Model = unknown, Name extends string = never> = {
  readonly [Key in keyof ValidatorKeys]?:
    RuleOptions<ValidatorKeys[Key]['options'], Model, Name> | ValidatorKeys[Key]['shortcut'] | false;
};

/** A validator class, or a rule from `defineRule`. */
export type Registrable = ValidatorClass | ((options: never) => Decorator);

interface Override extends Declaration {
  readonly kind: 'override';
  readonly key: string;
  readonly validator: Registrable;
  readonly options?: object;
}

/** By key, what any class has put in its place. */
const overrides = new Map<string, Override[]>();

const registry = new Map<string, Registrable>([
  ['presence', Presence],
  ['absence', Absence],
  ['length', Length],
  ['format', Format],
  ['inclusion', Inclusion],
  ['exclusion', Exclusion],
  ['numericality', Numericality],
  ['comparison', Comparison],
  ['acceptance', Acceptance],
  ['confirmation', Confirmation],
  ['associated', Associated],
  ['uniqueness', Uniqueness],
]);

function checkRegistrable(where: string, key: string, validator: unknown): void {
  if (!NAME[1](key) || key in COMMON_OPTIONS) misuse(where, 'give a key that is not the name of a common option.');
  if (!isFunction(validator)) misuse(where, 'give a Validator class or a rule from defineRule.');
}

/** Adds a key to `Validates`. Call it before declaring the classes that use the key. */
export function registerValidator(key: string, validator: Registrable, ...surplus: []): void {
  refuseSurplus('registerValidator', surplus);
  checkRegistrable('registerValidator', key, validator);
  if (registry.has(key) && registry.get(key) !== validator) {
    misuse(
      'registerValidator',
      `"${key}" is taken. Choose another key, or put @OverrideValidator on the classes that need yours.`,
    );
  }
  registry.set(key, validator);
}

/**
 * Makes a key of `Validates` mean another validator, in this class and its subclasses.
 * @param options The validator's own, which hold wherever `Validates` does not give them.
 */
export function OverrideValidator(
  key: string,
  validator: Registrable,
  options?: ValidatorOptions,
  ...surplus: []
): Decorator {
  refuseSurplus('@OverrideValidator', surplus);
  return createDecorator('@OverrideValidator', (use) => {
    requireClass(use);
    checkRegistrable(use.where, key, validator);
    if (!registry.has(key)) refuseKey(use, key);
    checkIsOptions(use.where, options);
    if (isValidatorClass(validator))
      checkOptions(use.where, options, { ...optionTypesFor(validator, options, use.where), ...COMMON_OPTIONS });
    const override: Override = { kind: 'override', key, validator, options };
    cached(overrides, key, (): Override[] => []).push(override);
    return [override];
  });
}

/**
 * Several rules by key. An array or a range is short for `{ in }`, a RegExp for `{ with }`, and `false` turns a rule off.
 * @example \@Validates({ presence: true, length: range(8, 72) }, { on: 'create' })
 */
export function Validates<Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
  rules: RulesByKey<RecordAt<Target, Context>, Name>,
  sharedOptions?: CommonOptions<RecordAt<Target, Context>, Name>,
  ...surplus: []
): Decorator<Target, Context> {
  refuseSurplus('@Validates', surplus);
  const declare = (use: Use): Declaration[] => {
    const attributes = [attributeOf(use)];
    if (!isPlainObject(rules) || Object.keys(rules).length === 0)
      misuse(use.where, 'give at least one rule, as in { presence: true }.');
    const shared = checkOptions(use.where, sharedOptions, COMMON_OPTIONS);
    return [
      { kind: 'attribute', attributes },
      ...Object.entries(rules).flatMap(([key, value]) => declareKey(key, value, use, shared)),
    ];
  };
  return createDecorator('@Validates', declare, true);
}

function declareKey(key: string, value: unknown, use: Use, shared: object): readonly Declaration[] {
  const registered = registry.get(key) ?? refuseKey(use, key);
  if (value === false || value === undefined || value === null) return [];
  const declare = ({ validator, options: defaults = {} }: Pick<Override, 'validator' | 'options'>) => {
    const unshared = Object.entries(defaults).filter(([name]) => !(name in { ...use.shared, ...shared }));
    const options = { ...Object.fromEntries(unshared), ...expandShortcut(value) };
    const decorator = isValidatorClass(validator) ? ValidatesWith(validator, options) : validator(options as never);
    return declareWith(decorator, use, shared);
  };
  // Options that only an override knows must wait until it is known which one the class has.
  let refusal: unknown;
  const declarations = attempt(
    () => declare({ validator: registered }),
    (error) => {
      refusal = error;
      const willing = overrides.get(key)?.find((each) =>
        attempt(
          () => !!declare(each),
          () => false,
        ),
      );
      if (!willing) throw error;
      return declare(willing).map((declaration) => ({ ...declaration, attach: undefined }));
    },
  ) as readonly Declaration[];

  const replacements = new WeakMap<Override, RuleDeclaration>();
  const overriddenIn = (info: ClassInfo) => {
    const override = ofKind<Override>(info.declarations, 'override')
      .filter((each) => each.key === key)
      .at(-1);
    if (!override && refusal) throw refusal;
    if (!override) return undefined;
    return cached(replacements, override, () => {
      const rule = ofKind<RuleDeclaration>(declare(override), 'rule')[0]!;
      rule.attach?.(info.Class);
      return rule;
    });
  };
  return declarations.map((declaration) =>
    declaration.kind === 'rule' ? { ...declaration, overriddenIn } : declaration,
  );
}

function expandShortcut(value: unknown): Record<string, unknown> {
  if (value === true) return {};
  if (isPlainObject(value)) return value;
  return isArray(value) || isSet(value) || isRange(value) ? { in: value } : { with: value };
}

function refuseKey({ where }: Use, key: string): never {
  if (key in COMMON_OPTIONS) misuse(where, `"${key}" is an option, not a rule. Give it in the second argument.`);
  return misuse(
    where,
    `unknown rule "${key}". Known rules: ${[...registry.keys()].join(', ')}. Add one with registerValidator.`,
  );
}
