import { Errors, I18n } from 'proviso';

/** `{ 'a.b': 'text' }` as `{ a: { b: 'text' } }`. */
export function tree(entries: Record<string, unknown>) {
  const root = {};
  for (const [key, value] of Object.entries(entries)) {
    const names = key.split('.');
    names.slice(0, -1).reduce((branch, name) => (branch[name] ??= {}), root)[names.at(-1)] = value;
  }
  return root;
}

/** From keys that start with their locale, such as `de.errors.messages.blank`. */
export const i18nOf = (entries: Record<string, unknown>) => new I18n(tree(entries));

/** The wording of a code, on an attribute of no class. */
export const wordingOf = (i18n: I18n, locale: string, code: string, details = {}) =>
  new Errors(undefined, { i18n, locale }).add('name', code, details).message;
