import type { Optional, Prelude, TypeDeclaration } from '../attributes/attribute-info.js';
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
  readonly trails: ReadonlyMap<string, readonly [Hop]>;
  readonly preludes: readonly ((record: object, run: ActiveRun) => void)[];
  readonly callbacks: AroundRules | undefined;
  readonly steps: readonly Step[];
  /** The attributes that are skipped where they were not sent, even without `partial`. */
  readonly optional: readonly string[];
  /** Even a plain run skips some attributes: optional ones, or omitted ones. */
  readonly isSelective: boolean;
  readonly isBare: boolean;
  readonly isTracked: boolean;
  private generated: RecordCheck | undefined = undefined;

  constructor(
    readonly info: ClassInfo,
    readonly parsed: boolean,
  ) {
    const declarations: readonly StepSource[] = info.declarations;
    const keyOf = (name: string) =>
      (parsed && typingsOf(info, name).reduce((key, { options }) => options.from ?? key, name)) || name;
    this.trails = new Map(
      [...info.attributes].map((name) => [name, [{ key: keyOf(name), attribute: name, owner: info }]]),
    );
    this.preludes = ofKind<Prelude>(declarations, 'prelude').flatMap((prelude) => prelude.prepare(info, parsed) ?? []);
    this.callbacks = runnerOf(info)?.aroundValidation(info);
    this.steps = this.stepsOf(declarations);
    this.optional = ofKind<Optional>(declarations, 'optional').flatMap(({ names }) => names);
    this.isSelective = this.optional.length > 0 || info.omitted.length > 0;
    this.isBare = this.preludes.length === 0 && !this.callbacks && !this.isSelective;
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
    const { info, parsed } = this;
    const unchecked = new Set(info.attributes);
    // Even without a check the step is needed: it reports what `parse` has rejected.
    const typeSteps = (names: readonly string[] = []) =>
      names
        .filter((name) => unchecked.delete(name))
        .map((name) => createStep('type', name, info.name, { check: typingsOf(info, name)[0]?.checkOf(info, parsed) }));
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

const typingsOf = (info: ClassInfo, name: string) =>
  ofKind<TypeDeclaration>(info.declarations, 'type').filter(({ attribute }) => attribute === name);

const validating = perClass((info) => new Plan(info, false));
const parsing = perClass((info) => new Plan(info, true));

export const planOf = (info: ClassInfo, parsed: boolean): Plan => (parsed ? parsing : validating)(info);
