import { attributesOf, type Prelude, type TypeSteps } from '../attributes/attribute-info.js';
import { runnerOf, type ValidationCallbacks } from '../callbacks/runner.js';
import { attributePlace, type Place } from '../messages/place.js';
import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import { Rejection } from '../run/notes.js';
import type { Run } from '../run/run.js';
import type { Layout } from '../run/visit.js';
import { isThenable } from '../support/maybe-async.js';
import { NONE } from '../support/objects.js';
import { ruleIn, type RuleDeclaration } from '../validators/rule.js';
import { createStep, type Step } from '../validators/step.js';

/** A declaration other than a rule that may add a step at its place. */
export interface StepSource extends Declaration {
  readonly kind: 'descent';
  stepIn(info: ClassInfo): Step | undefined;
}

/** All that checking a record of one class takes. The walker and generated code both read it. */
export class Plan implements Layout {
  readonly places: Record<string, Place> = Object.create(null);
  readonly optional: readonly string[];
  readonly preludes: readonly ((record: object, run: Run) => void)[];
  readonly callbacks: ValidationCallbacks | undefined;
  readonly steps: readonly Step[];
  /** Its records can lead to others, or checking one twice could be noticed. */
  readonly isTracked: boolean;

  constructor(
    readonly info: ClassInfo,
    readonly parsed: boolean,
  ) {
    const attributes = [...attributesOf(info).values()];
    for (const { name, key } of attributes) this.places[name] = attributePlace(name, info, parsed ? key : name);
    this.optional = attributes.filter(({ isOptional }) => isOptional).map(({ name }) => name);
    this.preludes = ofKind<Prelude>(info.declarations, 'prelude').flatMap((each) => each.prepare(info, parsed) ?? []);
    this.callbacks = runnerOf(info)?.validationOf(info);
    const leading = this.callbacks?.leading.map((each) => createStep('callback', undefined, each.where, each));
    this.steps = [...(leading ?? NONE), ...stepsOf(info, parsed)];
    const hasEffects = !!this.callbacks || this.preludes.length > 0 || this.steps.some(({ isPure }) => !isPure);
    this.isTracked = info.declarations.some(({ kind }) => kind === 'descent') || (!parsed && hasEffects);
  }

  failsType(attribute: string, value: unknown, run: Run): boolean {
    const outcome = this.steps
      .find((step) => step.role === 'type' && step.attribute === attribute)
      ?.check?.(value, run.visit.record, run);
    // A guard that has yet to answer is asked again at its own turn.
    if (isThenable(outcome)) outcome.then(undefined, () => {});
    return outcome instanceof Rejection;
  }
}

/** An attribute's type is checked where the attribute is first mentioned, ahead of all its rules. */
function stepsOf(info: ClassInfo, parsed: boolean): Step[] {
  const unchecked = new Set(info.attributes);
  const typed = info.declarations.find(({ kind }) => kind === 'type' || kind === 'dto') as
    (Declaration & TypeSteps) | undefined;
  // Even without a check the step is needed: it reports what `parse` has rejected.
  const typeStepOf = (name: string) =>
    typed?.typeStepsOf(info, name, parsed) ?? createStep('type', name, info.name, {});
  const typeSteps = (names: readonly string[] = NONE) =>
    names.filter((name) => unchecked.delete(name)).flatMap(typeStepOf);
  const ownStep = (declaration: Declaration) => {
    if (declaration.kind === 'rule') return ruleIn(info, declaration as RuleDeclaration).step(info);
    return declaration.kind === 'descent' ? (declaration as StepSource).stepIn(info) : undefined;
  };
  const steps = info.declarations.flatMap((each) => typeSteps(each.attributes).concat(ownStep(each) ?? []));
  return [...steps, ...typeSteps([...unchecked])];
}

const validating = perClass((info) => new Plan(info, false));
const parsing = perClass((info) => new Plan(info, true));

export const planOf = (info: ClassInfo, parsed: boolean): Plan => (parsed ? parsing : validating)(info);
