import type { Hop } from '../messages/wording.js';
import type { ClassInfo } from '../metadata/class-info.js';
import type { Declaration } from '../metadata/declaration.js';
import { isThenable, type MaybePromise } from '../support/maybe-async.js';
import { typingOf } from './rule.js';
import type { ActiveRun } from './run.js';
import { createStep, LOOK_AGAIN, lookAgainIfStopped, type StepCheck, type StepSource } from './step.js';

/** Visits the records in a value. */
export type Descent = (value: unknown, run: ActiveRun, trail: readonly Hop[]) => MaybePromise<unknown>;

export const descentOf = (info: ClassInfo, attribute: string): Descent | undefined =>
  typingOf(info.declarations, attribute)?.type?.descent?.();

/**
 * Marks where a plan goes into an attribute's records. Of several marks the last one holds, so that
 * `@Associated` always gets to the records first, and its one error stands for theirs.
 */
export function descentMark(attribute: string): Declaration {
  const isMark = (other: Declaration) => other.kind === 'descent' && other.attributes![0] === attribute;
  const mark: StepSource = {
    kind: 'descent',
    attributes: [attribute],
    leadsOn: true,
    stepIn({ info, trails }) {
      const descend = info.declarations.filter(isMark).at(-1) === mark ? descentOf(info, attribute) : undefined;
      return (
        descend &&
        createStep('descent', attribute, `${info.name}.${attribute}`, {
          check: descentCheck(descend, trails.get(attribute)!),
        })
      );
    },
  };
  return mark;
}

const descentCheck =
  (descend: Descent, trail: readonly Hop[]): StepCheck =>
  (value, _, run) => {
    const visiting = descend(value, run, trail);
    return isThenable(visiting) ? visiting.then(() => LOOK_AGAIN) : lookAgainIfStopped(run);
  };
