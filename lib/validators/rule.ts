import { conditionOf } from '../callbacks/conditions.js';
import type { Failure } from '../errors/failure.js';
import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import type { Handler } from '../metadata/decorator-types.js';
import { whereIn, type Use } from '../metadata/decorator.js';
import type { Run } from '../run/run.js';
import { misuse } from '../support/misuse.js';
import { isArray, NONE, type AnyClass, type Fields, type OneOrMany } from '../support/objects.js';
import { ANYTHING, checkOptions, type OptionTypes } from '../support/options.js';
import { checkCommonOptions, COMMON_OPTIONS, RECORD_RULE_OPTIONS, type CommonOptions } from './common-options.js';
import type { Resolved } from './dynamic.js';
import { checksOf, skippedValues } from './rule-checks.js';
import { createStep, type Step } from './step.js';
import type { Surely } from './surely.js';
import { typingOf, type TypeShape } from './typing.js';

/** Nothing or `true` passes. `false` is `invalid`, a string is a code, and a failure can add details. */
export type Verdict = OneOrMany<Failure> | string | boolean | null | undefined | void;

/** A rule's test of one value. */
export type Check<Value = unknown> = (value: Value, record: object, run: Run) => Verdict | PromiseLike<Verdict>;

/** Where a rule is being used. */
export interface RuleContext {
  readonly Class: AnyClass;
  readonly attribute: string;
  /** The value's explicit type, such as `'decimal'`. */
  readonly type: string | undefined;
  /** @internal */
  readonly elementType: string | undefined;
  /** `@Length on Signup.name`, to start an error message. */
  readonly where: string;
  /** @internal */
  readonly info: ClassInfo;
  /** @internal The options as written, with their functions and references. */
  readonly declared: Fields;
}

/** What `defineRule` takes. */
export interface RuleDefinition<Options extends object = object, Value = unknown> {
  /** Its name in `validators(Class)` and in error messages, such as `'length'`. */
  readonly kind: string;
  /** Its own options: their names, or for each `[what it must be, a test]`. Any other is refused. */
  readonly options?: readonly (keyof Options & string)[] | OptionTypes;
  /** Options that hold unless given. */
  readonly defaults?: Partial<Options & CommonOptions>;
  /** Says what is wrong with a combination of options, which becomes a `DefinitionError`. */
  checkOptions?(options: Options & CommonOptions): string | false | undefined;
  /** Promises that the check only gives its verdict: it has no side effect and leaves `run.errors` alone. Faster. */
  readonly pure?: boolean;
  /** @internal Its check needs no run, and may be asked any number of times. */
  readonly isBuiltIn?: boolean;
  /** @internal The options that may be left out where they refer to an attribute that is missing. */
  readonly bounds?: readonly string[];
  /** @internal For options that are constants: values that pass without the check being asked. */
  readonly surely?: Handler<[options: Resolved<Options> & CommonOptions, context: RuleContext], readonly Surely[]>;
  /** Called once per class, so that the check can be specialised to the options. */
  check(options: Resolved<Options> & CommonOptions, context: RuleContext): Check<Value>;
  /** A JSON Schema fragment that every value which passes also matches. */
  jsonSchema?(options: Options & CommonOptions): Readonly<Record<string, unknown>> | undefined;
}

/** A declared rule, as `validators(Class)` lists it. */
export interface ValidatorInfo {
  readonly kind: string;
  readonly attributes: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
}

export interface RuleDeclaration extends Declaration {
  readonly kind: 'rule';
  readonly attribute: string | undefined;
  readonly attributes: readonly string[];
  readonly validator: ValidatorInfo;
  readonly definition: RuleDefinition;
  /** The attribute's type, unless anything else tells it. */
  readonly impliedType?: 'string' | 'number';
  /** The rules inside an `@Each`. */
  readonly inner?: readonly RuleDeclaration[];
  /** The rule that this class has put in its place, if any. */
  overriddenIn?(info: ClassInfo): RuleDeclaration | undefined;
  step(info: ClassInfo, element?: ElementUse): Step;
}

/** Given where a step is to get the elements of its attribute. */
export interface ElementUse {
  readonly type: TypeShape | undefined;
}

export const ruleIn = (info: ClassInfo, rule: RuleDeclaration): RuleDeclaration => rule.overriddenIn?.(info) ?? rule;

export const rulesOf = /* @__PURE__ */ perClass((info) =>
  ofKind<RuleDeclaration>(info.declarations, 'rule').map((rule) => ruleIn(info, rule)),
);

/** Every rule, ours and the users', is declared here. `attribute` is undefined for one about the whole record. */
export function declareRule<Options extends object>(
  definition: RuleDefinition<Options, never>,
  use: Use,
  given: object | undefined,
  attribute: string | undefined,
  attributes: readonly string[] = attribute === undefined ? [] : [attribute],
): RuleDeclaration {
  const types = optionTypesOf(definition);
  const common = attribute === undefined ? RECORD_RULE_OPTIONS : COMMON_OPTIONS;
  const shared = Object.fromEntries(Object.entries(use.shared).filter(([key]) => key in common));
  const options = Object.freeze({
    ...definition.defaults,
    ...shared,
    ...checkOptions(use.where, given, { ...types, ...common }),
  }) as Options & CommonOptions & Fields;
  checkCommonOptions(use.where, options);
  const problem = definition.checkOptions?.(options);
  if (problem) misuse(use.where, problem);

  const step = (info: ClassInfo, element?: ElementUse): Step => {
    const type = element ? element.type : typingOf(info.declarations, attribute)?.type;
    const where = whereIn(use, info.name);
    const context: RuleContext = {
      Class: info.Class,
      attribute: attribute ?? 'base',
      type: type?.name,
      elementType: type?.element?.name,
      where,
      info,
      declared: options,
    };
    const skipped = attribute === undefined ? NONE : skippedValues(definition.kind, context, type, !!element);
    const parts = { attributes, options, isPure: !!definition.pure, applies: conditionOf(options, info, where) };
    return createStep('rule', attribute, where, {
      ...parts,
      ...checksOf(definition as RuleDefinition, types, context, skipped),
    });
  };
  const validator = Object.freeze({ kind: definition.kind, attributes: Object.freeze([...attributes]), options });
  return { kind: 'rule', attribute, attributes, validator, definition: definition as RuleDefinition, step };
}

export const optionTypesOf = ({ options = {} }: { readonly options?: readonly string[] | OptionTypes }): OptionTypes =>
  isArray(options) ? Object.fromEntries(options.map((name) => [name, ANYTHING])) : (options as OptionTypes);
