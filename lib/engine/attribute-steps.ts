import type { AttributeInfo } from '../attributes/attribute-info.js';
import { Rejection } from '../attributes/reading.js';
import { BLANK } from '../errors/failure.js';
import type { Hop } from '../messages/wording.js';
import type { ClassInfo } from '../metadata/class-info.js';
import { isThenable } from '../support/maybe-async.js';
import { createStep, LOOK_AGAIN, lookAgainIfStopped, type Step, type StepCheck } from '../validators/step.js';
import type { Frame } from './frame.js';

const MISSING = /* @__PURE__ */ new Rejection([BLANK], undefined);

/** After `parse`, the cast has settled the type already; the step only reports what it rejected. */
export function typeStep(
  info: ClassInfo,
  { name, type, required = false, nullable = !required }: AttributeInfo,
  parsed: boolean,
): Step {
  const ifUndefined = required ? MISSING : undefined;
  const ifNull = nullable ? undefined : MISSING;
  const checkPresent: StepCheck = (value) => (value === undefined ? ifUndefined : value === null ? ifNull : undefined);
  const checkValue = parsed ? undefined : type?.checker();
  const checkOther = (value: unknown, run: Frame) => {
    const checked = checkValue!(value, run.session, run.depth);
    return checked instanceof Rejection ? checked : checkPresent(value, run.record, run);
  };
  const accepts = type?.accepts;
  const checkType: StepCheck = accepts
    ? (value, _, run) => (accepts(value) ? undefined : checkOther(value, run as Frame))
    : (value, _, run) => checkOther(value, run as Frame);
  return createStep('type', name, `${info.name}.${name}`, {
    check: checkValue ? checkType : required || !nullable ? checkPresent : undefined,
  });
}

export function descentStep(info: ClassInfo, { name, type }: AttributeInfo, trail: readonly Hop[]): Step {
  const descend = type!.descent!();
  const check: StepCheck = (value, _, run) => {
    const visiting = descend(value, run, trail);
    return isThenable(visiting) ? visiting.then(() => LOOK_AGAIN) : lookAgainIfStopped(run);
  };
  return createStep('descent', name, `${info.name}.${name}`, { check });
}
