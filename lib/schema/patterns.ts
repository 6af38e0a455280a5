import { either, type Fragment } from './fragments.js';

// JSON Schema has no flags, and reads every pattern as the u flag does.

/** An escape, a class, the opening of a group, a count, or one character. */
const TOKEN =
  /\\(?:u[\da-f]{4}|x[\da-f]{2}|[^])|\[(?:\\[^]|[^\]\\])*\]|\(\?(?:<?[=!]|:|<[^>]*>)|\{\d+(?:,\d*)?\}|[^]/gi;
const NEEDLESS_ESCAPE = /^\\[^\w^$\\.*+?()[\]{}|/]$/;
const MEANS_OTHER_WITH_U = /\\[pP]|\\u\{|\\u[dD][89a-fA-F]|[\ud800-\udfff]/;
/** It matches any character but some: with u a whole surrogate pair, and without it either half. */
const WIDE = /^(\.$|\[\^|\\[SWD]|\[.*\\[SWD])/;
/** It can tell the halves from the pair, or match between them. */
const SEES_HALVES = /^(\\[Bk1-9]|\(\?<[=!]|\[.*(\\u[efEF]|[\ue000-\uffff]))/;
const ONE_CHARACTER = /^(\\[^b]|\[|[^()|?*+{^$])/;
const ASTRAL = '[^\\u0000-\\uffff]';

/** What text must be like to match, or not to match, a RegExp. */
export function patternFragment({ source, flags, unicode, sticky }: RegExp, mustMatch: boolean): Fragment {
  if (/[imsv]/.test(flags) || (!unicode && MEANS_OTHER_WITH_U.test(source))) return undefined;
  const tokens = source.match(TOKEN)!.map((token) => (NEEDLESS_ESCAPE.test(token) ? token.slice(1) : token));
  const pattern = sticky ? `^(?:${tokens.join('')})` : tokens.join('');
  if (!compiles(pattern)) return undefined;
  const exact = mustMatch ? { pattern } : { not: { pattern } };
  if (unicode || !countsHalves(tokens)) return exact;
  // Without u, an emoji is two characters. Text that has one is let through.
  return mustMatch ? { pattern: `${pattern}|${ASTRAL}` } : either(exact, { pattern: ASTRAL });
}

/** False where each wide token is alone, or repeats freely up to something that no half can match. */
function countsHalves(tokens: readonly string[]): boolean {
  return tokens.some((token, index) => {
    if (SEES_HALVES.test(token)) return true;
    if (!WIDE.test(token)) return false;
    const [repeat = '', next = '$', afterNext = ''] = tokens.slice(index + 1);
    const isFenced = next === '$' || (ONE_CHARACTER.test(next) && !WIDE.test(next) && !/^([?*]|\{0)/.test(afterNext));
    return tokens.length > 1 && !(/^[+*]$/.test(repeat) && isFenced);
  });
}

function compiles(pattern: string): boolean {
  try {
    return new RegExp(pattern, 'u').unicode;
  } catch {
    return false;
  }
}
