import { cached } from '../support/objects.js';

const MAX_REMEMBERED_COUNTS = 256;
const plurals = new Map<string, { rules: Intl.PluralRules; categories: Map<number, string> }>();

// Asking Intl costs more than all the rest of a message.
export function pluralCategory(locale: string, count: number): string {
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
