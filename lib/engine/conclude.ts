import { Abort } from '../callbacks/abort.js';
import { findingsOf, halt } from '../run/filing.js';
import type { Visit } from '../run/visit.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { passed, resultOf, type Result } from './result.js';

/** Runs a check on the root of a run, and gives the result once it has finished. */
export function conclude<Value>(
  root: Visit,
  value: Value,
  checker: { check(root: Visit): MaybePromise<unknown> },
): MaybePromise<Result<Value>> {
  try {
    const pending = checker.check(root);
    if (pending instanceof Promise) return concludeLater(root, value, pending);
  } catch (error) {
    haltOrThrow(root, error);
  }
  return finish(root, value);
}

const concludeLater = <Value>(root: Visit, value: Value, pending: Promise<unknown>) =>
  pending.then(
    () => finish(root, value),
    (error) => (haltOrThrow(root, error), finish(root, value)),
  );

function haltOrThrow(root: Visit, error: unknown): void {
  if (error instanceof Abort) return halt(root, error.reason);
  end(root);
  throw error;
}

function end(root: Visit): void {
  root.leave();
  root.run.atEnd?.forEach((callback) => callback());
}

function finish<Value>(root: Visit, value: Value): Result<Value> {
  const { run } = root;
  end(root);
  const isUneventful = run.findings === undefined && run.reading === undefined && run.atEnd === undefined;
  return isUneventful && !run.isHalted ? passed(value, run.settings) : sumUp(root, value);
}

function sumUp<Value>(root: Visit, value: Value): Result<Value> {
  const { run } = root;
  run.reading?.reportUnread(root);
  const { settings } = run;
  const findings = findingsOf(run);
  if (findings.warningCount > settings.maxErrors) root.warnings.truncated = true;
  if (findings.errorCount > settings.maxErrors) root.errors.truncated = true;
  return resultOf(root, value, findings.errors.length === 0 && !run.isHalted && !run.isStopped);
}
