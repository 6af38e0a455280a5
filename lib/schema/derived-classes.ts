import { Expose } from 'class-transformer';
import type { Omissible } from '../attributes/attribute-info.js';
import type { Twin } from '../attributes/twins.js';
import { nameOf } from '../messages/names.js';
import { classInfo, declaredClassInfo, type ClassInfo } from '../metadata/class-info.js';
import { ofKind, type Declaration, type Heritage } from '../metadata/declaration.js';
import { addDeclarations } from '../metadata/store.js';
import { misuse } from '../support/misuse.js';
import { isArray, isClass, type AnyClass, type Fields } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';

type MethodName<Model> = {
  [Key in keyof Model]-?: 0 extends 1 & Model[Key]
    ? never
    : Model[Key] extends (...args: never) => unknown
      ? Key
      : never;
}[keyof Model];

type Constructor<Model, Args extends unknown[]> = abstract new (...args: Args) => Model;

/** Unlike `@Exclude`, a group that nobody asks for can be undone by a subclass's own `@Expose`. */
const NEVER_EXPOSED = { groups: ['omitted by proviso'] };

/**
 * A subclass whose attributes are each checked only when sent. What `parse` builds has no default that was not sent.
 * @example class UpdateUser extends PartialOf(User) {}
 */
export function PartialOf<Model extends object, Args extends unknown[]>(
  Base: Constructor<Model, Args>,
  ...surplus: []
): new (...args: Args) => Partial<Omit<Model, MethodName<Model>>> & Pick<Model, MethodName<Model>> {
  refuseSurplus('PartialOf', surplus);
  const optional: Omissible = {
    kind: 'optional',
    // Read late, so that what the base declares afterwards is covered too.
    get names() {
      return [...classInfo(Base).attributes];
    },
  };
  return derive('Partial', infoOf('PartialOf', Base), optional) as never;
}

/**
 * A subclass with these attributes alone, and their confirmations. Methods and callbacks stay.
 * @example class Login extends PickOf(User, ['email', 'password']) {}
 */
export function PickOf<Model extends object, Args extends unknown[], const Name extends keyof Model & string>(
  Base: Constructor<Model, Args>,
  names: readonly Name[],
  ...surplus: []
): new (...args: Args) => Pick<Model, Name | MethodName<Model>> {
  refuseSurplus('PickOf', surplus);
  return without('Pick', Base, names, (info, named) =>
    [...info.attributes].filter((name) => !named.has(name)),
  ) as never;
}

/**
 * A subclass without these attributes, their confirmations, their defaults and every rule that names one of them.
 * @example class PublicUser extends OmitOf(User, ['role']) {}
 */
export function OmitOf<Model extends object, Args extends unknown[], const Name extends keyof Model & string>(
  Base: Constructor<Model, Args>,
  names: readonly Name[],
  ...surplus: []
): new (...args: Args) => Omit<Model, Name> {
  refuseSurplus('OmitOf', surplus);
  return without('Omit', Base, names, (_, named) => [...named]) as never;
}

function infoOf(where: string, Base: unknown): ClassInfo {
  if (!isClass(Base)) misuse(where, 'give a class. One that is undefined here points to a circular import.');
  return declaredClassInfo(Base);
}

function omitFrom({ declarations, attributes, omitted }: Heritage, names: readonly string[]): Heritage {
  const isKept = (attribute: string) => !names.includes(attribute);
  return {
    declarations: declarations.filter((declaration) => (declaration.attributes ?? []).every(isKept)),
    attributes: new Set([...attributes].filter(isKept)),
    omitted: [...omitted, ...names],
  };
}

function without(
  prefix: string,
  Base: AnyClass,
  names: readonly string[],
  omitted: (info: ClassInfo, named: ReadonlySet<string>) => string[],
): AnyClass {
  const base = infoOf(`${prefix}Of`, Base);
  checkNames(`${prefix}Of(${base.name})`, base, names);
  const given = [...names];
  // Asked anew each time, since the base may get more attributes later.
  const omits = () => {
    const info = classInfo(Base);
    const twins = ofKind<Twin>(info.declarations, 'twin').filter(({ of }) => given.includes(of));
    return omitted(info, new Set([...given, ...twins.map(({ attribute }) => attribute)]));
  };
  const omission: Declaration = { kind: 'omit', narrow: (inherited) => omitFrom(inherited, omits()) };
  const Derived = derive(prefix, base, omission);
  for (const name of omits()) Expose(NEVER_EXPOSED)(Derived.prototype, name);
  return Derived;
}

function checkNames(where: string, { attributes }: ClassInfo, names: readonly string[]): void {
  if (!isArray(names) || names.length === 0) misuse(where, "give an array of one or more names, as in ['email'].");
  for (const name of names) {
    if (!attributes.has(name))
      misuse(where, `"${name}" is no declared attribute. Declared: ${[...attributes].join(', ')}.`);
  }
}

function derive(prefix: string, base: ClassInfo, declaration: Declaration): AnyClass {
  class Derived extends (base.Class as new (...args: unknown[]) => object) {
    constructor(...args: unknown[]) {
      super(...args);
      const { omitted, attributes } = classInfo(Derived);
      for (const name of omitted) if (!attributes.has(name)) delete (this as Fields)[name];
    }
  }
  Object.defineProperty(Derived, 'name', { value: `${prefix}${nameOf(base)}` });
  addDeclarations(Derived, { kind: 'class', key: '' }, [declaration]);
  return Derived;
}
