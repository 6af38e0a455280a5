import { BLANK } from '../errors/failure.js';
import type { ClassInfo } from '../metadata/class-info.js';
import { Rejection } from '../run/notes.js';
import { createStep, type Step } from '../validators/step.js';
import { NULL, UNDEFINED, type Surely } from '../validators/surely.js';
import { attributesOf } from './attribute-info.js';

const MISSING = new Rejection([BLANK], undefined);

const GIVEN: Surely = { is: 'given' };

/** After `parse`, the cast has settled the type already, and only a missing value is left to find. */
export function typeStep(info: ClassInfo, name: string, parsed: boolean): Step | undefined {
  const { type: declared, required = false, nullable = !required } = attributesOf(info).get(name)!;
  const type = parsed ? undefined : declared;
  if (!type && !required && nullable) return undefined;
  const isMissing = (value: unknown) => (value === undefined ? required : value === null && !nullable);
  const scalar = type?.scalar;
  return createStep('type', name, info.name, {
    check(value, _, run) {
      const checked = type?.check(value, run, run.visit.depth);
      return checked instanceof Rejection ? checked : isMissing(value) ? MISSING : undefined;
    },
    surely: [type ? scalar?.surely : GIVEN, !required && UNDEFINED, nullable && NULL].filter((each) => !!each),
    passes: scalar && !scalar.surely ? scalar.accepts : undefined,
  });
}
