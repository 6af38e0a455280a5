// The right-to-left override, U+202E, is not among them: it shows the digits in another order than they are stored.
const INVISIBLE = /[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202d\u2060\u2066-\u2069\ufeff]/g;
const SPACES = /\p{Zs}/gu;
const HYPHENS = /[\u2010-\u2015\u2212\ufe58\ufe63\uff0d]/g;
const ASCII = /^[ -~]+$/;

/**
 * A test of ASCII text that also takes it as copied from a page, a PDF or a contact card: with typographic spaces and
 * hyphens, and invisible marks. Nothing else beyond ASCII reaches the test.
 */
export function evenIfPasted(test: (text: string) => boolean): (text: string) => boolean {
  return (text) => {
    if (ASCII.test(text)) return test(text);
    const typed = text.replace(INVISIBLE, '').replace(SPACES, ' ').replace(HYPHENS, '-');
    return ASCII.test(typed) && test(typed);
  };
}
