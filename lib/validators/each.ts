import { NOT_A_LIST } from '../errors/input-failures.js';
import { elementPlace } from '../messages/place.js';
import type { Declaration } from '../metadata/declaration.js';
import type { AnyContext, Decorator, RecordAt, ValueAt } from '../metadata/decorator-types.js';
import { attributeOf, createDecorator, declareWith, type Use } from '../metadata/decorator.js';
import { report } from '../run/filing.js';
import type { Visit } from '../run/visit.js';
import { isNil } from '../support/blank.js';
import { elementsOf, type Elements } from '../support/collections.js';
import { andThen, inOrder, mapInOrder } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isArray } from '../support/objects.js';
import { declareRule, ruleIn, type RuleDeclaration } from './rule.js';
import { takeStep, type Step, type StepCheck } from './step.js';
import { NULL, UNDEFINED } from './surely.js';
import { typingOf } from './typing.js';

type ElementOf<Collection> = unknown extends Collection
  ? unknown
  : Collection extends ReadonlyMap<unknown, infer Element>
    ? Element
    : Collection extends Iterable<infer Element>
      ? Element
      : Collection[keyof Collection];

/** Makes the inner rules see an element where they would see the property. */
interface ElementContext<Model, Collection> {
  readonly access: { get(object: Model): unknown extends Collection ? unknown : ElementOf<NonNullable<Collection>> };
}

/**
 * Applies rules to each element of an array, Set, Map or record. Errors are at `tags[2]`. Nil passes.
 * @example \@Each(Presence(), Length({ maximum: 20 }))
 */
export function Each<Target = unknown, Context extends AnyContext = AnyContext>(
  ...rules: Decorator<undefined, ElementContext<RecordAt<Target, Context>, ValueAt<Target, Context>>>[]
): Decorator<Target, Context> {
  return createDecorator('@Each', (use) => declareEach(rules, use), true);
}

function declareEach(decorators: readonly unknown[], use: Use): Declaration[] {
  const attribute = attributeOf(use);
  const declared = decorators.flatMap((decorator) => declareWith(decorator, use));
  const inner = declared.filter((declaration): declaration is RuleDeclaration => declaration.kind === 'rule');
  const others = declared.filter(({ kind }) => kind !== 'rule');
  if (decorators.length === 0 || others.some(({ kind }) => kind !== 'attribute' && kind !== 'descent')) {
    misuse(use.where, 'give one or more rules about a single value, such as Presence().');
  }
  // The inner rules have taken the shared options already.
  const outer = declareRule(
    { kind: 'each', check: () => () => undefined },
    { ...use, shared: {} },
    undefined,
    attribute,
  );
  const each: RuleDeclaration = {
    ...outer,
    inner,
    validator: { ...outer.validator, options: { rules: inner.map((rule) => rule.validator) } },
    attach: (Class) => inner.filter((rule) => rule.attach?.(Class)).length > 0,
    step(info, element) {
      const type = element ? element.type : typingOf(info.declarations, attribute)?.type;
      const steps = inner.map((rule) => ruleIn(info, rule).step(info, { type: type?.element }));
      const isPure = steps.every((step) => step.isPure);
      const checks = { check: eachCheck(attribute, steps), surely: [UNDEFINED, NULL], passes: allPass(steps) };
      return { ...outer.step(info), ...checks, isPure };
    },
  };
  return [each, ...others];
}

function allPass(steps: readonly Step[]): Step['passes'] {
  if (!steps.every(({ passes, applies }) => passes && !applies)) return undefined;
  return (value, record) =>
    isArray(value) && steps.every(({ passes }) => value.findIndex((element) => !passes!(element, record)) < 0);
}

function eachCheck(attribute: string, steps: readonly Step[]): StepCheck {
  const checkAll = (active: readonly Step[], value: unknown, visit: Visit) => {
    if (active.length === 0) return undefined;
    const elements = elementsOf(value);
    return elements
      ? checkElements(attribute, active, elements, visit)
      : report(visit, NOT_A_LIST, active.find(({ options }) => !options.warning) ?? active[0]!, value);
  };
  return (value, record, run) => {
    if (isNil(value)) return undefined;
    const applying = mapInOrder(steps, (step) => step.applies?.(record, run) ?? true);
    return andThen(applying, (applies) =>
      checkAll(
        steps.filter((_, index) => applies[index]),
        value,
        run.visit,
      ),
    );
  };
}

function checkElements(attribute: string, steps: readonly Step[], { values, keys }: Elements, visit: Visit) {
  const outer = visit.element;
  const collection = visit.placeOf(attribute);
  const checks = steps.map((step) => step.checkForMany?.() ?? step.check);
  const done = inOrder(values.length * steps.length, (count) => {
    if (visit.run.isStopped) return false;
    const [index, which] = [Math.floor(count / steps.length), count % steps.length];
    visit.element = elementPlace(keys?.[index] ?? index, collection);
    return takeStep(visit, steps[which]!, values[index], checks[which]);
  });
  return andThen(done, () => void (visit.element = outer));
}
