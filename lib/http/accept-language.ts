import { fallbacksOf, normalizeLocale } from '../messages/catalogue.js';
import { misuse } from '../support/misuse.js';
import { isArray, isString } from '../support/objects.js';

const ENTRY = /^([a-z]{1,8}(?:[-_][a-z\d]{1,8}){0,7})\s*(?:;\s*q=(0(?:\.\d{0,3})?|1(?:\.0{0,3})?))?$/i;
const MAX_ENTRIES = 32;

/**
 * The locale that suits an `Accept-Language` header best, spelt as in `available`; undefined if none does.
 * `de-AT` is served by `de`, and failing that by another region in the same language and script.
 * @example negotiateLocale(request.headers['accept-language'], i18n.locales) ?? 'en'
 */
export function negotiateLocale<Locale extends string>(
  header: string | null | undefined,
  available: readonly Locale[],
): Locale | undefined {
  if (!isArray(available) || !available.every(isString))
    misuse('negotiateLocale', 'give the header, then an array of locales such as i18n.locales.');
  if (!isString(header)) return undefined;
  const entries = header.split(',', MAX_ENTRIES).flatMap((entry) => {
    const [, tag, weight = 1] = ENTRY.exec(entry.trim()) ?? [];
    return tag === undefined ? [] : { tag: normalizeLocale(tag), weight: Number(weight) };
  });
  const weightOf = (name: string) => entries.find(({ tag }) => tag === name)?.weight;
  // The most specific entry decides: "de;q=0, de-AT" refuses de-CH, and not de-AT.
  const isRefused = (locale: string) => fallbacksOf(locale).flatMap((name) => weightOf(name) ?? [])[0] === 0;
  const offered = available.filter((locale) => !isRefused(locale));
  for (const { tag } of entries.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight)) {
    const match = bestFor(tag, offered);
    if (match !== undefined) return match;
  }
  return undefined;
}

function bestFor<Locale extends string>(tag: string, offered: readonly Locale[]): Locale | undefined {
  const names = fallbacksOf(tag);
  const related = offered.filter((locale) => fallbacksOf(locale).at(-1) === names.at(-1));
  const [parent] = names.flatMap((name) => related.filter((locale) => normalizeLocale(locale) === name));
  return parent ?? related.find((locale) => scriptOf(locale) === scriptOf(tag));
}

function scriptOf(locale: string): string | undefined {
  try {
    return new Intl.Locale(normalizeLocale(locale)).maximize().script;
  } catch {
    return undefined;
  }
}
