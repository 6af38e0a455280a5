export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `HTMLParser` gives `html_parser`. */
export const snakeCase = (name: string): string =>
  name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|-/gu, '_').toLowerCase();

/** `too_short` gives `tooShort`. */
export const camelCase = (name: string): string => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

/** `firstName` gives "first name", and `authorId` "author". */
export const toWords = (name: string): string =>
  snakeCase(name)
    .replace(/(?<=[^_])_id$/, '')
    .replaceAll('_', ' ')
    .trim() || name;

export const humanize = (name: string): string => capitalize(toWords(name));
