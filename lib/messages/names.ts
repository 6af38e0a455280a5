import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import type { Decorator } from '../metadata/decorator-types.js';
import { attributeOf, createDecorator, requireClass } from '../metadata/decorator.js';
import { humanize, snakeCase, toWords } from '../support/inflection.js';
import { misuse } from '../support/misuse.js';
import { isString } from '../support/objects.js';
import { print } from '../support/print.js';
import { refuseSurplus } from '../support/surplus.js';

interface NameDeclaration extends Declaration {
  readonly kind: 'label' | 'modelName';
  readonly text: string;
}

function checkText(where: string, text: string): string {
  if (!isString(text) || text === '') misuse(where, 'give the name as a string.');
  return text;
}

/** Names an attribute in messages. A translation of the attribute takes precedence. */
export const Label = (text: string, ...surplus: []): Decorator => {
  refuseSurplus('@Label', surplus);
  return createDecorator('@Label', (use): NameDeclaration[] => [
    { kind: 'label', attributes: [attributeOf(use)], text: checkText(use.where, text) },
  ]);
};

/** Fixes the name that messages, translation keys and schemas use for a class, so that it survives minifying. */
export const ModelName = (name: string, ...surplus: []): Decorator => {
  refuseSurplus('@ModelName', surplus);
  return createDecorator('@ModelName', (use): NameDeclaration[] => {
    requireClass(use);
    return [{ kind: 'modelName', text: checkText(use.where, name) }];
  });
};

/** The class's own `@ModelName`, else its name. A subclass does not inherit it. */
export function nameOf(info: ClassInfo): string {
  const declared = ofKind<NameDeclaration>(info.declarations, 'modelName').at(-1);
  return declared && !info.parent?.declarations.includes(declared) ? declared.text : info.Class.name;
}

/** `Blog::BlogPost` and `Blog.BlogPost` give `Blog` and `BlogPost`. */
const partsOf = (name: string): string[] => name.split(/::|\.(?=\p{Lu})/u).filter(Boolean);

/** `Blog::BlogPost` gives `blog/blog_post`. */
export const i18nKeyOf = (name: string): string => partsOf(name).map(snakeCase).join('/');

const derived = (name: string, startsSentence: boolean) => (startsSentence ? humanize(name) : toWords(name));

/** Inside a sentence a label that we derive starts in lower case. One that was given is always left alone. */
const labelsOf = perClass(({ attributes, declarations }) => {
  const labels = new Map([...attributes].map((name) => [name, [derived(name, false), derived(name, true)]]));
  for (const { attributes: named, text } of ofKind<NameDeclaration>(declarations, 'label'))
    labels.set(named![0]!, [text, text]);
  return labels;
});

/** An undeclared name may be a stranger's text, so it is cut short and not kept. */
export const untranslatedLabel = (info: ClassInfo | undefined, attribute: string, startsSentence: boolean): string =>
  (info && labelsOf(info).get(attribute)?.[Number(startsSentence)]) ?? derived(print(attribute), startsSentence);

export const untranslatedModelLabel = (info: ClassInfo | undefined, startsSentence: boolean): string =>
  derived((info && partsOf(nameOf(info)).at(-1)) || 'record', startsSentence);
