import { tooDeep } from '../errors/input-failures.js';
import { elementPlace, type Place } from '../messages/place.js';
import { declaredClassInfo } from '../metadata/class-info.js';
import type { Plan } from '../plan/plan.js';
import { failAt, findingsOf } from '../run/filing.js';
import { Findings } from '../run/findings.js';
import { isExhausted, leaveUnread } from '../run/reading.js';
import type { Run } from '../run/run.js';
import { onlyWithin, Visit, type Approach, type Layout } from '../run/visit.js';
import { elementsOf } from '../support/collections.js';
import { andThen, inOrder, type MaybePromise } from '../support/maybe-async.js';
import { cached, classOf, isArray, isMap, isPlainObject, type AnyClass } from '../support/objects.js';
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

/** Visits the records in a value of the given type. `depth` is the value's own. */
export function descend(
  parent: Visit,
  type: AttributeType,
  value: unknown,
  place: Place | undefined,
  depth: number,
  approach: Approach,
): MaybePromise<unknown> {
  const { name, element } = type;
  if (!element) {
    const Class = classToCheck(type, value);
    return Class && visit(parent, value as object, Class, place, depth, approach);
  }
  if (!(name === 'list' ? isArray : name === 'map' ? isMap : isPlainObject)(value)) return undefined;
  const { values, keys } = elementsOf(value)!;
  // As in a JSON merge patch a list is replaced, so its elements must be whole. One at the root is a list of patches.
  const inner = approach.partial && name === 'list' && place ? { ...approach, partial: false } : approach;
  return inOrder(
    values.length,
    (index) =>
      !parent.run.isStopped &&
      descend(parent, element, values[index], elementPlace(keys?.[index] ?? index, place), depth + 1, inner),
  );
}

/** How much of the value of an attribute is asked for. */
export const approachTo = ({ approach }: Visit, attribute: string, hasRules = true): Approach => ({
  only: onlyWithin(approach.only, attribute),
  partial: approach.partial,
  checksTypesAlone: approach.checksTypesAlone || !hasRules,
});

/** Checks a nested record. A plain object is checked against `Declared`. */
export function visit(
  parent: Visit,
  record: object,
  Declared: AnyClass,
  place: Place | undefined,
  depth: number,
  approach: Approach,
): MaybePromise<void> {
  const { run } = parent;
  const { parsed } = parent.layout;
  const { only, partial, checksTypesAlone } = approach;
  const isInstance = record instanceof Declared;
  const checker = checkerOf(declaredClassInfo(isInstance ? classOf(record) : Declared), parsed);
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

  const standIn = isInstance ? undefined : standInFor(record, plan.info);
  const child = new Visit(run, plan, standIn?.record ?? record, depth, approach, parent, place);
  if (plan.isTracked) remember(run, plan, record, RUNNING);
  const fail = (error: unknown): never => {
    leave(child, plan, record, weakness);
    throw error;
  };
  const done = () => (standIn?.writeBack(), leave(child, plan, record, weakness));
  let pending;
  try {
    pending = checker.check(child);
  } catch (error) {
    fail(error);
  }
  return pending ? pending.then(done, fail) : done();
}

function leave(child: Visit, plan: Plan, record: object, weakness: number): void {
  const { run } = child;
  const parent = child.parent!;
  const { errors, warnings } = run.findings ?? NO_FINDINGS;
  const hasFailed = errors.length > child.firstError || child.phase === 'halted';
  // An untracked record may be checked again unnoticed, but only for as long as it has nothing to report.
  if (plan.isTracked || hasFailed || warnings.length > child.firstWarning)
    remember(run, plan, record, weakness | (hasFailed ? FAILED : 0));
  child.leave();
  if (parent.probe) errors.length = child.firstError;
  judge(parent, hasFailed);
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
