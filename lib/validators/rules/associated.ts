import { INVALID } from '../../errors/failure.js';
import type { Hop } from '../../messages/wording.js';
import { declaredClassInfo } from '../../metadata/class-info.js';
import { isNil } from '../../support/blank.js';
import { elementsOf } from '../../support/collections.js';
import { andThen, inOrder, type MaybePromise } from '../../support/maybe-async.js';
import { classOf, isObject, isPlainObject } from '../../support/objects.js';
import { defineRule } from '../define-rule.js';
import { typingOf, type Typing } from '../rule.js';
import type { ActiveRun } from '../run.js';

/** Visits the records in a value. */
export type Descent = (value: unknown, run: ActiveRun, trail: readonly Hop[]) => MaybePromise<unknown>;

interface NestedTyping extends Typing {
  readonly type: { descent?(): Descent } | undefined;
}

/**
 * Validates the record, or each record in a collection, and gives one `invalid` if any is bad. Nil passes.
 * Beside `@Nested` it takes the place of the detailed errors.
 */
export const Associated = defineRule({
  kind: 'associated',
  check(_, { attribute, info }) {
    const declared = typingOf<NestedTyping>(info.declarations, attribute)?.type?.descent?.();
    return (value, _record, run) => {
      const active = run as ActiveRun;
      if (isNil(value)) return undefined;
      const trail = [active.hopTo(attribute)];
      // An element of an @Each is not what the declared type describes.
      if (declared && !active.elementPath?.length) return active.probe(() => declared(value, active, trail));
      const records = (elementsOf(value)?.values ?? [value]).filter((record) => !isNil(record));
      // Without a declared class, nothing says what a plain object should be.
      if (!records.every(isInstance)) return INVALID;
      const visit = (index: number) =>
        active.visit(records[index]!, declaredClassInfo(classOf(records[index]!)), trail);
      return active.probe(() => inOrder(records.length, (index) => andThen(visit(index), () => !active.isStopped)));
    };
  },
});

const isInstance = (value: unknown): value is object => isObject(value) && !isPlainObject(value);
