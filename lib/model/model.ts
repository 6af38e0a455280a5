import type { Prelude } from '../attributes/attribute-info.js';
import type { Result } from '../engine/result.js';
import type { ValidatorEngine } from '../engine/validator-engine.js';
import type { Errors } from '../errors/errors.js';
import { addDeclarations } from '../metadata/store.js';
import type { ValidateOptions } from '../run/options.js';
import { misuse } from '../support/misuse.js';
import {
  isArray,
  isClass,
  isPlainObject,
  toList,
  type AnyClass,
  type Fields,
  type OneOrMany,
} from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { assign, type AssignOptions } from './assign.js';
import {
  changed,
  changes,
  changesApplied,
  hasChanged,
  previousChanges,
  restore,
  startTracking,
  was,
  type ChangeOptions,
} from './changes.js';
import { paramOf, toKey } from './conversion.js';
import { isModelClass, type ModelDeclaration } from './is-model.js';
import { infoOf, stateNamesOf } from './members.js';
import { collectionOf, openRun } from './open-runs.js';
import { inheritedMethods } from './overrides.js';
import { isPersisted } from './persisted.js';
import { rawValue, replayRefused } from './refused-input.js';
import { runModel, settingsOf } from './run-model.js';
import type { SerializeOptions } from './serialize-options.js';
import { serializeFields, serializeForJson } from './serialize.js';
import { subclassOf, type Extended } from './subclass.js';
import { announce, type Atom } from './views.js';

/** What `build` and `assign` take: attributes by name, with values yet to be cast, or a `URLSearchParams` or `FormData`. */
export type ModelInput<Subject> =
  | { readonly [Name in keyof Subject]?: unknown }
  | { readonly [Name in `${keyof Subject & string}Confirmation`]?: unknown }
  | { getAll(name: string): unknown[] };

/** The members of a Model that hold data. */
export type ModelAttributes<Subject> = {
  [
    Name in keyof Subject as Name extends keyof Model
      ? never
      : Subject[Name] extends (...args: never) => void
        ? never
        : Name
  ]: Subject[Name];
};

/** For each attribute that changed, its old value and its new one. */
export type Changes<Subject> = { [Name in keyof Subject]?: [before: Subject[Name] | undefined, after: Subject[Name]] };

type ContextOrOptions = OneOrMany<string> | ValidateOptions;

/** An optional base class for domain and form objects. A class that has a parent uses `withModel`. */
export class Model {
  /** Gives the defaults for `build`, `assign` and the validation methods, such as `i18n` or `store`. */
  declare static engine?: ValidatorEngine;

  /** Set it to MobX's `createAtom`, and views follow `errors`, refused input and changes. Vue needs nothing. */
  declare static createAtom?: (name: string) => Atom;

  /** Set it where records are wrapped in proxies other than Vue's. Each then gets a hidden symbol key, to be known by. */
  declare static proxied?: boolean;

  /** Takes no attributes, since field initialisers would overwrite them. Use `build`. */
  constructor();
  constructor(attributes?: unknown) {
    const { name } = new.target;
    if (isPlainObject(attributes))
      misuse(`new ${name}`, `it would drop these attributes. Use ${name}.build(attributes).`);
  }

  /** Constructs a record and assigns to it, without validating. Its after-initialize callbacks then run. */
  static build<Subject extends object>(
    this: new () => Subject,
    attributes?: ModelInput<Subject>,
    options?: AssignOptions,
    ...surplus: []
  ): Subject {
    refuseSurplus('Model.build', surplus);
    if (!isClass(this)) misuse('Model.build', 'it has lost its class. Call it as in (row) => Person.build(row).');
    const record = new this();
    startTracking(record);
    assign(record, attributes === undefined ? {} : attributes, options, settingsOf(record), true);
    return record;
  }

  /** Casts and sets declared attributes. One that cannot be cast keeps its value, and fails the next validation. */
  assign(attributes: ModelInput<this>, options?: AssignOptions, ...surplus: []): this {
    refuseSurplus('Model.assign', surplus);
    assign(this, attributes, options, settingsOf(this), false);
    announce(this, 'state');
    return this;
  }

  /** The declared attributes that can be set, but for confirmations. */
  attributes(...surplus: []): ModelAttributes<this> {
    refuseSurplus('Model.attributes', surplus);
    const entries = stateNamesOf(infoOf(this)).map((name) => [name, (this as Fields)[name]]);
    return Object.fromEntries(entries) as ModelAttributes<this>;
  }

  /** What a form shows for an attribute: the input as it came while it cannot be cast, and otherwise the value. */
  rawValue(name: keyof this & string, ...surplus: []): unknown {
    refuseSurplus('Model.rawValue', surplus);
    return rawValue(this, name);
  }

  /** The errors of the last validation. Inside a rule or a callback, those of the one in progress. */
  get errors(): Errors {
    return collectionOf(this, 'errors');
  }

  /** Like `errors`, but they leave the record valid. */
  get warnings(): Errors {
    return collectionOf(this, 'warnings');
  }

  /** Validates, in a context or with the options of `validate`. */
  isValid(context?: ContextOrOptions, ...surplus: []): boolean {
    refuseSurplus('Model.isValid', surplus);
    return (runModel(this, context, 'Use isValidAsync.') as Result<this>).valid;
  }

  /** `isValid`, awaiting each rule, guard and callback in turn. */
  async isValidAsync(context?: ContextOrOptions, ...surplus: []): Promise<boolean> {
    refuseSurplus('Model.isValidAsync', surplus);
    return (await runModel(this, context, undefined)).valid;
  }

  /** Gives the record if it is valid, and otherwise throws `ValidationError`. */
  validateOrThrow(context?: ContextOrOptions, ...surplus: []): this {
    refuseSurplus('Model.validateOrThrow', surplus);
    return (runModel(this, context, 'Use validateOrThrowAsync.') as Result<this>).orThrow();
  }

  /** `validateOrThrow`, awaiting each rule, guard and callback in turn. */
  async validateOrThrowAsync(context?: ContextOrOptions, ...surplus: []): Promise<this> {
    refuseSurplus('Model.validateOrThrowAsync', surplus);
    return (await runModel(this, context, undefined)).orThrow();
  }

  /** The names of the attributes that differ from their old values, changes in place included. */
  changed(...surplus: []): (keyof this & string)[] {
    refuseSurplus('Model.changed', surplus);
    return changed(this) as (keyof this & string)[];
  }

  /** `{ name: ['bob', 'robert'] }` */
  changes(...surplus: []): Changes<this> {
    refuseSurplus('Model.changes', surplus);
    return changes(this) as Changes<this>;
  }

  /** Whether the attribute differs from its old value, and if given, went `from` this one `to` that one. */
  hasChanged<Name extends keyof this & string>(name: Name, options?: ChangeOptions<this[Name]>): boolean;
  /** Without a name, whether any attribute differs from its old value. */
  hasChanged(name?: keyof this & string): boolean;
  hasChanged(name?: string, options?: ChangeOptions | number, ...surplus: unknown[]): boolean {
    refuseSurplus('Model.hasChanged', surplus);
    const isCallback = typeof options === 'number' && isArray(surplus[0]);
    return hasChanged(this, name, isCallback ? undefined : (options as ChangeOptions));
  }

  /** The attribute's old value. */
  was<Name extends keyof this & string>(name: Name, ...surplus: []): this[Name] | undefined {
    refuseSurplus('Model.was', surplus);
    return was(this, name) as this[Name] | undefined;
  }

  /** Makes the present values the old ones. Saving and loading call it. */
  changesApplied(...surplus: []): void {
    refuseSurplus('Model.changesApplied', surplus);
    changesApplied(this);
  }

  /** What `changes()` gave just before the last `changesApplied()`. */
  previousChanges(...surplus: []): Changes<this> {
    refuseSurplus('Model.previousChanges', surplus);
    return previousChanges(this) as Changes<this>;
  }

  /** Puts back the old values of these attributes, or of all. */
  restore(names?: OneOrMany<keyof this & string>, ...surplus: []): this {
    refuseSurplus('Model.restore', surplus);
    restore(this, names === undefined ? undefined : toList(names));
    return this;
  }

  /** Whether `proviso/persistence` has saved or loaded the record. Override it if something else stores it. */
  isPersisted(...surplus: []): boolean {
    refuseSurplus('Model.isPersisted', surplus);
    return isPersisted(this);
  }

  /** The `id` as a list, or null. Override it for another key. */
  toKey(...surplus: []): unknown[] | null {
    refuseSurplus('Model.toKey', surplus);
    return toKey(this);
  }

  /** The key as text, not yet URL-encoded; null unless the record is persisted. */
  toParam(...surplus: []): string | null {
    refuseSurplus('Model.toParam', surplus);
    return this.isPersisted() ? paramOf(this.toKey()) : null;
  }

  /** The record as plain data. An override, which builds on `super.serialize(options)`, holds wherever the record appears. */
  serialize(options?: SerializeOptions<this>, ...surplus: []): Record<string, unknown> {
    refuseSurplus('Model.serialize', surplus);
    return serializeFields(this, options as SerializeOptions);
  }

  /** `serialize()`, so that `JSON.stringify` shows neither confirmations nor what `@Exclude` keeps back. Bigints become text. */
  toJSON(...surplus: []): Record<string, unknown> {
    refuseSurplus('Model.toJSON', surplus);
    return serializeForJson(this);
  }
}

inheritedMethods.add(Model.prototype.serialize).add(Model.prototype.toJSON).add(Model.prototype.changesApplied);

const MEMBERS = Object.getOwnPropertyNames(Model.prototype).filter((name) => name !== 'constructor');

const DECLARATION: Prelude & ModelDeclaration = {
  kind: 'prelude',
  marksModel: true,
  isImplicit: true,
  prepare: () => (record, run) => {
    openRun(record, run.visit);
    replayRefused(record, run.visit);
  },
  verify(others, className) {
    const taken = others.flatMap(({ attributes }) => attributes ?? []).find((name) => MEMBERS.includes(name));
    if (taken !== undefined)
      misuse(`${className}.${taken}`, `Model has a member of that name. Rename it, and give it from: '${taken}'.`);
  },
};

const declareModel = (Class: AnyClass) => addDeclarations(Class, { kind: 'class', key: '' }, [DECLARATION]);

declareModel(Model);

/**
 * `Model` as a mixin, for a class that has a parent. Where both have a member, Model's wins.
 * @example class Person extends withModel(Entity) {}
 */
export function withModel<Parent extends AnyClass>(
  Parent: Parent,
  ...surplus: []
): Extended<Parent, Model> & Pick<typeof Model, 'build' | 'engine' | 'createAtom' | 'proxied'> {
  refuseSurplus('withModel', surplus);
  const Class = subclassOf(Parent, '', 'withModel');
  if (isModelClass(Parent)) return Class as never;
  for (const name of MEMBERS)
    Object.defineProperty(Class.prototype, name, Object.getOwnPropertyDescriptor(Model.prototype, name)!);
  Object.defineProperty(Class, 'build', Object.getOwnPropertyDescriptor(Model, 'build')!);
  declareModel(Class);
  return Class as never;
}
