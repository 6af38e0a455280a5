import { classInfo } from '../metadata/class-info.js';
import { misuse } from '../support/misuse.js';
import { isClass, isString, type AnyClass } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { languageOf, LOCALE_OPTIONS, type LocaleOptions } from './language.js';

/** An attribute's name as messages show it: its translation, else its `@Label`, else `firstName` as "First name". */
export function humanAttributeName(Class: AnyClass, attribute: string, options?: LocaleOptions): string {
  if (!isClass(Class) || !isString(attribute))
    misuse('humanAttributeName', 'give a class and the name of an attribute.');
  return languageOf(checkOptions('humanAttributeName', options, LOCALE_OPTIONS)).label(
    classInfo(Class),
    attribute,
    true,
  );
}
