import { checkSkips } from '../callbacks/chain.js';
import { settingsLayer, type EngineOptions } from '../engine/engine-options.js';
import type { Result } from '../engine/result.js';
import { validationOf } from '../engine/validate.js';
import { classInfo } from '../metadata/class-info.js';
import { settingsOf } from '../model/run-model.js';
import { adoptResult } from '../model/tracking-hooks.js';
import { ALL_CALLBACKS, applyOptions, type Settings } from '../run/settings.js';
import { isNil } from '../support/blank.js';
import { misuse } from '../support/misuse.js';
import { cached, classOf, isClass, isFunction, isString, NONE, toList, type AnyClass } from '../support/objects.js';
import { BOOLEAN, checkOptions, type OptionTypes } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { isKey } from '../validators/scalars.js';
import { assignChanges, checkDefaults, checkWhere, classOfRecord } from './arguments.js';
import { Rollback } from './exceptions.js';
import { runLoadCallbacks, withoutDefaultLoadCallbacks } from './load-callbacks.js';
import { Operation, type Verb } from './operation.js';
import { FIND_OPTIONS, forSaving, OPTIONS, SAVE_OPTIONS, TOUCH_OPTIONS } from './options.js';
import type { FindOptions, PersistenceOptions, SaveOptions, TouchOptions, TransactionOptions } from './options.js';
import { markLoaded } from './record-state.js';
import {
  outcomeOf,
  withRecord,
  type DestroyResult,
  type SaveResult,
  type TouchResult,
  type WithRecord,
} from './results.js';
import { STORE_METHODS, type PrimaryKey, type Store } from './store.js';
import { atomically, currentTransaction, withCurrentTransaction } from './transactions.js';

/**
 * Saves, destroys and finds records in a store, with their validations and callbacks.
 * @example const { saved, errors } = await new Persistence(typeormStore(dataSource)).save(user);
 */
export class Persistence {
  readonly #store: Store;
  readonly #layer: (base?: Settings) => Settings;
  /** By the defaults of the record's class. */
  readonly #defaults = new WeakMap<Settings, Settings>();

  /** @param defaults Such as `i18n` and `resolve`. They go on top of those of `engine`, or else of a Model's own engine. */
  constructor(store: Store, defaults?: EngineOptions, ...surplus: []) {
    refuseSurplus('Persistence', surplus);
    const missing = STORE_METHODS.filter((method) => !isFunction(store?.[method]));
    if (missing.length > 0)
      misuse('Persistence', `give a store, such as typeormStore(dataSource). This one lacks: ${missing.join(', ')}.`);
    this.#store = store;
    this.#layer = settingsLayer('Persistence', defaults);
    checkDefaults(store, defaults);
    // Some options are checked only when they are applied.
    this.#layer();
  }

  /** Validates the record, then inserts or updates it. The context is `create` or `update` unless one is given. */
  async save<Model extends object>(record: Model, options?: SaveOptions, ...surplus: []): Promise<SaveResult<Model>> {
    refuseSurplus('save', surplus);
    return this.#save(record, this.#begin('save', record, options, SAVE_OPTIONS), options);
  }

  /** Assigns `changes`, other than `undefined` ones, and saves. They are trusted: `parse` what a user sent first. */
  async update<Model extends object>(
    record: Model,
    changes: Partial<Model>,
    options?: SaveOptions,
    ...surplus: []
  ): Promise<SaveResult<Model>> {
    refuseSurplus('update', surplus);
    const operation = this.#begin('save', record, options, SAVE_OPTIONS);
    assignChanges(this.#store, record, changes, 'update');
    return this.#save(record, operation, options);
  }

  /** Constructs a record, assigns to it as `update` does, runs its after-initialize callbacks and saves it. */
  async create<Model extends object>(
    Class: new () => Model,
    attributes: Partial<Model> = {},
    options?: SaveOptions,
    ...surplus: []
  ): Promise<SaveResult<Model> & WithRecord<Model>> {
    refuseSurplus('create', surplus);
    if (!isClass(Class)) misuse('create', 'give a class, then its attributes.');
    const settings = this.#settingsFor('create', Class, options, SAVE_OPTIONS);
    const record = new Class();
    assignChanges(this.#store, record, attributes, 'create');
    await runLoadCallbacks(record, settings, ['initialize']);
    return withRecord(await this.#save(record, new Operation(this.#store, 'save', record, settings), options), record);
  }

  /** Validates as `save` would, in its context and with its store, and writes nothing. */
  async validate<Model extends object>(
    record: Model,
    options?: PersistenceOptions,
    ...surplus: []
  ): Promise<Result<Model>> {
    refuseSurplus('validate', surplus);
    const settings = this.#settingsFor('validate', classOfRecord('validate', record), options, OPTIONS);
    const validation = validationOf(classInfo(classOf(record)));
    const result = await validation.validate(record, forSaving(settings, record, options?.context !== undefined));
    adoptResult(record, result);
    return result;
  }

  /** Deletes the record's row. The record keeps its values, and cannot be saved again. */
  async destroy<Model extends object>(
    record: Model,
    options?: PersistenceOptions,
    ...surplus: []
  ): Promise<DestroyResult<Model>> {
    refuseSurplus('destroy', surplus);
    const operation = this.#begin('destroy', record, options, OPTIONS);
    const destroyed = await operation.destroy();
    return { destroyed, ...outcomeOf(record, 'destroy', destroyed, operation) };
  }

  /**
   * Destroys each record whose attributes have the values in `where`, with its callbacks, in one transaction. `{}` is all.
   * One that refuses stays, and its result says why; an exception undoes everything.
   */
  async destroyAll<Model extends object>(
    Class: AnyClass<Model>,
    where: { readonly [Name in keyof Model]?: unknown },
    options?: PersistenceOptions,
    ...surplus: []
  ): Promise<(DestroyResult<Model> & WithRecord<Model>)[]> {
    refuseSurplus('destroyAll', surplus);
    const store = this.#store;
    if (!isClass(Class)) misuse('destroyAll', 'give a class, then the values that its rows must have.');
    if (!store.findAll) misuse('destroyAll', 'this store has no findAll().');
    const values = checkWhere(store, where);
    const settings = this.#settingsFor('destroyAll', Class, options, OPTIONS);
    const destroyEach = async () => {
      const results: (DestroyResult<Model> & WithRecord<Model>)[] = [];
      for (const record of await this.#load(settings, (handle) => store.findAll!(Class, values, handle)))
        results.push(withRecord(await this.destroy(record, options), record));
      return results;
    };
    return atomically(store, undefined, destroyEach, (error) => {
      throw error;
    });
  }

  /** Adds to a number in the row itself, so that concurrent calls all count, and sets the sum on the record. No rule or callback runs. */
  async increment<Model extends object>(
    record: Model,
    attribute: keyof Model & string,
    by: number | bigint = 1,
    ...surplus: []
  ): Promise<Model> {
    refuseSurplus('increment', surplus);
    const operation = this.#begin('increment', record, undefined, OPTIONS);
    if (!isString(attribute) || !(Number.isFinite(by) || typeof by === 'bigint'))
      misuse('increment', 'give a record, the name of an attribute, and then the number to add.');
    await operation.increment(attribute, by);
    return record;
  }

  /** Sets the time of the last update, and writes nothing else. Runs the after-touch callbacks, but no validation. */
  async touch<Model extends object>(
    record: Model,
    options?: TouchOptions<keyof Model & string>,
    ...surplus: []
  ): Promise<TouchResult<Model>> {
    refuseSurplus('touch', surplus);
    const operation = this.#begin('touch', record, options, TOUCH_OPTIONS);
    const touched = await operation.touch(toList(options?.attributes));
    return { touched, ...outcomeOf(record, 'touch', touched, operation) };
  }

  /** Loads the record with this primary key, if there is one, and runs its after-find and after-initialize callbacks. */
  async find<Model extends object>(
    Class: AnyClass<Model>,
    key: PrimaryKey | null | undefined,
    options?: FindOptions,
    ...surplus: []
  ): Promise<Model | undefined> {
    refuseSurplus('find', surplus);
    if (!isClass(Class)) misuse('find', 'give a class, then a primary key.');
    const settings = this.#settingsFor('find', Class, options, FIND_OPTIONS);
    const [store, relations] = [this.#store, toList(options?.relations)];
    if (relations.length > 0 && !store.findWith)
      misuse('find', 'this store has no findWith(), which "relations" needs.');
    if (isNil(key) || !isKey(key)) return undefined;
    const [record] = await this.#load(settings, async (handle) => {
      const found = await (relations.length > 0
        ? store.findWith!(Class, key, relations, handle)
        : store.find(Class, key, handle));
      return found ? [found] : NONE;
    });
    return record;
  }

  /**
   * Runs `work` in one transaction, which everything that it calls on this store joins. An exception undoes it
   * and is thrown again; a `Rollback` undoes it and gives `undefined`. A refused save undoes only itself.
   */
  async transaction<Value>(
    work: () => Value | PromiseLike<Value>,
    options?: TransactionOptions,
    ...surplus: []
  ): Promise<Value | undefined> {
    refuseSurplus('transaction', surplus);
    if (!isFunction(work)) misuse('transaction', 'give a function to run in it.');
    const { savepoint } = checkOptions('transaction', options, { savepoint: BOOLEAN });
    const store = this.#store;
    // A Rollback passes through a joined call, up to the one that can undo something.
    if (!savepoint && currentTransaction(store)) return withCurrentTransaction(store, () => work());
    return atomically<Value | undefined>(
      store,
      undefined,
      () => work(),
      (error) => {
        if (error instanceof Rollback) return undefined;
        throw error;
      },
    );
  }

  async #save<Model extends object>(record: Model, operation: Operation, options: SaveOptions | undefined) {
    const saved = await operation.save(options?.validate ?? true, options?.context !== undefined);
    return { saved, ...outcomeOf(record, 'save', saved, operation) };
  }

  async #load<Model extends object>(settings: Settings, query: (handle: unknown) => Promise<readonly Model[]>) {
    const load = () => withCurrentTransaction(this.#store, query);
    const records = await (settings.skipCallbacks === ALL_CALLBACKS ? withoutDefaultLoadCallbacks(load) : load());
    for (const record of records) {
      markLoaded(this.#store, record);
      await runLoadCallbacks(record, settings);
    }
    return records;
  }

  #begin(verb: Verb, record: object, options: object | undefined, types: OptionTypes) {
    return new Operation(
      this.#store,
      verb,
      record,
      this.#settingsFor(verb, classOfRecord(verb, record), options, types),
    );
  }

  #settingsFor(where: string, Class: AnyClass, options: PersistenceOptions | undefined, types: OptionTypes): Settings {
    const defaults = cached(this.#defaults, settingsOf(Object.create(Class.prototype)), (base) => ({
      ...this.#layer(base),
      store: this.#store,
      // A row is written whole, so it is checked whole.
      only: undefined,
      partial: false,
    }));
    const settings = applyOptions(defaults, options, types, where);
    if (options?.skipCallbacks !== undefined) checkSkips(classInfo(Class), settings.skipCallbacks);
    return settings;
  }
}
