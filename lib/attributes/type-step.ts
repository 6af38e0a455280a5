import { conditionOf } from '../callbacks/conditions.js';
import { BLANK } from '../errors/failure.js';
import type { ClassInfo } from '../metadata/class-info.js';
import { dtoOf } from '../metadata/dto.js';
import { Rejection } from '../run/notes.js';
import { andThen } from '../support/maybe-async.js';
import { toList } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { createStep, type Step, type StepCheck } from '../validators/step.js';
import { NULL, UNDEFINED, type Surely } from '../validators/surely.js';
import { attributesOf, type AttributeInfo } from './attribute-info.js';
import { knownType } from './input-type.js';

const MISSING = new Rejection([BLANK], undefined);

const GIVEN: Surely = { is: 'given' };

const surelyMissing = (required: boolean, nullable: boolean): Surely[] =>
  [!required && UNDEFINED, nullable && NULL].filter((each) => !!each);

/** The steps for an attribute's type. After `parse` the cast has settled that, and only a missing value is left to find. */
export function typeStepsOf(info: ClassInfo, name: string, parsed: boolean): Step[] {
  const attribute = attributesOf(info).get(name)!;
  const { required = false, nullable = !required, message } = attribute;
  const type = parsed ? undefined : typeToCheck(info, attribute);
  const where = `${info.name}.${name}`;
  const applies = conditionOf(attribute, info, where);
  const checkPresence: StepCheck = (value, record, run) => {
    if (value === undefined ? !required : value !== null || nullable) return undefined;
    // Where it was asked for in its own right, refusing null is a part of the type, which nothing skips.
    if (value === null && attribute.nullable === false) return MISSING;
    if (run.visit.approach.checksTypesAlone) return undefined;
    return applies ? andThen(applies(record, run), (holds) => (holds ? MISSING : undefined)) : MISSING;
  };
  const presence = (required || !nullable) && {
    check: checkPresence,
    surely: [GIVEN, ...surelyMissing(required, nullable)],
  };
  const typeStep = (parts: Partial<Step> | false) =>
    createStep('type', name, where, { ...parts, options: { message } });
  // The message is for a wrong type alone, so a missing value then takes a step of its own.
  const isApart = presence && message !== undefined;
  const apart = isApart ? [createStep('rule', name, where, presence)] : [];
  if (!type) return [typeStep(!isApart && presence), ...apart];

  const { scalar } = type;
  const check: StepCheck = (value, record, run) => {
    if (scalar?.accepts(value)) return undefined;
    const checked = type.check(value, run, run.visit.depth);
    return checked instanceof Rejection ? checked : isApart ? undefined : checkPresence(value, record, run);
  };
  const surely = [...toList(scalar?.surely), ...surelyMissing(required, nullable)];
  return [typeStep({ check, surely, passes: scalar?.surely ? undefined : scalar?.accepts }), ...apart];
}

/** `validate` goes by what the compiler recorded only in a `@Dto` class. */
const typeToCheck = (info: ClassInfo, attribute: AttributeInfo): AttributeType | undefined =>
  dtoOf(info) ? knownType(info, attribute) : attribute.type;
