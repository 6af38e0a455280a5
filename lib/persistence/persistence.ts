import { checkSkips } from '../callbacks/chain.js';
import { settingsLayer, type EngineOptions } from '../engine/engine-options.js';
import { LOCALE_OPTIONS, type LocaleOptions } from '../messages/language.js';
import { classInfo } from '../metadata/class-info.js';
import { checkMember, infoOf, isConfirmation } from '../model/members.js';
import { settingsOf } from '../model/run-model.js';
import { CALLBACK_RUN_OPTIONS, type CallbackRunOptions } from '../run/options.js';
import { Run } from '../run/run.js';
import { applyOptions, type Settings } from '../run/settings.js';
import { isNil } from '../support/blank.js';
import { misuse } from '../support/misuse.js';
import {
  classOf,
  isClass,
  isFunction,
  isInstance,
  isObject,
  isUnsafeKey,
  toList,
  withoutUndefined,
  type AnyClass,
  type Fields,
} from '../support/objects.js';
import { BOOLEAN, checkOptions, NAMES, type OptionTypes } from '../support/options.js';
import { isKey } from '../validators/rules/uniqueness.js';
import { Rollback } from './exceptions.js';
import { Operation } from './operation.js';
import { markLoaded, runLoadCallbacks } from './record-state.js';
import type { TouchAttributes } from './relations.js';
import { outcomeOf, type DestroyResult, type SaveResult, type TouchResult } from './results.js';
import { STORE_METHODS, type PrimaryKey, type Store } from './store.js';
import { atomically, currentTransaction, withCurrentTransaction } from './transactions.js';

/** Options of `destroy` and `find`, which `save` and `touch` take too. */
export interface PersistenceOptions extends CallbackRunOptions, LocaleOptions {}

/** Options of `save` and `update`. */
export interface SaveOptions extends PersistenceOptions {
  /** `false` skips the rules and the validation callbacks. */
  readonly validate?: boolean;
}

/** Options of `touch`. */
export interface TouchOptions<Name extends string = string> extends PersistenceOptions, TouchAttributes<Name> {}

/** Options of `transaction`. */
export interface TransactionOptions {
  /** Inside another transaction, lets this part be undone on its own. Otherwise it joins that transaction. */
  readonly savepoint?: boolean;
}

const OPTIONS: OptionTypes = { ...CALLBACK_RUN_OPTIONS, ...LOCALE_OPTIONS };
const SAVE_OPTIONS: OptionTypes = { ...OPTIONS, validate: BOOLEAN };
const TOUCH_OPTIONS: OptionTypes = { ...OPTIONS, attributes: NAMES };

/**
 * Saves, destroys and finds records in a store, with their validations and callbacks.
 * @example const { saved, errors } = await new Persistence(typeormStore(dataSource)).save(user);
 */
export class Persistence {
  readonly #store: Store;
  readonly #layer: (base?: Settings) => Settings;

  /** @param defaults Such as `i18n` and `resolve`. They go on top of those of `engine`, or else of a Model's own engine. */
  constructor(store: Store, defaults?: EngineOptions) {
    const missing = STORE_METHODS.filter((method) => !isFunction(store?.[method]));
    if (missing.length > 0)
      misuse('Persistence', `give a store, such as typeormStore(dataSource). This one lacks: ${missing.join(', ')}.`);
    this.#store = store;
    this.#layer = settingsLayer('Persistence', defaults);
    // Some options are checked only when they are applied.
    this.#layer();
  }

  /** Validates the record, then inserts or updates it. The context is `create` or `update` unless one is given. */
  async save<Model extends object>(record: Model, options?: SaveOptions): Promise<SaveResult<Model>> {
    return this.#save(record, this.#begin('save', record, options, SAVE_OPTIONS), options);
  }

  /** Assigns `changes`, other than `undefined` ones, and saves. They are trusted: `parse` what a user sent first. */
  async update<Model extends object>(
    record: Model,
    changes: Partial<Model>,
    options?: SaveOptions,
  ): Promise<SaveResult<Model>> {
    const operation = this.#begin('save', record, options, SAVE_OPTIONS);
    if (!isObject(changes) || Object.keys(changes).some(isUnsafeKey))
      misuse('update', 'the changes must be an object of attributes and their values.');
    // Only the store can tell an unset column from a name that nothing would store.
    for (const name of Object.keys(changes)) {
      if (this.#store.hasAttribute?.(record, name) === false && !isConfirmation(infoOf(changes), name))
        checkMember(record, name, 'update');
    }
    Object.assign(record, withoutUndefined(changes as Fields));
    return this.#save(record, operation, options);
  }

  /** Deletes the record's row. The record keeps its values, and cannot be saved again. */
  async destroy<Model extends object>(record: Model, options?: PersistenceOptions): Promise<DestroyResult<Model>> {
    const operation = this.#begin('destroy', record, options, OPTIONS);
    const destroyed = await operation.destroy();
    return { destroyed, ...outcomeOf(record, 'destroy', destroyed, operation) };
  }

  /** Sets the time of the last update, and writes nothing else. Runs the after-touch callbacks, but no validation. */
  async touch<Model extends object>(
    record: Model,
    options?: TouchOptions<keyof Model & string>,
  ): Promise<TouchResult<Model>> {
    const operation = this.#begin('touch', record, options, TOUCH_OPTIONS);
    const touched = await operation.touch(toList(options?.attributes));
    return { touched, ...outcomeOf(record, 'touch', touched, operation) };
  }

  /** Loads the record with this primary key, if there is one, and runs its after-find and after-initialize callbacks. */
  async find<Model extends object>(
    Class: AnyClass<Model>,
    key: PrimaryKey | null | undefined,
    options?: PersistenceOptions,
  ): Promise<Model | undefined> {
    if (!isClass(Class)) misuse('find', 'give a class, then a primary key.');
    const scope = new Run(this.#settingsFor('find', Class, options, OPTIONS));
    if (isNil(key) || !isKey(key)) return undefined;
    const store = this.#store;
    const record = await withCurrentTransaction(store, (handle) => store.find(Class, key, handle));
    if (!record) return undefined;
    markLoaded(store, record);
    await runLoadCallbacks(record, scope);
    return record;
  }

  /**
   * Runs `work` in one transaction, which everything that it calls on this store joins. An exception undoes it
   * and is thrown again; a `Rollback` undoes it and gives `undefined`. A refused save undoes only itself.
   */
  async transaction<Result>(
    work: () => Result | PromiseLike<Result>,
    options?: TransactionOptions,
  ): Promise<Result | undefined> {
    if (!isFunction(work)) misuse('transaction', 'give a function to run in it.');
    const { savepoint } = checkOptions('transaction', options, { savepoint: BOOLEAN });
    const store = this.#store;
    // A Rollback passes through a joined call, up to the one that can undo something.
    if (!savepoint && currentTransaction(store)) return withCurrentTransaction(store, () => work());
    return atomically<Result | undefined>(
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

  #begin(verb: 'save' | 'destroy' | 'touch', record: object, options: object | undefined, types: OptionTypes) {
    if (!isInstance(record))
      misuse(verb, 'it needs one instance of a class. A plain object has no rules or callbacks.');
    return new Operation(this.#store, verb, record, this.#settingsFor(verb, classOf(record), options, types));
  }

  #settingsFor(where: string, Class: AnyClass, options: PersistenceOptions | undefined, types: OptionTypes): Settings {
    const defaults = this.#layer(settingsOf(Object.create(Class.prototype)));
    // A row is written whole, so it is checked whole.
    const base = { ...defaults, store: this.#store, only: undefined, partial: false };
    const settings = applyOptions(base, options, types, where);
    if (options?.skipCallbacks !== undefined) checkSkips(classInfo(Class), settings.skipCallbacks);
    return settings;
  }
}
