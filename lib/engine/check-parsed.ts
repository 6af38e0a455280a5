import { settleIfSure } from '../compiler/index.js';
import { runnerOf } from '../callbacks/runner.js';
import { classInfo } from '../metadata/class-info.js';
import { failInput, halt } from '../run/filing.js';
import { Rejection } from '../run/notes.js';
import { isExhausted, leaveUnread, readingOf } from '../run/reading.js';
import type { Run } from '../run/run.js';
import { Visit } from '../run/visit.js';
import { andThen, inOrder, type MaybePromise } from '../support/maybe-async.js';
import { classOf, NONE } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import type { Checker } from './checker.js';
import { conclude } from './conclude.js';
import { descend } from './nesting.js';
import { prune } from './prune.js';
import { passed, type Result } from './result.js';

/** Checks what `parse` has read, which may be a Rejection. `checker` is that of the type's first class. */
export function checkParsed(
  type: AttributeType,
  checker: Checker,
  read: unknown,
  run: Run,
): MaybePromise<Result<unknown>> {
  const { settings } = run;
  if (isExhausted(run)) leaveUnread(run);
  if (settleIfSure(read, run, prune)) return passed(read, settings);
  const isRecord = type.name === 'nested' && !(read instanceof Rejection);
  const root = new Visit(run, checker.plan, isRecord ? (read as object) : {}, isRecord ? 1 : 0, settings);
  // Under `only`, the reading notes what is to be pruned.
  if (settings.only) readingOf(run);
  if (isRecord && !run.reading) return conclude(root, read, checker);
  return conclude(root, read instanceof Rejection ? undefined : read, new RootCheck(type, isRecord && checker, read));
}

/** All that may have to happen at the root of the input. */
class RootCheck {
  constructor(
    private readonly type: AttributeType,
    private readonly checker: Checker | false,
    private readonly read: unknown,
  ) {}

  check(root: Visit): MaybePromise<unknown> {
    // Pruning is left to the very end, so that rules and callbacks never meet a record without its defaults.
    const pruneAll = () => root.run.reading?.notes.forEach(prune);
    return andThen(initialize(root), (isReady) => isReady && andThen(this.checkValue(root), pruneAll));
  }

  private checkValue(root: Visit): MaybePromise<unknown> {
    const { type, checker, read } = this;
    if (checker) return checker.check(root);
    if (read instanceof Rejection) for (const failed of read.failures) failInput(root, failed);
    const value = read instanceof Rejection ? read.remains : (root.run.reading?.rows ?? read);
    return descend(root, type, value, undefined, 1, root.approach);
  }
}

/** Runs the after-initialize callbacks, and tells whether none of them halted. */
function initialize(root: Visit): MaybePromise<boolean> {
  const { run } = root;
  const records = run.reading?.uninitialized ?? NONE;
  return inOrder(records.length, (index) => {
    const record = records[index]!;
    const info = classInfo(classOf(record));
    const outcome = runnerOf(info)?.initializerOf(info)?.(record, run) ?? true;
    return andThen(outcome, (result) => result === true || (halt(root, result.reason), false));
  });
}
