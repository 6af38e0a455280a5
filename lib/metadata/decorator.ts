import { misuse } from '../support/misuse.js';
import { isFunction, isUnsafeKey, withoutUndefined } from '../support/objects.js';
import type { Application, Declaration, Site } from './declaration.js';
import type { Decorator } from './decorator-types.js';
import { siteOf, UNCALLED } from './dialects.js';
import { addDeclarations } from './store.js';

/** A site, as one decorator sees it. */
export interface Use extends Site {
  /** `@Length on Signup.name`, to start an error message. */
  readonly where: string;
  /** Options from an enclosing `withOptions` or `Validates`. */
  readonly shared: object;
}

interface Recipe {
  readonly title: string;
  readonly declare: (use: Use) => readonly Declaration[];
  readonly takesShared: boolean;
}

const recipes = new WeakMap<object, Recipe>();

/** Makes a decorator for both dialects from a function that says what it declares. */
export function createDecorator(title: string, declare: Recipe['declare'], takesShared = false): Decorator {
  const decorator = (target: unknown, context?: unknown, descriptor?: unknown) => {
    const application = { target, context, descriptor } as Application;
    const site = siteOf(title, application);
    addDeclarations(site.owner, site, declare({ ...site, where: `${title} on ${site.name}`, shared: {} }));
    return application.result;
  };
  recipes.set(decorator, { title, declare, takesShared });
  // Written without its parentheses, a legacy decorator returns this function, which is then read as a descriptor.
  return Object.defineProperty(decorator, 'enumerable', {
    get: () => misuse(title, UNCALLED),
  });
}

/** Written without its parentheses, a standard decorator gets its context as the second argument. */
export function refuseUncalled(title: string, second: unknown): void {
  if ((second as Partial<DecoratorContext> | undefined)?.addInitializer) misuse(title, UNCALLED);
}

/** What another decorator would declare at this site, for decorators that combine others. */
export function declareWith(decorator: unknown, use: Use, shared: object = {}): readonly Declaration[] {
  const recipe = isFunction(decorator) ? recipes.get(decorator) : undefined;
  if (!recipe) return misuse(use.where, "it takes proviso's decorators, called: Presence(), not Presence.");
  if (!recipe.takesShared) misuse(use.where, `${recipe.title} takes no shared options. Write it on its own.`);
  return recipe.declare({
    ...use,
    where: `${recipe.title} on ${use.name}`,
    shared: { ...use.shared, ...withoutUndefined(shared) },
  });
}

/** The attribute that a property decorator is on. */
export function attributeOf({ kind, key, where, readPrivate }: Use): string {
  if (kind === 'class' || kind === 'method') misuse(where, `it goes on a property or getter, not on the ${kind}.`);
  if (readPrivate) misuse(where, 'a #private member cannot be reached. Use a getter.');
  return checkAttributeName(where, key);
}

export function checkAttributeName(where: string, name: unknown): string {
  if (typeof name !== 'string' || isUnsafeKey(name))
    misuse(where, `"${String(name)}" cannot name an attribute. Use another name.`);
  return name;
}

export function requireClass({ kind, where }: Use): void {
  if (kind !== 'class') misuse(where, 'it goes on the class, not on a member.');
}

/** Reads the decorated method from a record, so that a subclass's override is the one called. */
export const methodReader = ({ key, readPrivate }: Site): ((record: object) => unknown) =>
  readPrivate ?? ((record) => (record as Record<PropertyKey, unknown>)[key]);

/** `where` with the class filled in, which standard decorators only learn later. */
export const whereIn = (use: Pick<Use, 'where' | 'name' | 'key' | 'kind'>, className: string | undefined): string =>
  use.kind === 'class' || !className
    ? use.where
    : `${use.where.slice(0, -use.name.length)}${className}.${String(use.key)}`;
