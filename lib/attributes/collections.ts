import { type Failure } from '../errors/failure.js';
import { giveUp, NOT_AN_OBJECT, tooDeep, UNKNOWN_KEY, wrongType } from '../errors/input-failures.js';
import { elementHop } from '../errors/trail.js';
import { declaredClassInfo } from '../metadata/class-info.js';
import { isNil } from '../support/blank.js';
import { elementsOf, type Elements, type Segment } from '../support/collections.js';
import { inOrder } from '../support/maybe-async.js';
import { isArray, isMap, isPlainObject, isUnsafeKey, type AnyClass } from '../support/objects.js';
import type { Descent } from '../validators/descent.js';
import { listDescent } from '../validators/nesting.js';
import type { AttributeType } from './attribute-type.js';
import { listFromForm } from './form-keys.js';
import { recordTest } from './nested-types.js';
import {
  isEmptyText,
  isExhausted,
  reject,
  rejectIfSent,
  Rejection,
  rejectUnlessNil,
  type Cast,
  type Reading,
} from './reading.js';

const NOT_A_LIST = wrongType('list');

/** Beyond this length an array is grown as its elements prove good, and not allocated on the input's word. */
const MAX_PREALLOCATED = 1024;

/** Casts the elements into `results`, leaving holes. Gives their failures, or undefined if all were good. */
function castElements(
  values: readonly unknown[],
  keys: readonly Segment[] | undefined,
  cast: Cast,
  type: AttributeType,
  reading: Reading,
  depth: number,
  results?: unknown[],
): Failure[] | undefined {
  const { maxValues, maxErrors } = reading.settings;
  let failures: Failure[] | undefined;
  for (let index = 0; index < values.length; index++) {
    if (++reading.values > maxValues) return unfinished(reading, failures);
    const rejections = reading.rejections;
    let value = cast(values[index], reading, depth);
    if (isNil(value) || value instanceof Rejection) {
      const rejection = elementRejection(value, values[index], type, reading);
      if (rejection) failures = collect(failures ?? [], rejection, keys?.[index] ?? index);
      value = rejection?.remains;
    }
    if (results) results[index] = value;
    if (reading.rejections > maxErrors && reading.rejections > rejections) {
      reading.isCutShort = true;
      return unfinished(reading, failures);
    }
  }
  return failures;
}

function unfinished(reading: Reading, failures: Failure[] = []): Failure[] {
  giveUp(reading);
  return failures;
}

/** A nil element is an error. An empty one in a form is not: it is how a form sends an empty list. */
const elementRejection = (
  value: unknown,
  input: unknown,
  type: AttributeType,
  reading: Reading,
): Rejection | undefined =>
  value instanceof Rejection
    ? value
    : isNil(input) || value === null
      ? reject(reading, wrongType(type.expected), input)
      : undefined;

function collect(failures: Failure[], rejection: Rejection, key: Segment): Failure[] {
  for (const failed of rejection.failures)
    failures.push({ ...failed, below: [elementHop(key), ...(failed.below ?? [])] });
  return failures;
}

function checker(element: AttributeType, isCollection: (value: unknown) => boolean, mismatch: Failure): Cast {
  const check = element.checker();
  return (value, reading, depth) => {
    if (!isCollection(value)) return rejectUnlessNil(reading, mismatch, value);
    if (depth >= reading.settings.maxDepth) return reject(reading, tooDeep(reading.settings), value);
    const failures = isArray(value)
      ? castElements(value, undefined, check, element, reading, depth + 1)
      : checkKeyed(elementsOf(value)!, reading, depth);
    return failures ? new Rejection(failures, value, value) : value;
  };

  function checkKeyed({ values, keys }: Elements, reading: Reading, depth: number) {
    return castElements(values, keys, check, element, reading, depth + 1);
  }
}

function listChecker(element: AttributeType): Cast {
  const { accepts } = element;
  const check = checker(element, isArray, NOT_A_LIST);
  if (!accepts) return check;
  return (value, reading, depth) => {
    const { maxDepth, maxValues } = reading.settings;
    if (!isArray(value) || depth >= maxDepth || reading.values + value.length > maxValues)
      return check(value, reading, depth);
    for (let index = 0; index < value.length; index++) if (!accepts(value[index])) return check(value, reading, depth);
    reading.values += value.length;
    return value;
  };
}

function descent(element: AttributeType, isCollection: (value: unknown) => boolean): Descent {
  const descend = element.descent!();
  return (value, run, trail) => {
    if (!isCollection(value)) return undefined;
    const { values, keys } = elementsOf(value)!;
    return inOrder(
      values.length,
      (index) => !run.isStopped && descend(values[index], run, [...trail, elementHop(keys?.[index] ?? index)]),
    );
  };
}

const recordsDescent = (Class: AnyClass) => listDescent(declaredClassInfo(Class), recordTest(Class));

export function listType(element: AttributeType): AttributeType {
  const caster = (): Cast => {
    const cast = element.caster();
    return (input, reading, depth) => {
      const { coercion, maxDepth } = reading.settings;
      const list = coercion && !isNil(input) && !isEmptyText(input) ? listFromForm(input) : input;
      if (!isArray(list)) return rejectIfSent(reading, NOT_A_LIST, input);
      if (depth >= maxDepth) return rejectIfSent(reading, tooDeep(reading.settings), input);
      const results: unknown[] = list.length <= MAX_PREALLOCATED ? new Array(list.length) : [];
      const failures = castElements(list, undefined, cast, element, reading, depth + 1, results);
      if (failures) return new Rejection(failures, input, results);
      return coercion ? results.filter((value) => value !== undefined) : results;
    };
  };
  return {
    name: 'list',
    expected: 'list',
    element,
    classes: element.classes,
    caster,
    checker: () => listChecker(element),
    descent:
      element.descent &&
      (() => (element.name === 'nested' ? recordsDescent(element.classes![0]!) : descent(element, isArray))),
  };
}

/** A plain object or a Map whose keys are free and whose values are of one type. */
export function keyedType(name: 'record' | 'map', element: AttributeType): AttributeType {
  const isCollection = name === 'map' ? isMap : isPlainObject;
  const caster = (): Cast => {
    const cast = element.caster();
    return (input, reading, depth) => {
      if (!isPlainObject(input) && !(name === 'map' && isMap(input)))
        return rejectIfSent(reading, NOT_AN_OBJECT, input);
      if (depth >= reading.settings.maxDepth) return rejectIfSent(reading, tooDeep(reading.settings), input);
      const all = elementsOf(input)!;
      const keys = all.keys!.filter((key) => !isUnsafeKey(key));
      const results: unknown[] = [];
      let failures = castElements(
        all.values.filter((_, index) => !isUnsafeKey(all.keys![index])),
        keys,
        cast,
        element,
        reading,
        depth + 1,
        results,
      );
      if (reading.settings.unknown === 'reject' && !isExhausted(reading)) {
        for (const key of all.keys!.filter(isUnsafeKey))
          failures = collect(failures ?? [], reject(reading, UNKNOWN_KEY, input), key);
      }
      const entries = results.flatMap((value, index) => (value === undefined ? [] : [[keys[index]!, value] as const]));
      const collection = name === 'map' ? new Map(entries) : Object.fromEntries(entries);
      return failures ? new Rejection(failures, input, collection) : collection;
    };
  };
  return {
    name,
    expected: 'object',
    element,
    classes: element.classes,
    caster,
    checker: () => checker(element, isCollection, NOT_AN_OBJECT),
    descent: element.descent && (() => descent(element, isCollection)),
  };
}
