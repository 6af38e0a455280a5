import { classInfo } from '../metadata/class-info.js';
import { misuse } from '../support/misuse.js';
import { isClass, isString, type AnyClass } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { followPath } from './follow-path.js';
import { languageOf, LOCALE_OPTIONS, type LocaleOptions } from './language.js';
import { ONE, say } from './phrase.js';

/**
 * An attribute's name as messages show it: its translation, else its `@Label`, else `firstName` as "First name".
 * A path such as `address.street` gives the name of its last attribute.
 */
export function humanAttributeName(
  Class: AnyClass,
  attribute: string,
  options?: LocaleOptions,
  ...surplus: []
): string {
  refuseSurplus('humanAttributeName', surplus);
  if (!isClass(Class) || !isString(attribute))
    misuse('humanAttributeName', 'give a class and the name of an attribute.');
  const voice = checkOptions('humanAttributeName', options, LOCALE_OPTIONS);
  const info = classInfo(Class);
  if (info.attributes.has(attribute) || !/[.[]/.test(attribute)) return languageOf(voice).label(info, attribute, true);
  const end = followPath(info, attribute);
  const phrases = end.keys.length > 0 ? voice.i18n?.phrasebook(voice.locale).all(end.keys) : undefined;
  return say(phrases ?? [], ONE) ?? languageOf(voice).label(end.owner, end.attribute, true);
}
