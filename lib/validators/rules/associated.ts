import { INVALID } from '../../errors/failure.js';
import { declaredClassInfo } from '../../metadata/class-info.js';
import { isNil } from '../../support/blank.js';
import { elementsOf } from '../../support/collections.js';
import { andThen, inOrder } from '../../support/maybe-async.js';
import { classOf, isInstance } from '../../support/objects.js';
import { ruleFrom } from '../define-rule.js';
import { descentMark, descentOf } from '../descent.js';
import { probe, visit } from '../nesting.js';
import type { RuleDefinition } from '../rule.js';
import type { ActiveRun } from '../run.js';
import { supervised } from '../supervised.js';

const associated: RuleDefinition = {
  kind: 'associated',
  check({ warning = false }, { attribute, info }) {
    const declared = descentOf(info, attribute);
    return (value, _record, given) => {
      if (isNil(value)) return undefined;
      const run = given as ActiveRun;
      const trail = run.plan.trails.get(attribute)!;
      // An element of an @Each is not what the declared type describes.
      if (declared && !run.atElement) return probe(run, warning, () => declared(value, run, trail));
      const records = (elementsOf(value)?.values ?? [value]).filter((record) => !isNil(record));
      // Without a declared class, nothing says what a plain object should be.
      if (!records.every(isInstance)) return INVALID;
      const visitAt = (index: number) =>
        visit(run, records[index]!, declaredClassInfo(classOf(records[index]!)), trail);
      return probe(run, warning, () =>
        inOrder(records.length, (index) => andThen(visitAt(index), () => !run.isStopped)),
      );
    };
  },
};

/**
 * Validates the record, or each record in a collection, and gives one `invalid` if any is bad. Nil passes.
 * Beside `@Nested` it takes the place of the detailed errors.
 */
export const Associated = ruleFrom(supervised(associated), (rule) => [rule, descentMark(rule.attribute!)]);
