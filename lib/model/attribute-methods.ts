import { nameOf } from '../messages/names.js';
import { classInfo } from '../metadata/class-info.js';
import { capitalize } from '../support/inflection.js';
import { misuse } from '../support/misuse.js';
import { isClass, isFunction, toList, type AnyClass } from '../support/objects.js';
import { checkOptions, NAME, NAMES } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { checkMember } from './members.js';
import { subclassOf, type Extended } from './subclass.js';

/** Which methods `attributeMethods` makes. Give a prefix, a suffix or both. */
export interface AttributeMethodOptions<Name extends string, Prefix extends string, Suffix extends string> {
  readonly attributes: readonly Name[];
  /** `clear` gives `clearName`. */
  readonly prefix?: Prefix;
  /** `IsBlank` gives `nameIsBlank`. */
  readonly suffix?: Suffix;
}

type MethodName<Name extends string, Prefix extends string, Suffix extends string> = Prefix extends ''
  ? `${Name}${Capitalize<Suffix>}`
  : `${Prefix}${Capitalize<Name>}${Capitalize<Suffix>}`;

const OPTIONS = { attributes: NAMES, prefix: NAME, suffix: NAME };

/**
 * Gives a subclass with one typed method for each attribute. All call `handler(record, attribute, ...args)`.
 * @example class Person extends attributeMethods(Fields, { prefix: 'clear', attributes: ['name', 'age'] }, clear) {}
 */
export function attributeMethods<
  Parent extends AnyClass,
  const Name extends keyof InstanceType<Parent> & string,
  Args extends unknown[],
  Result,
  const Prefix extends string = '',
  const Suffix extends string = '',
>(
  Parent: Parent,
  options: AttributeMethodOptions<Name, Prefix, Suffix>,
  handler: (record: InstanceType<Parent>, attribute: Name, ...args: Args) => Result,
  ...surplus: []
): Extended<Parent, Record<MethodName<Name, Prefix, Suffix>, (...args: Args) => Result>> {
  refuseSurplus('attributeMethods', surplus);
  const Class = subclassOf(Parent, isClass(Parent) ? nameOf(classInfo(Parent)) : '', 'attributeMethods');
  const where = `attributeMethods on ${Class.name}`;
  const { attributes, prefix = '', suffix = '' } = checkOptions(where, options, OPTIONS);
  if (toList(attributes).length === 0) misuse(where, 'give "attributes", a list of names.');
  if (prefix + suffix === '') misuse(where, 'give a "prefix", a "suffix" or both.');
  if (!isFunction(handler)) misuse(where, 'give a function (record, attribute, ...args) last.');
  const specimen: object = Object.create(Class.prototype);
  for (const attribute of toList(attributes)) {
    checkMember(specimen, attribute, where);
    const name = (prefix ? prefix + capitalize(attribute) : attribute) + capitalize(suffix);
    if (name in specimen || classInfo(Class).attributes.has(name))
      misuse(where, `the class has a member "${name}" already. Choose another prefix or suffix.`);
    const value = function (this: InstanceType<Parent>, ...args: Args) {
      return handler(this, attribute, ...args);
    };
    Object.defineProperty(Class.prototype, name, { value, writable: true, configurable: true });
  }
  return Class as never;
}
