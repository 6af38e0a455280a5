import type { ClassInfo } from '../metadata/class-info.js';
import type { Site } from '../metadata/declaration.js';
import { misuse } from '../support/misuse.js';
import type { Fields } from '../support/objects.js';

/** User code, however it was given. An around callback gets `next` and the run; all else gets the run alone. */
export type Caller = (record: object, first?: unknown, second?: unknown) => unknown;

/** Calls a method, or reads a property, of the record. */
export const memberCaller =
  (read: (record: object) => unknown): Caller =>
  (record, first, second) => {
    const member = read(record);
    return typeof member === 'function' ? member.call(record, first, second) : member;
  };

/** A name is only ever looked up, never evaluated. A declared attribute may be absent from a record. */
export function namedCaller(name: string, info: ClassInfo, where: string): Caller {
  const mayBeAbsent = info.attributes.has(name) || info.omitted.includes(name);
  return memberCaller((record) => {
    const member = (record as Fields)[name];
    if (member === undefined && !mayBeAbsent && !(name in record)) {
      misuse(where, `"${name}" is no member of ${info.name}. Use another name, or declare it with @Attribute.`);
    }
    return member;
  });
}

/** The name of the decorated method, unless it has none that can be written down. */
export const methodNameOf = ({ kind, key, readPrivate }: Site): string | undefined =>
  kind === 'method' && typeof key === 'string' && !readPrivate ? key : undefined;

/** What a check comes down to, for generated code, which calls a method much faster by its name. */
export interface MethodCall {
  readonly name: string | undefined;
  /** The check's outcome where the method gives anything. */
  outcomeOf(result: unknown): unknown;
}
