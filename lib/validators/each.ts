import { wrongType } from '../errors/input-failures.js';
import { elementHop } from '../errors/trail.js';
import type { Declaration } from '../metadata/declaration.js';
import type { AnyContext, Decorator, RecordAt, ValueAt } from '../metadata/decorator-types.js';
import { attributeOf, createDecorator, declareWith, type Use } from '../metadata/decorator.js';
import { isNil } from '../support/blank.js';
import { elementsOf, type Elements } from '../support/collections.js';
import { andThen, inOrder, mapInOrder } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { declareRule, ruleIn, typingOf, type RuleDeclaration } from './rule.js';
import type { ActiveRun } from './run.js';
import { lookAgainIfStopped, type Step, type StepCheck } from './step.js';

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

const NOT_A_COLLECTION = wrongType('list');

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
    step(info, type = typingOf(info.declarations, attribute)?.type) {
      const steps = inner.map((rule) => ruleIn(info, rule).step(info, type?.element));
      return { ...outer.step(info), check: eachCheck(steps), isPure: steps.every((step) => step.isPure) };
    },
  };
  return [each, ...others];
}

function eachCheck(steps: readonly Step[]): StepCheck {
  const isGuarded = steps.some((step) => step.applies);
  const checkAll = (active: readonly Step[], value: unknown, run: ActiveRun) => {
    if (active.length === 0) return undefined;
    const elements = elementsOf(value);
    return elements
      ? checkElements(active, elements, run)
      : run.report(NOT_A_COLLECTION, active.find(({ options }) => !options.warning) ?? active[0]!, value);
  };
  const applicable = (record: object, run: ActiveRun) =>
    andThen(
      mapInOrder(steps, (step) => step.applies?.(record, run) ?? true),
      (applies) => steps.filter((_, index) => applies[index]),
    );
  return (value, record, run) => {
    if (isNil(value)) return undefined;
    const done = andThen(isGuarded ? applicable(record, run) : steps, (active) => checkAll(active, value, run));
    return andThen(done, () => lookAgainIfStopped(run));
  };
}

function checkElements(steps: readonly Step[], { values, keys }: Elements, run: ActiveRun): unknown {
  const outer = run.atElement;
  let index = 0;
  run.atElement = (draft) => {
    const [first, ...rest] = draft.trail;
    if (first?.attribute !== steps[0]!.attribute) return draft;
    const moved = { ...draft, trail: [first!, elementHop(keys?.[index] ?? index), ...rest] };
    return outer?.(moved) ?? moved;
  };
  const done = inOrder(values.length * steps.length, (count) => {
    if (run.isStopped) return false;
    index = Math.floor(count / steps.length);
    const step = steps[count % steps.length]!;
    const outcome = step.check!(values[index], run.record, run);
    return outcome === undefined ? undefined : run.report(outcome, step, values[index]);
  });
  return andThen(done, () => (run.atElement = outer));
}
