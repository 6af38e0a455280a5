import { fallbacksOf, normalizeLocale } from '../messages/catalogue.js';
import { misuse } from '../support/misuse.js';
import { cached, isArray, isString } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';

const ENTRY = /^(\*|[a-z]{1,8}(?:[-_][a-z\d]{1,8}){0,7})\s*(?:;\s*q=(0(?:\.\d{0,3})?|1(?:\.0{0,3})?))?$/i;
const MAX_ENTRIES = 32;
const ANY = '*';

interface Entry {
  readonly tag: string;
  readonly weight: number;
}

/**
 * The locale that suits an `Accept-Language` header best, spelt as in `available`; undefined if none does.
 * `de-AT` is served by `de`, and failing that by another region in the same language and script. `*` takes the first
 * locale that the header does not name.
 * @example negotiateLocale(request.headers['accept-language'], i18n.locales) ?? 'en'
 */
export function negotiateLocale<Locale extends string>(
  header: string | null | undefined,
  available: readonly Locale[],
  ...surplus: []
): Locale | undefined {
  refuseSurplus('negotiateLocale', surplus);
  if (!isArray(available) || !available.every(isString))
    misuse('negotiateLocale', 'give the header, then an array of locales such as i18n.locales.');
  return chooseLocale(header, available);
}

/** `usual` is what a client gets that takes any language, as Node's `fetch` says it does. */
export function chooseLocale<Locale extends string>(
  header: unknown,
  available: readonly Locale[],
  usual?: Locale,
): Locale | undefined {
  if (!isString(header)) return undefined;
  const entries = entriesOf(header);
  // The most specific entry decides: "de;q=0, de-AT" refuses de-CH, and not de-AT.
  const weightOf = (locale: string) =>
    namesOf(locale).flatMap((name) => entries.find(({ tag }) => tag === name)?.weight ?? [])[0];
  const wanted = entries.filter(({ weight }) => weight > 0);
  const offered = wanted.length === entries.length ? available : available.filter((locale) => weightOf(locale) !== 0);
  for (const { tag } of wanted) {
    const match =
      tag === ANY
        ? [usual, ...offered].find((locale) => locale !== undefined && weightOf(locale) === undefined)
        : bestFor(tag, offered);
    if (match !== undefined) return match;
  }
  return undefined;
}

/** The heaviest first, and a language before a `*` of the same weight. */
const entriesOf = (header: string): Entry[] =>
  header
    .split(',', MAX_ENTRIES)
    .flatMap((entry) => {
      const [, tag, weight = 1] = ENTRY.exec(entry.trim()) ?? [];
      return tag === undefined ? [] : { tag: normalizeLocale(tag), weight: Number(weight) };
    })
    .sort((a, b) => b.weight - a.weight || Number(a.tag === ANY) - Number(b.tag === ANY));

function bestFor<Locale extends string>(tag: string, offered: readonly Locale[]): Locale | undefined {
  const closest = (names: readonly string[], locales: readonly Locale[]) =>
    names.flatMap((name) => locales.filter((locale) => normalizeLocale(locale) === name))[0];
  const parents = fallbacksOf(tag);
  const related = offered.filter((locale) => fallbacksOf(locale).at(-1) === parents.at(-1));
  const readable = related.filter((locale) => scriptOf(locale) === scriptOf(tag));
  return closest(namesOf(tag), readable) ?? readable[0] ?? closest(parents, related);
}

/** The tags that cover a locale, narrowest first: `zh-TW` gives `zh-tw`, `zh-hant-tw`, `zh-hant` and `zh`. */
function namesOf(locale: string): string[] {
  const [name, ...parents] = fallbacksOf(locale) as [string, ...string[]];
  const [language, ...subtags] = name.split('-');
  const region = subtags.slice(0, 2).find((subtag) => /^(?:[a-z]{2}|\d{3})$/.test(subtag));
  const written = [language, scriptOf(locale)].filter(Boolean).join('-');
  const regional = region ? [`${written}-${region}`, `${language}-${region}`] : [];
  return [name, ...regional, ...parents.slice(0, -1), written, language!];
}

const MAX_REMEMBERED_SCRIPTS = 256;
const scripts = new Map<string, string>();

/** Empty where it is unknown. Asking `Intl` is slow, and tags come from a header, so the cache is bounded. */
function scriptOf(locale: string): string {
  if (scripts.size >= MAX_REMEMBERED_SCRIPTS) scripts.clear();
  return cached(scripts, locale, () => {
    try {
      return new Intl.Locale(normalizeLocale(locale)).maximize().script?.toLowerCase() ?? '';
    } catch {
      return '';
    }
  });
}
