import pluralize from 'pluralize';
import { languageOf, LOCALE_OPTIONS, type LocaleOptions } from '../messages/language.js';
import { i18nKeyOf, nameOf } from '../messages/names.js';
import { classInfo } from '../metadata/class-info.js';
import { snakeCase } from '../support/inflection.js';
import { misuse } from '../support/misuse.js';
import { classOf, isClass, isInstance, type AnyClass } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';

/** The forms of a class's name. The examples are those of `NamedPerson`. */
export interface ModelNames {
  /** `NamedPerson`: the class's `@ModelName`, else its own name. */
  readonly name: string;
  /** "Named person", or its translation. */
  readonly human: string;
  /** `named_person` */
  readonly singular: string;
  /** `named_people` */
  readonly plural: string;
  /** `named_person`: the key around a form's fields. */
  readonly paramKey: string;
  /** `named_people`; `sheep_index` where the plural is the singular. */
  readonly routeKey: string;
  /** `named_person`: the key under which translations are looked up; `blog/post` for `Blog::Post`. */
  readonly i18nKey: string;
}

/** The names of a class, or of an instance's class. `@ModelName` keeps them from changing when code is minified. */
export function modelName(subject: AnyClass | object, options?: LocaleOptions, ...surplus: []): ModelNames {
  refuseSurplus('modelName', surplus);
  if (!isClass(subject) && !isInstance(subject)) misuse('modelName', 'give a class, or an instance of one.');
  const info = classInfo(isClass(subject) ? subject : classOf(subject));
  const name = nameOf(info) || misuse('modelName', "the class has no name. Give it one with @ModelName('Name').");
  const singular = snakeCase(name).replace(/[^\p{L}\p{N}]+/gu, '_');
  // Irregular plurals are known as whole words only.
  const plural = singular.replace(/[^_]+$/, (word) => pluralize.plural(word));
  return {
    name,
    human: languageOf(checkOptions('modelName', options, LOCALE_OPTIONS)).modelLabel(info, true),
    singular,
    plural,
    paramKey: singular,
    routeKey: plural === singular ? `${plural}_index` : plural,
    i18nKey: i18nKeyOf(name),
  };
}
