import { BLANK } from '../errors/failure.js';
import type { ActiveRun } from '../validators/run.js';
import type { StepCheck } from '../validators/step.js';
import type { AttributeInfo } from './attribute-info.js';
import { Rejection, type Reading } from './reading.js';

const MISSING = new Rejection([BLANK], undefined);

/** After `parse`, the cast has settled the type already, and only a missing value is left to find. */
export function typeCheckOf(
  { type, required = false, nullable = !required }: AttributeInfo,
  parsed: boolean,
): StepCheck | undefined {
  const ifUndefined = required ? MISSING : undefined;
  const ifNull = nullable ? undefined : MISSING;
  const checkPresent = (value: unknown) => (value === undefined ? ifUndefined : value === null ? ifNull : undefined);
  if (parsed || !type) return required || !nullable ? checkPresent : undefined;

  const checkType = type.checker();
  const check = (value: unknown, _: object, run: ActiveRun) => {
    const checked = checkType(value, run.session as unknown as Reading, run.depth);
    return checked instanceof Rejection ? checked : checkPresent(value);
  };
  const { accepts } = type;
  return accepts ? (value, record, run) => (accepts(value) ? undefined : check(value, record, run)) : check;
}
