import { isArray, isDate, isFunction, isMap, isPlainObject, isSet, type Fields } from '../support/objects.js';
import { storedForm } from './column-kinds.js';
import type { Column } from './entities.js';

// A copy is only ever compared with a later one. It is taken before any transformer, which may give another text each time.

/** Only a cycle goes deeper. */
const MAX_DEPTH = 200;

/** What an object shows. */
class Contents {
  constructor(
    readonly kind: unknown,
    readonly parts: unknown[],
    /** It is or holds an instance of a class, which may keep more to itself. */
    readonly mayHide: boolean,
  ) {}
}

export class Moment {
  readonly time: number;

  constructor(readonly date: Date) {
    this.time = date.getTime();
  }
}

/** A value that may hide part of itself, with what its column's transformer made of it. */
class Transformed {
  constructor(
    readonly shown: Contents,
    readonly stored: unknown,
    readonly transformAgain: () => unknown,
  ) {}
}

function contents(kind: unknown, values: readonly unknown[], depth: number, isInstance = false): Contents {
  const parts = values.map((value) => copy(value, depth + 1));
  return new Contents(kind, parts, isInstance || parts.some((part) => part instanceof Contents && part.mayHide));
}

function entriesOf(object: object): unknown[] {
  const entries: unknown[] = [];
  for (const key of Object.keys(object).sort()) entries.push(key, (object as Fields)[key]);
  return entries;
}

function copy(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) throw new RangeError('The value contains itself');
  if (isDate(value)) return new Moment(value);
  if (isArray(value)) return contents(Array, value, depth);
  if (isPlainObject(value)) return contents(Object, entriesOf(value), depth);
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
  if (isSet(value) || isMap(value)) return contents(Map, [...value], depth);
  const { toJSON, toString } = value as Fields;
  const shown = entriesOf(value);
  if (isFunction(toJSON)) shown.push(toJSON.call(value));
  else if (isFunction(toString) && !String(value).startsWith('[object ')) shown.push(String(value));
  return contents(Object.getPrototypeOf(value), shown, depth, true);
}

/** A value that cannot be copied equals nothing, and so is written. */
function attempt(take: () => unknown): unknown {
  try {
    return take();
  } catch {
    return Symbol();
  }
}

/** What a column's value is now, however it is changed later. */
export function copyOf(column: Column, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return value instanceof Date ? new Moment(value) : copyOfObject(column, value);
}

/** Apart from `copyOf`, which would otherwise allocate for these closures at every call. */
function copyOfObject(column: Column, value: object): unknown {
  const shown = attempt(() => copy(value));
  if (!column.transformer || !(shown instanceof Contents ? shown.mayHide : typeof shown === 'symbol')) return shown;
  const transform = () => attempt(() => copy(storedForm(column, value)));
  if (shown instanceof Contents) return new Transformed(shown, transform(), transform);
  // Not bare, or it would pass for the value itself.
  return new Contents(Transformed, [transform()], false);
}

/** The copy is the value itself, or has the date that it was taken of. */
export const isFlat = (copied: unknown): boolean =>
  typeof copied === 'object' ? copied === null || copied instanceof Moment : typeof copied !== 'symbol';

const showsData = (part: unknown): boolean =>
  part instanceof Contents
    ? !part.mayHide || (part.parts.length > 0 && part.parts.every(showsData))
    : !isFunction(part);

export function areAlike(before: unknown, now: unknown): boolean {
  if (before === now || Object.is(before, now)) return true;
  if (before instanceof Moment && now instanceof Moment) return Object.is(before.time, now.time);
  if (before instanceof Contents && now instanceof Contents) {
    const { parts } = now;
    return (
      before.kind === now.kind &&
      before.parts.length === parts.length &&
      before.parts.every((part, index) => areAlike(part, parts[index]))
    );
  }
  if (before instanceof Uint8Array && now instanceof Uint8Array)
    return before.length === now.length && before.every((byte, index) => byte === now[index]);
  if (!(before instanceof Transformed && now instanceof Transformed)) return false;
  if (areAlike(before.stored, now.stored)) return true;
  // Where the transformer never gives the same twice, what the object shows is all there is to go by.
  return showsData(now.shown) && areAlike(before.shown, now.shown) && !areAlike(now.stored, now.transformAgain());
}
