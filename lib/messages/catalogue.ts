import { snakeCase } from '../support/inflection.js';
import { isObject, isString, type Fields } from '../support/objects.js';
import { parseTemplate, type Slots, type Template } from './template.js';

/** A locale file's contents, with keys in snake_case and text parsed into templates. */
export type Tree = Map<string, Entry>;

export type Entry = Tree | Template;

const MODEL_SCOPE = 'activemodel';

export const normalizeLocale = (locale: string): string => locale.replaceAll('_', '-').toLowerCase();

/** `de-AT` gives `de-at` and `de`. */
export function fallbacksOf(locale: string): string[] {
  const subtags = normalizeLocale(locale).split('-', 8);
  return subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join('-'));
}

/** At the top of a locale, Active Record's scope is Active Model's. */
export const scopeOf = (name: string): string =>
  /^active_?(model|record)$/i.test(name) ? MODEL_SCOPE : snakeCase(name);

export function mergeInto(tree: Tree, source: Fields, keyOf = snakeCase): Tree {
  for (const [name, value] of Object.entries(source)) {
    const key = keyOf(name);
    if (isString(value)) tree.set(key, parseTemplate(value));
    else if (isObject(value)) {
      const earlier = tree.get(key);
      // Text that gains forms still serves the cases that they leave out.
      if (!(earlier instanceof Map)) tree.set(key, new Map(earlier && [['other', earlier]]));
      mergeInto(tree.get(key) as Tree, value);
    }
  }
  return tree;
}

export const dig = (tree: Tree, key: string): Entry | undefined =>
  key.split('.').reduce<Entry | undefined>((entry, name) => (entry instanceof Map ? entry.get(name) : undefined), tree);

/** Picks the form of an entry that suits the details: a named variant, else a plural form. */
export function chooseForm(
  entry: Entry,
  { details }: Slots,
  pluralOf: (count: number) => string,
): Template | undefined {
  if (!(entry instanceof Map)) return entry;
  const { reason, expected } = details;
  const count = typeof details.count === 'bigint' ? Number(details.count) : details.count;
  const form =
    variantOf(entry, reason) ??
    variantOf(entry, expected) ??
    (count === 0 ? entry.get('zero') : undefined) ??
    (typeof count === 'number' ? entry.get(pluralOf(count)) : undefined) ??
    entry.get('other');
  return form instanceof Map ? undefined : form;
}

const variantOf = (forms: Tree, name: unknown) =>
  isString(name) ? (forms.get(name) ?? forms.get(snakeCase(name))) : undefined;
