import { classInfo, lineageOf, type ClassInfo } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import type { Decorator } from '../metadata/decorator-types.js';
import { attributeOf, createDecorator, requireClass } from '../metadata/decorator.js';
import { humanize, snakeCase, toWords } from '../support/inflection.js';
import { misuse } from '../support/misuse.js';
import { isClass, isString, type AnyClass } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { LOCALE_OPTIONS, phrasebookOf, type LocaleOptions } from './i18n.js';
import { say, type Phrasebook } from './phrasebook.js';
import { PlainSlots } from './template.js';

interface NameDeclaration extends Declaration {
  readonly kind: 'label' | 'modelName';
  readonly text: string;
}

function checkText(where: string, text: string): string {
  if (!isString(text) || text === '') misuse(where, 'give the name as a string.');
  return text;
}

/** Names an attribute in messages. A translation of the attribute takes precedence. */
export const Label = (text: string): Decorator =>
  createDecorator('@Label', (use): NameDeclaration[] => [
    { kind: 'label', attributes: [attributeOf(use)], text: checkText(use.where, text) },
  ]);

/** Fixes the name that messages, translation keys and schemas use for a class, so that it survives minifying. */
export const ModelName = (name: string): Decorator =>
  createDecorator('@ModelName', (use): NameDeclaration[] => {
    requireClass(use);
    return [{ kind: 'modelName', text: checkText(use.where, name) }];
  });

/** The class's own `@ModelName`, else its name. A subclass does not inherit it. */
export function nameOf(info: ClassInfo): string {
  const declared = ofKind<NameDeclaration>(info.declarations, 'modelName').at(-1);
  return declared && !info.parent?.declarations.includes(declared) ? declared.text : info.Class.name;
}

/** The translation keys of the class and its ancestors, nearest first. */
export const modelKeysOf = (info: ClassInfo | undefined): string[] =>
  lineageOf(info)
    .map((ancestor) => snakeCase(nameOf(ancestor)))
    .filter(Boolean);

const translated = (phrasebook: Phrasebook, keys: string[]) => say(phrasebook.all(keys), new PlainSlots({ count: 1 }));

/** Inside a sentence a label that we derive starts in lower case. One that was given is always left alone. */
const derived = (name: string, startsSentence: boolean) => (startsSentence ? humanize(name) : toWords(name));

export function modelLabel(phrasebook: Phrasebook, info: ClassInfo | undefined, startsSentence = true): string {
  const keys = modelKeysOf(info).map((model) => `activemodel.models.${model}`);
  return translated(phrasebook, keys) ?? derived((info && nameOf(info)) || 'record', startsSentence);
}

export function attributeLabel(
  phrasebook: Phrasebook,
  info: ClassInfo | undefined,
  attribute: string,
  startsSentence = true,
): string {
  const key = snakeCase(attribute);
  const keys = [...modelKeysOf(info).map((model) => `activemodel.attributes.${model}.${key}`), `attributes.${key}`];
  const label = ofKind<NameDeclaration>(info?.declarations ?? [], 'label')
    .filter(({ attributes }) => attributes![0] === attribute)
    .at(-1);
  return translated(phrasebook, keys) ?? label?.text ?? derived(attribute, startsSentence);
}

/** An attribute's name as messages show it: its translation, else its `@Label`, else `firstName` as "First name". */
export function humanAttributeName(Class: AnyClass, attribute: string, options?: LocaleOptions): string {
  if (!isClass(Class) || !isString(attribute))
    misuse('humanAttributeName', 'give a class and the name of an attribute.');
  return attributeLabel(
    phrasebookOf(checkOptions('humanAttributeName', options, LOCALE_OPTIONS)),
    classInfo(Class),
    attribute,
  );
}
