import type { Details } from '../messages/draft.js';

/** The `attributes` among a validator class's options, which are no fact about an error. */
export const declaredAttributes = new WeakSet<object>();

const COMMON_OPTIONS = ['if', 'unless', 'on', 'exceptOn', 'allowNil', 'allowBlank', 'strict', 'warning'];

/** A validator may hand on all of its options, as in `errors.add(name, code, { ...this.options })`. */
export const withoutCommonOptions = (given: Details): Details =>
  Object.fromEntries(
    Object.entries(given).filter(
      ([key, value]) => !COMMON_OPTIONS.includes(key) && !declaredAttributes.has(value as object),
    ),
  );
