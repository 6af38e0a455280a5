import type { ClassTransformOptions } from 'class-transformer';
import { isFunction, type Fields } from '../support/objects.js';
import { isModel } from './is-model.js';
import { infoOf, isConfirmation } from './members.js';
import { EVERYTHING, isChosen, selectionOf, type Choice } from './serialize-options.js';
import type { Written } from './written.js';

/** A method through which a record can have its own say in how it is shown. */
export type Override = 'toJSON' | 'serialize';

/** `Model`'s own methods of those names, and its `changesApplied`, which `withModel` shares. Any other is an override. */
export const inheritedMethods = new WeakSet<object>();

/** In the order in which they are entered: `toJSON` builds on `serialize`, which means nothing outside a Model. */
export function overridesOf(record: object): Override[] {
  const names: Override[] = isModel(record) ? ['toJSON', 'serialize'] : ['toJSON'];
  return names.filter((name) => {
    const method = (record as Fields)[name];
    return isFunction(method) && !inheritedMethods.has(method);
  });
}

/** An override at work. When it asks for its record's data, this tells what its own caller had asked for. */
export interface Visit {
  readonly choice: Choice;
  /** The overrides that are yet to have their say. */
  readonly pending: readonly Override[];
  readonly options: ClassTransformOptions;
  readonly enclosing: Set<object>;
  readonly trace: Trace;
}

/** What the overrides of one record have done, shared by all of their visits. */
export interface Trace {
  /** One of them asked for the record's data. */
  wasRead?: boolean;
  /** The record as its decorators alone show it, where that is known. */
  written?: Written;
  /** Told when one of them gives its own record to the function `serialize`. */
  readonly onSelfCall?: (choice: Choice, pending: readonly Override[]) => void;
}

// Nothing can be handed through an override's `super.toJSON()`, so a visit is kept beside its record while it lasts.
const visits = new WeakMap<object, Visit | undefined>();

export const visitOf = (record: object): Visit | undefined => visits.get(record);

export function duringVisit<T>(record: object, visit: Visit | undefined, work: () => T): T {
  const outer = visits.get(record);
  if (outer === visit) return work();
  visits.set(record, visit);
  try {
    return work();
  } finally {
    visits.set(record, outer);
  }
}

/** An override of `serialize` gets the options that a direct call would give it. */
export function callOverride(record: object, override: Override, visit: Visit): unknown {
  const { groups, version } = visit.options;
  const options = {
    ...selectionOf(visit.choice),
    ...(groups?.length && { groups }),
    ...(version !== undefined && { version }),
  };
  const method = (record as Fields)[override] as (options?: object) => unknown;
  return duringVisit(record, visit, () => (override === 'toJSON' ? method.call(record) : method.call(record, options)));
}

/** What the caller chose of an override's answer, each with the choice that is yet to be made within it. */
export function chosenEntries(
  record: object,
  given: Fields,
  { choice, trace }: Visit,
): [key: string, value: unknown, within: Choice][] {
  const names = new Map([...(trace.written ?? [])].map(([name, [key]]) => [key, name]));
  return Object.entries(given).flatMap(([key, value]) => {
    const name = names.get(key) ?? key;
    const isRaw = Object.hasOwn(record, name) && Object.is(value, (record as Fields)[name]);
    // Another class's `toJSON` may copy every field, and know nothing of `@Exclude` or confirmations.
    const isKeptBack = isRaw && !isModel(record) && (!trace.written?.has(name) || isConfirmation(infoOf(record), name));
    if (isKeptBack || !isChosen(choice, name)) return [];
    return [[key, value, (isRaw && choice.include.get(name)) || EVERYTHING]];
  });
}
