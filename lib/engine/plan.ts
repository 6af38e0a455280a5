import { attributesOf, type AttributeInfo, type Prelude } from '../attributes/attribute-info.js';
import { chainIfAny, type Chain } from '../callbacks/chain.js';
import type { Hop } from '../messages/wording.js';
import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { ofKind } from '../metadata/declaration.js';
import { ruleIn, rulesOf, typingOf, type RuleDeclaration } from '../validators/rule.js';
import type { ActiveRun } from '../validators/run.js';
import type { Step } from '../validators/step.js';
import { descentStep, typeStep } from './attribute-steps.js';
import type { RecordCheck } from './generate-check.js';

/** All that checking a record of one class takes. The walker and generated code both read it. */
export class Plan {
  readonly attributes: ReadonlyMap<string, AttributeInfo>;
  /** The way to each attribute, which after `parse` has the input's key. */
  readonly trails: ReadonlyMap<string, readonly [Hop]>;
  readonly preludes: readonly ((record: object, run: ActiveRun) => void)[];
  readonly callbacks: Chain | undefined;
  readonly steps: readonly Step[];
  readonly hasOptional: boolean;
  /** It has steps alone: nothing to do before or around them. */
  readonly isBare: boolean;
  /** Its records can lead to others, or checking one twice could be noticed. */
  readonly isTracked: boolean;
  /** Filled in on first use. */
  generated: RecordCheck | undefined = undefined;

  /** @param parsed The records come from `parse`, which has cast and normalised them. */
  constructor(
    readonly info: ClassInfo,
    readonly parsed: boolean,
  ) {
    this.attributes = attributesOf(info);
    const attributes = [...this.attributes.values()];
    this.trails = new Map(
      attributes.map(({ name, key }) => [name, [{ key: parsed ? key : name, attribute: name, owner: info }]]),
    );
    this.preludes = ofKind<Prelude>(info.declarations, 'prelude').flatMap(
      (prelude) => prelude.prepare(info, parsed) ?? [],
    );
    this.callbacks = chainIfAny(info, 'validation');
    this.steps = this.stepsInOrder();
    this.hasOptional = attributes.some(({ isOptional }) => isOptional);
    this.isBare = this.preludes.length === 0 && !this.callbacks && !this.hasOptional;
    const leadsOn = this.steps.some(({ role }) => role === 'descent') || rulesOf(info).some(isAssociated);
    this.isTracked = leadsOn || (!parsed && (!this.isBare || this.steps.some(({ isPure }) => !isPure)));
  }

  /** An attribute's type is checked where the attribute is first mentioned, ahead of all its rules. */
  private stepsInOrder(): Step[] {
    const { info, attributes } = this;
    const steps: Step[] = [];
    const untyped = new Set(attributes.keys());
    const addTypeSteps = (names: Iterable<string>) => {
      for (const name of names)
        if (untyped.delete(name)) steps.push(typeStep(info, attributes.get(name)!, this.parsed));
    };
    // @Associated gets to the records first, so that its one error stands for theirs.
    const descentAfter = new Map<unknown, AttributeInfo>();
    for (const attribute of attributes.values()) {
      if (!attribute.type?.descent) continue;
      const associated = info.declarations.filter(
        (other) => isAssociated(other) && other.attributes![0] === attribute.name,
      );
      descentAfter.set(associated.at(-1) ?? typingOf(info.declarations, attribute.name), attribute);
    }
    for (const declaration of info.declarations) {
      addTypeSteps(declaration.attributes ?? []);
      if (declaration.kind === 'rule') steps.push(ruleIn(info, declaration as RuleDeclaration).step(info));
      const nested = descentAfter.get(declaration);
      if (nested) steps.push(descentStep(info, nested, this.trails.get(nested.name)!));
    }
    addTypeSteps([...untyped]);
    return steps;
  }
}

const isAssociated = (declaration: object): boolean => {
  const { validator, inner } = declaration as Partial<RuleDeclaration>;
  return validator?.kind === 'associated' || inner?.some(isAssociated) === true;
};

const validating = perClass((info) => new Plan(info, false));
const parsing = perClass((info) => new Plan(info, true));

export const planOf = (info: ClassInfo, parsed: boolean): Plan => (parsed ? parsing : validating)(info);
