import { LOCALE_OPTIONS, type LocaleOptions } from '../messages/language.js';
import { isPersisted } from '../model/persisted.js';
import { CALLBACK_RUN_OPTIONS, type CallbackId, type CallbackRunOptions } from '../run/options.js';
import type { Settings } from '../run/settings.js';
import { cached, toList, type OneOrMany } from '../support/objects.js';
import { BOOLEAN, NAMES, type OptionTypes } from '../support/options.js';

/** Options of `destroy` and `validate`, which the other methods take too. */
export interface PersistenceOptions extends Omit<CallbackRunOptions, 'skipCallbacks'>, LocaleOptions {
  /** Callbacks to leave out of this call alone. `true` leaves out all, `@Dependent` and `@Touch` too, but no rule. */
  readonly skipCallbacks?: OneOrMany<CallbackId> | boolean;
}

/** Options of `save`, `update` and `create`. */
export interface SaveOptions extends PersistenceOptions {
  /** `false` skips the rules and the validation callbacks. */
  readonly validate?: boolean;
}

/** Options of `touch` and `@Touch`. */
export interface TouchAttributes<Name extends string = string> {
  /** Attributes to set to the current time, besides the time of the last update. */
  readonly attributes?: Name | readonly Name[];
}

/** Options of `touch`. */
export interface TouchOptions<Name extends string = string> extends PersistenceOptions, TouchAttributes<Name> {}

/** Options of `find`. */
export interface FindOptions extends PersistenceOptions {
  /** Relations to load besides the eager ones. `'comments.author'` goes on through one. */
  readonly relations?: OneOrMany<string>;
}

/** Options of `transaction`. */
export interface TransactionOptions {
  /** Inside another transaction, lets this part be undone on its own. Otherwise it joins that transaction. */
  readonly savepoint?: boolean;
}

export const OPTIONS: OptionTypes = { ...CALLBACK_RUN_OPTIONS, ...LOCALE_OPTIONS };
export const SAVE_OPTIONS: OptionTypes = { ...OPTIONS, validate: BOOLEAN };
export const TOUCH_OPTIONS: OptionTypes = { ...OPTIONS, attributes: NAMES };
export const FIND_OPTIONS: OptionTypes = { ...OPTIONS, relations: NAMES };

/** What is declared `on: 'save'` applies wherever a record is created or updated. */
export function inContexts(settings: Settings, shownContext: OneOrMany<string> | undefined): Settings {
  const names = toList(shownContext);
  const isSave = names.includes('create') || names.includes('update');
  return { ...settings, shownContext, context: isSave ? [...names, 'save'] : shownContext };
}

/** Most saves have no options, and so the same settings as the last one. */
const known = { create: new WeakMap<Settings, Settings>(), update: new WeakMap<Settings, Settings>() };

/** @param hasContext The caller named the context, so `create` or `update` is not added. */
export function forSaving(settings: Settings, record: object, hasContext: boolean): Settings {
  if (hasContext) return inContexts(settings, settings.context);
  const action = isPersisted(record) ? 'update' : 'create';
  const others = toList(settings.context);
  // A list of contexts is the caller's, and may have changed.
  if (others.length > 0) return inContexts(settings, [action, ...others]);
  return cached(known[action], settings, () => inContexts(settings, action));
}
