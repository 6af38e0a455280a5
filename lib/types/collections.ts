import type { Failure } from '../errors/failure.js';
import { NOT_A_LIST, NOT_AN_OBJECT, tooDeep, UNKNOWN_KEY, wrongType } from '../errors/input-failures.js';
import { elementPlace, moved } from '../messages/place.js';
import { Rejection } from '../run/notes.js';
import { isExhausted, leaveUnread, readingOf, reject, rejectionsIn, rejectUnlessNil } from '../run/reading.js';
import type { Run } from '../run/run.js';
import { elementsOf, type Elements, type Segment } from '../support/collections.js';
import { isArray, isMap, isPlainObject, isUnsafeKey } from '../support/objects.js';
import { EMPTY, type AttributeType, type TypeCheck } from './attribute-type.js';
import type { Mode } from './mode.js';

/** Casts or checks elements into `results`, from where those end. Gives their failures, or undefined if all were good. */
export function readElements(
  { values, keys }: Elements,
  typeAt: (index: number) => AttributeType,
  run: Run,
  read: (type: AttributeType, value: unknown) => unknown,
  results?: unknown[],
): Failure[] | undefined {
  const { maxValues, maxErrors } = run.settings;
  let failures: Failure[] | undefined;
  for (let index = results?.length ?? 0; index < values.length; index++) {
    if (++run.values > maxValues) return unfinished(run, failures);
    const rejections = rejectionsIn(run);
    const type = typeAt(index);
    let value = values[index] === EMPTY ? EMPTY : read(type, values[index]);
    // Unlike an attribute, an element has no rule to say whether nil may stand.
    if (value === undefined || (value === null && !type.takesNull))
      value = reject(run, wrongType(type.expected), value);
    if (value instanceof Rejection) {
      addFailures((failures ??= []), value, keys?.[index] ?? index);
      value = value.remains;
    }
    results?.push(value);
    if (rejectionsIn(run) > Math.max(maxErrors, rejections)) {
      readingOf(run).isCutShort = true;
      return unfinished(run, failures);
    }
  }
  return failures;
}

function unfinished(run: Run, failures: Failure[] = []): Failure[] {
  leaveUnread(run);
  return failures;
}

function addFailures(failures: Failure[], rejection: Rejection, key: Segment): void {
  const place = elementPlace(key);
  for (const failed of rejection.failures) failures.push({ ...failed, below: moved(failed.below, place) });
}

const checkOf =
  (element: AttributeType, isCollection: (value: unknown) => boolean, mismatch: Failure): TypeCheck =>
  (value, run, depth) => {
    if (!isCollection(value)) return rejectUnlessNil(run, mismatch, value);
    if (depth >= run.settings.maxDepth) return reject(run, tooDeep(run.settings), value);
    const failures = readElements(
      elementsOf(value)!,
      () => element,
      run,
      (_, each) => element.check(each, run, depth + 1),
    );
    return failures ? new Rejection(failures, value, value) : value;
  };

/** Casts the elements of a list that `results` does not have yet. */
export function castList(
  element: AttributeType,
  values: readonly unknown[],
  results: unknown[],
  run: Run,
  depth: number,
  mode: Mode,
): unknown {
  // As in a JSON merge patch a list is replaced, so its elements must be whole. One at the root is a list of patches.
  const inner = mode.partial && depth > 0 ? { ...mode, partial: false } : mode;
  const failures = readElements(
    { values },
    () => element,
    run,
    (_, each) => element.cast(each, run, depth + 1, inner),
    results,
  );
  if (failures) return new Rejection(failures, values, results);
  if (!results.includes(EMPTY)) return results;
  if (depth === 0) readingOf(run).rows = results;
  return results.filter((value) => value !== EMPTY);
}

export const listType = (element: AttributeType): AttributeType => ({
  name: 'list',
  expected: 'list',
  element,
  classes: element.classes,
  cast(input, run, depth, mode) {
    if (!isArray(input)) return rejectUnlessNil(run, NOT_A_LIST, input);
    if (depth >= run.settings.maxDepth) return reject(run, tooDeep(run.settings), input);
    return castList(element, input, [], run, depth, mode);
  },
  check: checkOf(element, isArray, NOT_A_LIST),
});

/** A plain object or a Map whose keys are free and whose values are of one type. */
export const keyedType = (name: 'record' | 'map', element: AttributeType): AttributeType => ({
  name,
  expected: 'object',
  element,
  classes: element.classes,
  cast(input, run, depth, mode) {
    if (!isPlainObject(input) && !(name === 'map' && isMap(input))) return rejectUnlessNil(run, NOT_AN_OBJECT, input);
    if (depth >= run.settings.maxDepth) return reject(run, tooDeep(run.settings), input);
    const all = elementsOf(input)!;
    const keys = all.keys!.filter((key) => !isUnsafeKey(key));
    const values = all.values.filter((_, index) => !isUnsafeKey(all.keys![index]));
    const results: unknown[] = [];
    const cast = (_: unknown, each: unknown) => element.cast(each, run, depth + 1, mode);
    let failures = readElements({ values, keys }, () => element, run, cast, results);
    if (mode.rejectsUnknown && !isExhausted(run)) {
      for (const key of all.keys!.filter(isUnsafeKey))
        addFailures((failures ??= []), reject(run, UNKNOWN_KEY, input), key);
    }
    const entries = results
      .map((value, index) => [keys[index]!, value] as const)
      .filter(([, value]) => value !== undefined && value !== EMPTY);
    const collection = name === 'map' ? new Map(entries) : Object.fromEntries(entries);
    return failures ? new Rejection(failures, input, collection) : collection;
  },
  check: checkOf(element, name === 'map' ? isMap : isPlainObject, NOT_AN_OBJECT),
});
