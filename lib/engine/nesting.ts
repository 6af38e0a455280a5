import { tooDeep } from '../errors/input-failures.js';
import { elementPlace, type Place } from '../messages/place.js';
import { classInfo, declaredClassInfo, type ClassInfo } from '../metadata/class-info.js';
import { failAt, findingsOf } from '../run/filing.js';
import { Findings } from '../run/findings.js';
import { isExhausted, leaveUnread } from '../run/reading.js';
import type { Run } from '../run/run.js';
import { onlyWithin, Visit, type Approach, type Layout } from '../run/visit.js';
import { elementsOf } from '../support/collections.js';
import { andThen, attempt, inOrder, type MaybePromise } from '../support/maybe-async.js';
import { cached, classOf, isArray, isMap, isPlainObject } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { classToCheck } from '../types/tags.js';
import { checkerOf } from './checker.js';
import { standInFor } from './stand-in.js';

// What a run remembers of a record that it has checked.
const RUNNING = 1;
const FAILED = 2;
/** These checks were weaker than a full one, and so spare no stronger one. */
const IN_PART = 4;
const AS_PATCH = 8;
const AS_ADVICE = 16;

/** Visits the records in a value of the given type. */
export function descend(
  parent: Visit,
  type: AttributeType,
  value: unknown,
  place: Place | undefined,
  approach: Approach,
): MaybePromise<unknown> {
  const { name, element } = type;
  const depth = approach.depth + 1;
  if (!element) {
    const Class = classToCheck(type, value);
    return Class && visit(parent, value as object, declaredClassInfo(Class), place, { ...approach, depth });
  }
  if (!(name === 'list' ? isArray : name === 'map' ? isMap : isPlainObject)(value)) return undefined;
  const { values, keys } = elementsOf(value)!;
  // As in a JSON merge patch a list is replaced, so its elements must be whole. One at the root is a list of patches.
  const inner = { ...approach, depth, partial: approach.partial && (name !== 'list' || !place) };
  return inOrder(
    values.length,
    (index) =>
      !parent.run.isStopped &&
      descend(parent, element, values[index], elementPlace(keys?.[index] ?? index, place), inner),
  );
}

/** How the value of an attribute is reached from its record. */
export const approachTo = (
  { depth, only, partial, checksTypesAlone }: Visit,
  attribute: string,
  hasRules = true,
): Approach => ({
  checksTypesAlone: checksTypesAlone || !hasRules,
  depth,
  only: onlyWithin(only, attribute),
  partial,
});

/** Checks a nested record. A plain object is checked against `declared`. */
export function visit(
  parent: Visit,
  record: object,
  declared: ClassInfo,
  place: Place | undefined,
  { depth, only, partial, checksTypesAlone }: Approach,
): MaybePromise<void> {
  const { run } = parent;
  const { parsed } = parent.layout;
  const isInstance = record instanceof declared.Class;
  const checker = checkerOf(isInstance ? classInfo(classOf(record)) : declared, parsed);
  const { plan } = checker;
  // The root is remembered only here, once it turns out to lead somewhere.
  if (plan.isTracked && !parent.parent) remember(run, parent.layout, parent.record, RUNNING);
  const weakness =
    (only || checksTypesAlone ? IN_PART : 0) | (partial ? AS_PATCH : 0) | (isAdvice(parent) ? AS_ADVICE : 0);
  const earlier = run.visited?.get(plan)?.get(record);
  if (earlier === RUNNING) return undefined;
  if (earlier !== undefined && covers(earlier, weakness)) return judge(parent, (earlier & FAILED) !== 0);
  // `parse` has counted what it read, and the elements of a collection are counted with its type.
  if (!parsed && depth === parent.depth + 1) run.values++;
  if (!parsed && isExhausted(run)) return void leaveUnread(run);
  if (depth > run.settings.maxDepth) return failAt(parent, tooDeep(run.settings), place);

  const standIn = isInstance ? undefined : standInFor(record, declared);
  const child = new Visit(run, plan, standIn?.record ?? record, depth, only, partial, parent, place, checksTypesAlone);
  if (plan.isTracked) remember(run, plan, record, RUNNING);
  const leave = () => {
    const { errors, warnings } = run.findings ?? NO_FINDINGS;
    const hasFailed = errors.length > child.firstError || child.phase === 'halted';
    // An untracked record may be checked again unnoticed, but only for as long as it has nothing to report.
    if (plan.isTracked || hasFailed || warnings.length > child.firstWarning)
      remember(run, plan, record, weakness | (hasFailed ? FAILED : 0));
    child.leave();
    if (parent.probe) errors.length = child.firstError;
    judge(parent, hasFailed);
  };
  const checking = attempt(
    () => checker.check(child),
    (error) => {
      leave();
      throw error;
    },
  );
  return andThen(checking, () => (standIn?.writeBack(), leave()));
}

const NO_FINDINGS = new Findings();

/** Whether a check that was made was at least as strict as the one that is due. */
const covers = (earlier: number, due: number): boolean =>
  (earlier & IN_PART) === 0 && (earlier & (AS_PATCH | AS_ADVICE) & ~due) === 0;

/** A rule that only warns is asking. */
const isAdvice = (visit: Visit | undefined): boolean => !!visit && (!!visit.probe?.onlyWarns || isAdvice(visit.parent));

function remember(run: Run, layout: Layout, record: object, state: number): void {
  cached((run.visited ??= new Map()), layout, () => new Map<object, number>()).set(record, state);
}

function judge({ probe }: Visit, hasFailed: boolean): void {
  if (probe && hasFailed) probe.isValid = false;
}

/** Tells whether the records that `visitAll` visits are valid, and keeps their errors to itself. */
export function probe(parent: Visit, onlyWarns: boolean, visitAll: () => MaybePromise<unknown>): MaybePromise<boolean> {
  const { run } = parent;
  const { isHalted } = run;
  const findings = findingsOf(run);
  const { errorCount } = findings;
  const state = (parent.probe = { isValid: true, onlyWarns });
  return andThen(visitAll(), () => {
    const isValid = state.isValid && !run.isStopped && run.isHalted === isHalted;
    parent.probe = undefined;
    // Errors that nobody will see must not use up the run's allowance.
    findings.errorCount = errorCount;
    run.isHalted = isHalted;
    run.isStopped = false;
    return isValid;
  });
}
