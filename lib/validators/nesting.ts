import type { Errors } from '../errors/errors.js';
import { giveUp, tooDeep } from '../errors/input-failures.js';
import { ModelError } from '../errors/model-error.js';
import { elementHop } from '../errors/trail.js';
import type { Hop } from '../messages/wording.js';
import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import { andThen, inOrder, type MaybePromise } from '../support/maybe-async.js';
import { cached, classOf, isArray } from '../support/objects.js';
import type { Descent } from './descent.js';
import type { ActiveRun, RecordPlan } from './run.js';
import { standInFor } from './stand-in.js';

/** The sessions in which a rule that only warns is asking, and the checks made for it: they spare no later check. */
const advisory = new WeakSet<object>();

/** Checks a nested record, and takes over its errors. A plain object is checked against `declared`. */
export function visit(
  parent: ActiveRun,
  record: object,
  declared: ClassInfo,
  trail: readonly Hop[],
): MaybePromise<void> {
  const { session } = parent;
  const { parsed } = parent.plan;
  const isInstance = record instanceof declared.Class;
  const plan = parent.plan.planFor(isInstance ? classInfo(classOf(record)) : declared);
  // The root is remembered only here, once it turns out to lead somewhere.
  if (plan.isTracked && parent.depth === 1) remember(parent, parent.record);
  // As in a JSON merge patch, an object is patched but a list is replaced, so its elements must be whole.
  const partial = parent.partial && !trail.some(({ key }, index) => index > 0 && typeof key === 'number');
  const only = onlyWithin(parent.only, trail[0]?.attribute);
  const earlier = session.visited?.get(plan)?.get(record);
  if (earlier?.phase === 'running') return undefined;
  if (earlier && covers(earlier, partial)) return judge(parent, earlier);
  // `parse` has counted what it read, and the elements of a collection are counted with its type.
  if (!parsed && trail.length === 1) session.values++;
  if (!parsed && session.values > session.settings.maxValues) return giveUp(session);
  const depth = parent.depth + trail.length;
  if (depth > session.settings.maxDepth) return parent.fail(tooDeep(session.settings), trail);

  const standIn = isInstance ? undefined : standInFor(record, declared);
  const child = parent.nested(plan, standIn?.record ?? record, depth, only, partial);
  if (plan.isTracked) remember(child, record);
  return andThen(child.check(), () => {
    standIn?.writeBack();
    adopt(parent, child, record, trail);
  });
}

/** Whether a check that was made was at least as strict as the one that is due. */
const covers = (earlier: ActiveRun, partial: boolean): boolean =>
  !earlier.only && (partial || !earlier.partial) && (advisory.has(earlier.session) || !advisory.has(earlier));

/** `visit` for the elements of a list that `accepts` lets through. Each descent serves one plan. */
export function listDescent(declared: ClassInfo, accepts: (element: unknown) => boolean): Descent {
  let plan: RecordPlan | undefined;

  const visitFrom = (from: number, records: readonly unknown[], parent: ActiveRun, trail: readonly Hop[]) => {
    const visitAt = (index: number) =>
      accepts(records[index])
        ? visit(parent, records[index] as object, declared, [...trail, elementHop(index)])
        : undefined;
    return inOrder(records.length, (index) => !parent.isStopped && visitAt(index), from);
  };

  const finish = (
    index: number,
    child: ActiveRun,
    pending: MaybePromise<void>,
    ...[records, parent, trail]: [readonly unknown[], ActiveRun, readonly Hop[]]
  ) =>
    andThen(pending, () => {
      adopt(parent, child, child.record, [...trail, elementHop(index)]);
      return visitFrom(index + 1, records, parent, trail);
    });

  return (records, parent, trail) => {
    if (!isArray(records)) return undefined;
    plan ??= parent.plan.planFor(declared);
    const depth = parent.depth + trail.length + 1;
    if (!isRoutine(parent, plan, depth)) return visitFrom(0, records, parent, trail);
    const check = plan.recordCheck(parent.session.settings.compile);
    // One frame serves every element, until one has something to report.
    const child = parent.nested(plan, records, depth, undefined, false);
    for (let index = 0; index < records.length; index++) {
      const pending = check((child.record = records[index] as object), child);
      if (pending === false) return visitFrom(index, records, parent, trail);
      if (pending !== undefined || child.ownErrors !== undefined || child.ownWarnings !== undefined)
        return finish(index, child, pending, records, parent, trail);
    }
    return undefined;
  };
}

/** Nothing needs to be known of the elements but that they pass. */
function isRoutine({ session }: ActiveRun, plan: RecordPlan, depth: number): boolean {
  const { settings } = session;
  const isWithinLimits = depth <= settings.maxDepth && session.values <= settings.maxValues;
  return (
    !session.isStopped &&
    plan.isBare &&
    !plan.isTracked &&
    settings.checksPlainly &&
    isWithinLimits &&
    session.notes === undefined &&
    session.visited?.has(plan) !== true
  );
}

function remember(frame: ActiveRun, record: object): void {
  if (frame.depth > 1 && advisory.has(frame.session)) advisory.add(frame);
  cached((frame.session.visited ??= new Map()), frame.plan, () => new Map()).set(record, frame);
}

function adopt(parent: ActiveRun, child: ActiveRun, record: object, trail: readonly Hop[]): void {
  if (child.phase === 'running') child.phase = 'done';
  const { ownErrors, ownWarnings } = child;
  // An untracked record may be checked again unnoticed, but only for as long as it has nothing to report.
  if (ownErrors?.size || ownWarnings?.size) remember(child, record);
  judge(parent, child);
  if (ownErrors?.size && !parent.probing) move(ownErrors, parent.errors, trail);
  if (ownWarnings?.size) move(ownWarnings, parent.warnings, trail);
}

function judge({ probing }: ActiveRun, child: ActiveRun): void {
  if (probing && (child.ownErrors?.size || child.phase === 'halted')) probing.isValid = false;
}

function move(from: Errors, to: Errors, trail: readonly Hop[]): void {
  for (const error of from) {
    const draft = ModelError.draftOf(error);
    to.push(new ModelError({ ...draft, trail: [...trail, ...draft.trail] }));
  }
}

/** Tells whether the records that `visitAll` visits are valid, and keeps their errors to itself. */
export function probe(
  frame: ActiveRun,
  onlyWarns: boolean,
  visitAll: () => MaybePromise<unknown>,
): MaybePromise<boolean> {
  const { session } = frame;
  const { errorCount, isHalted } = session;
  const startsAdvice = onlyWarns && !advisory.has(session);
  if (startsAdvice) advisory.add(session);
  const probing = (frame.probing = { isValid: true });
  return andThen(visitAll(), () => {
    const isValid = probing.isValid && !session.isStopped && session.isHalted === isHalted;
    frame.probing = undefined;
    if (startsAdvice) advisory.delete(session);
    // Errors that nobody will see must not use up the run's allowance.
    Object.assign(session, { errorCount, isHalted, isStopped: false });
    return isValid;
  });
}

/** What is left of `only` inside one attribute. Undefined means all of it. */
export function onlyWithin(
  only: readonly string[] | undefined,
  attribute: string | undefined,
): readonly string[] | undefined {
  if (attribute === undefined) return only;
  if (!only || only.includes(attribute)) return undefined;
  return only.filter((path) => path.startsWith(`${attribute}.`)).map((path) => path.slice(attribute.length + 1));
}
