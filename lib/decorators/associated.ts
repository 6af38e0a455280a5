import { approachTo, probe, visit } from '../engine/nesting.js';
import { INVALID } from '../errors/failure.js';
import { isNil } from '../support/blank.js';
import { elementsOf } from '../support/collections.js';
import { andThen, inOrder } from '../support/maybe-async.js';
import { classOf, isInstance } from '../support/objects.js';
import { ruleFrom } from '../validators/define-rule.js';
import type { RuleDefinition } from '../validators/rule.js';
import { descendInto, descentMark, recordsTypeOf } from './descent.js';

const associated: RuleDefinition = {
  kind: 'associated',
  pure: false,
  check({ warning = false }, { attribute, info }) {
    const declared = recordsTypeOf(info, attribute);
    return (value, _record, run) => {
      if (isNil(value)) return undefined;
      const parent = run.visit;
      // An element of an @Each is not what the declared type describes.
      if (declared && !parent.element)
        return probe(parent, warning, () => descendInto(run, attribute, declared, value));
      const records = (elementsOf(value)?.values ?? [value]).filter((record) => !isNil(record));
      // Without a declared class, nothing says what a plain object should be.
      if (!records.every(isInstance)) return INVALID;
      const approach = approachTo(parent, attribute);
      const visitOne = (record: object) =>
        visit(parent, record, classOf(record), parent.placeOf(attribute), parent.depth + 1, approach);
      return probe(parent, warning, () =>
        inOrder(records.length, (index) => andThen(visitOne(records[index]!), () => !run.isStopped)),
      );
    };
  },
};

/**
 * Validates the record, or each record in a collection, and gives one `invalid` if any is bad. Nil passes.
 * Beside `@Nested` it takes the place of the detailed errors.
 */
export const Associated = ruleFrom(associated, (rule) => [rule, descentMark(rule.attribute!)]);
