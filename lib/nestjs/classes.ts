import { attributesOf } from '../attributes/attribute-info.js';
import { toNestedType } from '../engine/nested-types.js';
import { classInfo } from '../metadata/class-info.js';
import { dtoOptionsOf } from '../metadata/dto.js';
import { isClass, type AnyClass } from '../support/objects.js';
import { closureOf } from './reflection.js';

export const isDto = (Class: AnyClass): boolean => unlessMisdeclared(() => dtoOptionsOf(Class)) !== undefined;

/** Declarations that contradict each other count too. */
export const isDeclared = (Class: unknown): Class is AnyClass =>
  isClass(Class) && (unlessMisdeclared(() => classInfo(Class).isDeclared) ?? true);

/** The classes in what `parse` takes: one, or those of a list or union. */
export const classesIn = (spec: unknown): readonly AnyClass[] => toNestedType(spec, 'parse').classes ?? [];

/** Undefined where a mistake in a class stopped the work. The start-up audit meets the same mistake, and reports it. */
export function unlessMisdeclared<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const nestedIn = (Class: AnyClass): AnyClass[] =>
  unlessMisdeclared(() => [...attributesOf(classInfo(Class)).values()].flatMap(({ type }) => type?.classes ?? [])) ??
  [];

export const withNested = (roots: Iterable<AnyClass>): AnyClass[] => closureOf(roots, nestedIn);
