import type { ClassInfo } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import type { Decorator } from '../metadata/decorator-types.js';
import { createDecorator, requireClass } from '../metadata/decorator.js';
import { camelCase, capitalize } from '../support/inflection.js';
import { misuse } from '../support/misuse.js';
import { toList, type OneOrMany } from '../support/objects.js';
import { BOOLEAN, checkOptions, NAME, oneOf, oneOrMany } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';

/** When a callback runs, relative to the action. */
export type CallbackKind = 'before' | 'around' | 'after';

export const KINDS: readonly CallbackKind[] = ['before', 'around', 'after'];

/** Options of `@DefineCallbacks`. */
export interface EventOptions {
  /** The kinds of callback that the event takes; all three by default. */
  readonly only?: OneOrMany<CallbackKind>;
  /** Lets a before callback halt by returning `false`. */
  readonly haltOnFalse?: boolean;
}

export interface EventDefinition extends EventOptions {
  /** What is done cannot be undone, so one callback's exception must not cost the others their turn. */
  readonly isFinal?: boolean;
}

interface EventDeclaration extends Declaration {
  readonly kind: 'event';
  readonly events: readonly string[];
  readonly options: EventOptions;
}

const BUILT_IN: Readonly<Record<string, EventDefinition>> = {
  validation: {},
  save: {},
  create: {},
  update: {},
  destroy: {},
  initialize: { only: 'after' },
  find: { only: 'after' },
  touch: { only: 'after' },
  commit: { only: ['before', 'after'], isFinal: true },
  rollback: { only: 'after', isFinal: true },
};

/**
 * Declares events on a class and its subclasses, or changes the options of ones that exist.
 * @example \@DefineCallbacks('ship', { only: ['before', 'after'] })
 */
export const DefineCallbacks = (events: OneOrMany<string>, options?: EventOptions, ...surplus: []): Decorator => {
  refuseSurplus('@DefineCallbacks', surplus);
  return createDecorator('@DefineCallbacks', (use): EventDeclaration[] => {
    requireClass(use);
    const names = checkEventNames(use.where, events);
    const checked = checkOptions(use.where, options, { only: oneOrMany(oneOf(...KINDS)), haltOnFalse: BOOLEAN });
    return [{ kind: 'event', events: names, options: checked }];
  });
};

export function checkEventNames(where: string, events: OneOrMany<string>): readonly string[] {
  const names = toList(events);
  return names.length > 0 && names.every(NAME[1]) ? names : misuse(where, "give the event's name.");
}

export function eventsOf(info: ClassInfo): Map<string, EventDefinition> {
  const definitions = new Map(Object.entries(BUILT_IN));
  for (const { events, options } of ofKind<EventDeclaration>(info.declarations, 'event')) {
    for (const event of events) definitions.set(event, { ...definitions.get(event), ...options });
  }
  return definitions;
}

export const kindsOf = ({ only = KINDS }: EventDefinition): readonly CallbackKind[] => toList(only);

export const unknownEvent = (info: ClassInfo, event: unknown, where: string): never =>
  misuse(
    where,
    `${info.name} has no event "${String(event)}". It has: ${[...eventsOf(info).keys()].join(', ')}. Add one with @DefineCallbacks.`,
  );

/** The method that a callback object or an observer needs, such as `beforeSave`. */
export const hookName = (kind: CallbackKind, event: string): string =>
  kind + capitalize(camelCase(event.replace(/\W/g, '_')));
