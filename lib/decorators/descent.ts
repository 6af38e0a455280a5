import { attributesOf } from '../attributes/attribute-info.js';
import { conditionOf, type Conditions } from '../callbacks/conditions.js';
import { approachTo, descend } from '../engine/nesting.js';
import { declaredClassInfo, type ClassInfo } from '../metadata/class-info.js';
import type { Declaration } from '../metadata/declaration.js';
import type { StepSource } from '../plan/plan.js';
import type { Run } from '../run/run.js';
import { isNil } from '../support/blank.js';
import { andThen } from '../support/maybe-async.js';
import type { AttributeType } from '../types/attribute-type.js';
import { createStep, type StepCheck } from '../validators/step.js';

/** The declared type of an attribute, if its values hold records. */
export function recordsTypeOf(info: ClassInfo, attribute: string): AttributeType | undefined {
  const type = attributesOf(info).get(attribute)?.type;
  return type?.classes && type;
}

/** Visits the records in the value of an attribute of the current record. */
export const descendInto = (
  { visit }: Run,
  attribute: string,
  type: AttributeType,
  value: unknown,
  hasRules?: boolean,
) => descend(visit, type, value, visit.placeOf(attribute), visit.depth + 1, approachTo(visit, attribute, hasRules));

/**
 * Marks where a plan goes into an attribute's records. Of several marks the last one holds, so that
 * `@Associated` always gets to the records first, and its one error stands for theirs.
 */
export function descentMark(attribute: string): StepSource {
  const isMark = (other: Declaration) => other.kind === 'descent' && other.attributes![0] === attribute;
  const mark: StepSource = {
    kind: 'descent',
    attributes: [attribute],
    stepIn(info) {
      const type = recordsTypeOf(info, attribute);
      if (!type || info.declarations.filter(isMark).at(-1) !== mark) return undefined;
      // A class without declarations fails now, and not once some value happens to be of it.
      type.classes!.forEach(declaredClassInfo);
      const where = `${info.name}.${attribute}`;
      const { if: wanted, unless, on, exceptOn } = attributesOf(info).get(attribute)!;
      const options = { if: wanted, unless, on, exceptOn } as Conditions;
      const hasRules = conditionOf(options, info, where);
      const check: StepCheck = (value, record, run) =>
        andThen(isNil(value) || (hasRules?.(record, run) ?? true), (holds) =>
          andThen(descendInto(run, attribute, type, value, holds), () => {}),
        );
      return createStep('descent', attribute, where, { options, check });
    },
  };
  return mark;
}
