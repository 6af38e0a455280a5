import * as fragments from './rule-fragments.js';
import { contextTest, type Conditions } from '../callbacks/conditions.js';
import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import { decorate } from '../metadata/decorate.js';
import type { Decorator } from '../metadata/decorator-types.js';
import { isThenable } from '../support/maybe-async.js';
import { isArray, toList, type Fields } from '../support/objects.js';
import { ref } from '../support/ref.js';
import { isDynamic } from '../validators/dynamic.js';
import { optionTypesOf, ruleIn, rulesOf, type ElementUse, type RuleDeclaration } from '../validators/rule.js';
import { Absence } from '../validators/rules/absence.js';
import { Acceptance } from '../validators/rules/acceptance.js';
import { Comparison } from '../validators/rules/comparison.js';
import { Distinct } from '../validators/rules/distinct.js';
import { Exclusion } from '../validators/rules/exclusion.js';
import { Format } from '../validators/rules/format.js';
import { Inclusion } from '../validators/rules/inclusion.js';
import { Length } from '../validators/rules/length.js';
import { Numericality } from '../validators/rules/numericality.js';
import { Presence } from '../validators/rules/presence.js';
import { either, oneOfValues, type Fragment } from './fragments.js';
import { ANY_JSON, blankIn, restrict, type Form, type Shape } from './shape.js';

let builtIn: ReadonlyMap<object, fragments.Translate> | undefined;

/** A rule of the user's may share a built-in rule's kind, so those are known by their definitions. */
function translatorOf({ definition }: RuleDeclaration): fragments.Translate | undefined {
  const definitionOf = (value: Decorator) => rulesOf(classInfo(decorate(class {}, { value })))[0]!.definition;
  builtIn ??= new Map([
    [definitionOf(Presence()), fragments.presence],
    [definitionOf(Absence()), fragments.absence],
    [definitionOf(Length({ is: 1 })), fragments.length],
    [definitionOf(Format({ with: /./ })), fragments.format],
    [definitionOf(Inclusion({ in: [1] })), fragments.inclusion],
    [definitionOf(Exclusion({ in: [1] })), fragments.exclusion],
    [definitionOf(Acceptance()), fragments.acceptance],
    [definitionOf(Numericality()), fragments.numericality],
    [definitionOf(Comparison({ equalTo: 1 })), fragments.comparison],
    [definitionOf(Distinct()), fragments.distinct],
  ]);
  return builtIn.get(definition);
}

/** Stands in for the record and the run: a check that looks at either has no verdict on the value alone. */
const { proxy: OFF_LIMITS, revoke } = Proxy.revocable({} as never, {});
revoke();

/** Keywords that hold of a collection whatever its elements are cast to, and those that only describe. */
const SURVIVES_CASTING = /^((min|max)(Items|Properties)|uniqueItems|title|description|examples?|deprecated)$/;

/** Applies the rules of one class, in the given contexts, to shapes. */
export class Narrowing {
  constructor(
    private readonly info: ClassInfo,
    private readonly contexts: readonly string[],
  ) {}

  /** Whether the rule is certain to run, and its failure to be an error. */
  readonly isBinding = ({ validator: { options } }: RuleDeclaration): boolean =>
    !options.warning && this.surelyApplies(options);

  surelyApplies(options: Conditions): boolean {
    return toList(options.if).length + toList(options.unless).length === 0 && contextTest(options)(this.contexts);
  }

  /** Whether the rule is certain to refuse this very value. Its own check is asked, so nil needs no second telling. */
  refuses(rule: RuleDeclaration, value: unknown, element?: ElementUse): boolean {
    const { definition, validator } = rule;
    const types = Object.entries(optionTypesOf(definition));
    const isConstant = types.every(([key, [, accepts]]) => !isDynamic(validator.options[key]) || !accepts(ref(key)));
    if (!definition.pure || !isConstant || !(translatorOf(rule) ?? definition.jsonSchema)) return false;
    const { check } = rule.step(this.info, element);
    try {
      const verdict = check!(value, OFF_LIMITS, definition.isBuiltIn ? undefined! : OFF_LIMITS);
      if (isThenable(verdict)) return (verdict.then(undefined, () => {}), false);
      return isArray(verdict) ? verdict.length > 0 : (verdict ?? true) !== true;
    } catch {
      return false;
    }
  }

  narrow({ forms, takesNull }: Shape, rule: RuleDeclaration, isElement = false, element?: ElementUse): Shape {
    return {
      forms: forms.flatMap((form) => this.narrowForm(form, rule, isElement)),
      takesNull: takesNull && !this.refuses(rule, isElement ? [null] : null, element),
    };
  }

  /** `isElement` is set where `@Inclusion` or `@Exclusion` on a list has come to its elements. */
  private narrowForm(form: Form, rule: RuleDeclaration, isElement: boolean): Form[] {
    const { seen, element = ANY_JSON } = form;
    if (seen === 'unknown') return [form];
    if (rule.inner) return this.narrowEach(form, rule.inner);
    const translate = translatorOf(rule);
    if (seen === 'boolean' && translate) {
      const passing = [true, false].filter((value) => !this.refuses(rule, isElement ? [value] : value));
      return passing.length === 2 ? [form] : restrict(form, oneOfValues(passing));
    }
    if (seen === 'list' && !isElement && (translate === fragments.inclusion || translate === fragments.exclusion))
      return [{ ...form, element: this.narrow(element, rule, true) }];
    const options = rule.validator.options as Fields;
    const fragment = translate ? translate(options, seen) : customFragment(rule, form);
    return restrict(form, options.allowBlank && !isElement ? either(blankIn(seen), fragment) : fragment);
  }

  private narrowEach(form: Form, inner: readonly RuleDeclaration[]): Form[] {
    const rules = inner.map((rule) => ruleIn(this.info, rule)).filter(this.isBinding);
    if (form.seen !== 'list' && form.seen !== 'dictionary') return rules.every((rule) => rule.inner) ? [form] : [];
    const shape = form.element ?? ANY_JSON;
    const use = { type: { name: 'unknown', isNullable: form.hasHoles } };
    return [{ ...form, element: rules.reduce((narrowed, rule) => this.narrow(narrowed, rule, false, use), shape) }];
  }
}

/** A fragment speaks of the value after its cast, which is not always what was sent. */
function customFragment({ definition, validator }: RuleDeclaration, { isVerbatim, schema }: Form): Fragment {
  const fragment = definition.jsonSchema?.(validator.options);
  if (isVerbatim || !fragment) return fragment;
  return '$ref' in schema
    ? undefined
    : Object.fromEntries(Object.entries(fragment).filter(([keyword]) => SURVIVES_CASTING.test(keyword)));
}
