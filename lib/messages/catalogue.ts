import { snakeCase } from '../support/inflection.js';
import { cached, isObject, isString, type Fields } from '../support/objects.js';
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

export function mergeInto(tree: Tree, source: Fields, isRoot = true): void {
  for (const [name, value] of Object.entries(source)) {
    const key = isRoot && /^active_?(model|record)$/i.test(name) ? MODEL_SCOPE : snakeCase(name);
    if (isString(value)) tree.set(key, parseTemplate(value));
    else if (isObject(value)) {
      const earlier = tree.get(key);
      // Text that gains forms still serves the cases that they leave out.
      if (!(earlier instanceof Map)) tree.set(key, new Map(earlier && [['other', earlier]]));
      mergeInto(tree.get(key) as Tree, value, false);
    }
  }
}

export const dig = (tree: Tree, key: string): Entry | undefined =>
  key.split('.').reduce<Entry | undefined>((entry, name) => (entry instanceof Map ? entry.get(name) : undefined), tree);

/** Picks the form of an entry that suits the details: a named variant, else a plural form. */
export function chooseForm(entry: Entry, { details }: Slots, locale: string): Template | undefined {
  if (!(entry instanceof Map)) return entry;
  const { reason, expected } = details;
  const count = typeof details.count === 'bigint' ? Number(details.count) : details.count;
  const form =
    variantOf(entry, reason) ??
    variantOf(entry, expected) ??
    (count === 0 ? entry.get('zero') : undefined) ??
    (typeof count === 'number' ? entry.get(pluralCategory(locale, count)) : undefined) ??
    entry.get('other');
  return form instanceof Map ? undefined : form;
}

const variantOf = (forms: Tree, name: unknown) =>
  isString(name) ? (forms.get(name) ?? forms.get(snakeCase(name))) : undefined;

const MAX_REMEMBERED_COUNTS = 256;
const plurals = new Map<string, { rules: Intl.PluralRules; categories: Map<number, string> }>();

// Asking Intl costs more than all the rest of a message.
function pluralCategory(locale: string, count: number): string {
  const { rules, categories } = cached(plurals, locale, pluralsOf);
  let category = categories.get(count);
  if (category === undefined) {
    if (categories.size >= MAX_REMEMBERED_COUNTS) categories.clear();
    categories.set(count, (category = rules.select(count)));
  }
  return category;
}

// English is named as the fallback, or Intl would take the machine's locale for one it does not know.
const pluralsOf = (locale: string) => ({
  rules: new Intl.PluralRules([locale.match(/^[a-z]{2,3}(-[a-z]{2})?(?=-|$)/)?.[0] ?? 'en', 'en']),
  categories: new Map<number, string>(),
});
