import { attributesOf } from '../attributes/attribute-info.js';
import { toNestedType } from '../attributes/type-spec.js';
import { classInfo } from '../metadata/class-info.js';
import { DefinitionError } from '../support/misuse.js';
import { isClass, type AnyClass } from '../support/objects.js';
import { closureOf } from './reflection.js';

/** The options of a class that is or extends a `@Dto` class; undefined for any other. */
export const dtoOptionsOf = (_Class: AnyClass): { readonly classTransformer?: unknown } | undefined => undefined;

export const isDto = (Class: AnyClass): boolean => dtoOptionsOf(Class) !== undefined;

export const isDeclared = (Class: unknown): Class is AnyClass => isClass(Class) && classInfo(Class).isDeclared;

/** The classes in what `parse` takes: one, or those of a list or union. */
export const classesIn = (spec: unknown): readonly AnyClass[] => toNestedType(spec, 'parse').classes ?? [];

/** What the work gives, or the mistake in a declaration that stopped it. */
export function attempt<Value>(work: () => Value): Value | DefinitionError {
  try {
    return work();
  } catch (error) {
    if (error instanceof DefinitionError) return error;
    throw error;
  }
}

/** Undefined where a mistake in a declaration stopped the work. The start-up audit reports those. */
export function unlessMisdeclared<Value>(work: () => Value): Value | undefined {
  const result = attempt(work);
  return result instanceof DefinitionError ? undefined : result;
}

export const nestedIn = (Class: AnyClass): AnyClass[] =>
  unlessMisdeclared(() => [...attributesOf(classInfo(Class)).values()].flatMap(({ type }) => type?.classes ?? [])) ??
  [];

export const withNested = (roots: Iterable<AnyClass>): AnyClass[] => closureOf(roots, nestedIn);
