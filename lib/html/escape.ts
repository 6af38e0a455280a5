import { isNil } from '../support/blank.js';
import { print } from '../support/print.js';
import { refuseSurplus } from '../support/surplus.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

// XML 1.0 has no way to write these, not even as references. Under the u flag a lone surrogate is one of them.
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const referenceTo = (character: string) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;

/**
 * Any value as text for an element or a quoted attribute. Nil gives `''`, and control characters become U+FFFD.
 * @example `<input value="${escapeHtml(form.name)}">`
 */
export function escapeHtml(value: unknown, ...surplus: []): string {
  refuseSurplus('escapeHtml', surplus);
  return print(value, Infinity)
    .replace(FORBIDDEN, '\ufffd')
    .replace(/[&<>"']/g, referenceTo);
}

/** An XML parser would turn literal tabs and line ends into other white space. */
export const escapeXml = (text: string): string => escapeHtml(text).replace(/[\t\n\r]/g, referenceTo);

type Attributes = Readonly<Record<string, string | false | undefined>>;

/** `a="1" b="2"`, without those that are unset. The names are ours, never a user's. */
export const attributesHtml = (attributes: Attributes): string =>
  Object.entries(attributes)
    .flatMap(([name, value]) => (isNil(value) || value === false ? [] : `${name}="${escapeHtml(value)}"`))
    .join(' ');

export const element = (tag: string, attributes: Attributes, html: string): string =>
  `<${`${tag} ${attributesHtml(attributes)}`.trimEnd()}>${html}</${tag}>`;

export const list = (attributes: Attributes, itemsHtml: readonly string[]): string =>
  element('ul', attributes, itemsHtml.map((html) => element('li', {}, html)).join(''));
