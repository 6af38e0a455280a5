import { attributesOf, type AttributeInfo, type Prelude, type TypeDeclaration } from '../attributes/attribute-info.js';
import { runnerOf, type AroundRules } from '../callbacks/scope.js';
import type { Hop } from '../messages/wording.js';
import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { ofKind } from '../metadata/declaration.js';
import { ruleIn, type RuleDeclaration } from '../validators/rule.js';
import type { ActiveRun, RecordCheck, RecordPlan } from '../validators/run.js';
import { createStep, type Step, type StepSource } from '../validators/step.js';
import { generateCheck } from './generate-check.js';
import { walkRecord } from './walker.js';

/** All that checking a record of one class takes. The walker and generated code both read it. */
export class Plan implements RecordPlan {
  readonly attributes: ReadonlyMap<string, AttributeInfo>;
  readonly trails: ReadonlyMap<string, readonly [Hop]>;
  readonly preludes: readonly ((record: object, run: ActiveRun) => void)[];
  readonly callbacks: AroundRules | undefined;
  readonly steps: readonly Step[];
  readonly hasOptional: boolean;
  readonly isBare: boolean;
  readonly isTracked: boolean;
  private generated: RecordCheck | undefined = undefined;

  constructor(
    readonly info: ClassInfo,
    readonly parsed: boolean,
  ) {
    const declarations: readonly StepSource[] = info.declarations;
    this.attributes = attributesOf(info);
    const attributes = [...this.attributes.values()];
    this.trails = new Map(
      attributes.map(({ name, key }) => [name, [{ key: parsed ? key : name, attribute: name, owner: info }]]),
    );
    this.preludes = ofKind<Prelude>(declarations, 'prelude').flatMap((prelude) => prelude.prepare(info, parsed) ?? []);
    this.callbacks = runnerOf(info)?.aroundValidation(info);
    this.steps = this.stepsOf(declarations);
    this.hasOptional = attributes.some(({ isOptional }) => isOptional);
    this.isBare = this.preludes.length === 0 && !this.callbacks && !this.hasOptional;
    this.isTracked =
      declarations.some(({ leadsOn }) => leadsOn) ||
      (!parsed && (!this.isBare || this.steps.some(({ isPure }) => !isPure)));
  }

  planFor(info: ClassInfo): Plan {
    return planOf(info, this.parsed);
  }

  recordCheck(compile: boolean): RecordCheck {
    return compile ? (this.generated ??= generateCheck(this) ?? walkRecord) : walkRecord;
  }

  /** An attribute's type is checked where the attribute is first mentioned, ahead of all its rules. */
  private stepsOf(declarations: readonly StepSource[]): Step[] {
    const { info, attributes, parsed } = this;
    const typing = ofKind<TypeDeclaration>(declarations, 'type')[0];
    const unchecked = new Set(attributes.keys());
    // Even without a check the step is needed: it reports what `parse` has rejected.
    const typeSteps = (names: readonly string[] = []) =>
      names
        .filter((name) => unchecked.delete(name))
        .map((name) => createStep('type', name, info.name, { check: typing?.checkOf(attributes.get(name)!, parsed) }));
    const steps = declarations.flatMap((declaration) => {
      const step =
        declaration.kind === 'rule'
          ? ruleIn(info, declaration as RuleDeclaration).step(info)
          : declaration.stepIn?.(this);
      return typeSteps(declaration.attributes).concat(step ?? []);
    });
    return [...steps, ...typeSteps([...unchecked])];
  }
}

const validating = perClass((info) => new Plan(info, false));
const parsing = perClass((info) => new Plan(info, true));

export const planOf = (info: ClassInfo, parsed: boolean): Plan => (parsed ? parsing : validating)(info);
