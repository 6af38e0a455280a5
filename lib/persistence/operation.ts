import { Halt, haltOnAbort } from '../callbacks/abort.js';
import { chainIfAny, type Chain } from '../callbacks/chain.js';
import { runChain } from '../callbacks/run-chain.js';
import { validationOf } from '../engine/validate.js';
import { Errors } from '../errors/errors.js';
import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import { hasChanged, keepPreviousChanges } from '../model/changes.js';
import { isModel } from '../model/is-model.js';
import { isPersisted } from '../model/persisted.js';
import { adoptResult } from '../model/tracking-hooks.js';
import { Run } from '../run/run.js';
import { ALL_CALLBACKS, type Settings } from '../run/settings.js';
import { misuse } from '../support/misuse.js';
import { classOf, NONE } from '../support/objects.js';
import { createSideTable } from '../support/side-table.js';
import { createAmbient } from './ambient.js';
import { CommitHalted, RecordNotFound, Rollback } from './exceptions.js';
import type { Change } from './history.js';
import type { Journal } from './journal.js';
import { optimisticLockOf } from './optimistic-lock.js';
import { forSaving } from './options.js';
import { isDestroyed, markDestroyed, markStored, rowOf, watchWrite } from './record-state.js';
import { addRefusal, isRefusal, type StoreRefusal } from './refusals.js';
import type { Store } from './store.js';
import { touchedBy } from './touched.js';
import { atomically, withCurrentTransaction } from './transactions.js';

/** The destroys and touches that the caller is inside of, which is where a cycle of relations ends. */
const underWay = createAmbient<readonly Operation[]>();

const operations = createSideTable<Operation>();

/** The operation whose callback was given this `run`. */
export const operationOf = (run: object): Operation | undefined => operations.get(run);

export type Verb = 'save' | 'destroy' | 'touch' | 'increment';

/** One save, destroy, touch or increment of one record, with its callbacks, as one transaction. */
export class Operation {
  halted = false;
  /** Its write made a difference to the row. */
  hasChangedRow = false;
  /** What the store threw at its write, if that is an answer about the record and no fault. */
  refusal: StoreRefusal | undefined;
  private readonly info: ClassInfo;
  /** Those of the validation, once there has been one. */
  private findings: { readonly errors: Errors; readonly warnings: Errors } | undefined;
  private scope: Run | undefined;
  private journal!: Journal;
  private row: string | undefined;
  private isOver = false;

  constructor(
    readonly store: Store,
    private readonly verb: Verb,
    private readonly record: object,
    private settings: Settings,
  ) {
    this.info = classInfo(classOf(record));
    if (!store.checksVersions && optimisticLockOf(record) !== undefined)
      misuse(this.where, '@OptimisticLock needs a store that checks versions, and this one does not.');
  }

  get errors(): Errors {
    return (this.findings ??= this.noFindings()).errors;
  }

  get warnings(): Errors {
    return (this.findings ??= this.noFindings()).warnings;
  }

  /** The same user and language, for a record that this one takes along. */
  get settingsForRelated(): Settings {
    return { ...this.settings, context: undefined, shownContext: undefined, skipCallbacks: NONE };
  }

  /** @param hasContext The caller named the context, so `create` or `update` is not added. */
  save(validates: boolean, hasContext: boolean): Promise<boolean> {
    return this.run(async () => {
      if (isDestroyed(this.record)) misuse(this.where, 'the record was destroyed. Build a new one.');
      const action = isPersisted(this.record) ? 'update' : 'create';
      if (action === 'update') this.storedRow();
      this.settings = forSaving(this.settings, this.record, hasContext);
      if (validates && !(await this.validate())) return false;
      return this.callbacks('save', () => this.callbacks(action, () => this.write(action)));
    });
  }

  destroy(): Promise<boolean> {
    const { store, record } = this;
    return this.runOnce(async () => {
      if (isDestroyed(record)) return true;
      if (isPersisted(record)) await this.lockTouched();
      return this.callbacks('destroy', async () => {
        if (isPersisted(record)) {
          const row = this.storedRow();
          this.hasChangedRow = await this.query((handle) => store.delete(record, handle));
          if (this.hasChangedRow) this.note('destroy', row);
        }
        markDestroyed(record, this.journal);
        return true;
      });
    });
  }

  /** @param mayBeGone A row that is gone gives `false`, and no exception. */
  touch(attributes: readonly string[], mayBeGone = false): Promise<boolean> {
    const { store, record } = this;
    return this.runOnce(() =>
      this.callbacks('touch', async () => {
        if (!isPersisted(record)) misuse(this.where, 'only a stored record can be touched. Save it first.');
        const row = this.storedRow();
        // A touch that is passed on has been locked by the write that it began with.
        if (!mayBeGone) await this.lockTouched();
        try {
          await this.stamp((handle) => store.touch(record, attributes, handle));
        } catch (error) {
          if (mayBeGone && error instanceof RecordNotFound) return false;
          throw error;
        }
        this.hasChangedRow = true;
        this.note('touch', row);
        return true;
      }),
    );
  }

  increment(attribute: string, by: number | bigint): Promise<boolean> {
    const { store, record } = this;
    return this.run(async () => {
      if (!store.increment) misuse(this.where, 'this store has no increment().');
      if (!isPersisted(record)) misuse(this.where, 'only a stored record can be incremented. Save it first.');
      this.storedRow();
      await this.stamp((handle) => store.increment!(record, attribute, by, handle));
      return true;
    });
  }

  /** Gives the error to throw, which then ends this operation with errors and no exception. */
  refusedBy(refusal: StoreRefusal): StoreRefusal {
    return (this.refusal = refusal);
  }

  private get where(): string {
    return `${this.verb} of ${this.info.name}`;
  }

  private noFindings() {
    const voice = { i18n: this.settings.i18n, locale: this.settings.locale };
    return { errors: new Errors(this.record, voice), warnings: new Errors(this.record, voice) };
  }

  /** Does nothing for a row that an enclosing call is already doing the same to, or is destroying. */
  private async runOnce(work: () => Promise<boolean>): Promise<boolean> {
    const { store, record, verb } = this;
    const row = (this.row = isPersisted(record) ? this.storedRow() : undefined);
    const enclosing = (underWay.getStore() ?? NONE).filter(({ isOver }) => !isOver);
    const isSameRow = (other: Operation) => other.record === record || (row !== undefined && other.row === row);
    if (enclosing.some((other) => other.store === store && isSameRow(other) && [verb, 'destroy'].includes(other.verb)))
      return true;
    return this.run(() => underWay.run([...enclosing, this], work).finally(() => (this.isOver = true)));
  }

  private run(work: () => Promise<boolean>): Promise<boolean> {
    return atomically(
      this.store,
      this.record,
      async (journal) => {
        this.journal = journal;
        adoptResult(this.record, this);
        if (await work()) return true;
        throw new Refusal();
      },
      (error) => {
        if (error instanceof Rollback) this.halted = true;
        else if (error instanceof CommitHalted && error === this.journal.halt) this.halt(error.reason);
        else if (this.refusal && error === this.refusal) addRefusal(this.errors, this.record, this.info, this.refusal);
        else if (!(error instanceof Refusal)) throw error;
        return false;
      },
    );
  }

  /** Unlike `validate`, this accepts a class without declarations: a row need not have rules. */
  private async validate(): Promise<boolean> {
    const { record, settings, info } = this;
    const result = await validationOf(info).validate(record, settings);
    this.findings = result;
    this.halted = result.halted;
    adoptResult(record, this);
    return result.valid;
  }

  private callbacks(event: string, action: () => Promise<boolean>): Promise<boolean> {
    const chain = chainIfAny(this.info, event, this.record);
    if (chain) return this.runCallbacks(chain, action);
    // A listener of the store's may abort too.
    return action().catch((error: unknown) => (this.halt(haltOnAbort(error).reason), false));
  }

  private async runCallbacks(chain: Chain, action: () => Promise<boolean>): Promise<boolean> {
    if (!this.scope) operations.set((this.scope = new Run(this.settings)), this);
    const outcome = await runChain(chain, this.record, this.scope, action);
    if (!(outcome instanceof Halt)) return outcome;
    this.halt(outcome.reason);
    return false;
  }

  private halt(reason: string | undefined): void {
    this.halted = true;
    if (reason !== undefined) this.errors.addToBase(reason);
  }

  /** What such a write sets is no change of a Model's, but changes that it has yet to save must stay so. */
  private async stamp(write: (handle: unknown) => Promise<void>): Promise<void> {
    const { store, record } = this;
    const isClean = isModel(record) && !hasChanged(record, undefined);
    await this.query(write);
    if (isClean) markStored(store, record, this.journal);
  }

  private async write(action: 'create' | 'update'): Promise<boolean> {
    const { store, record } = this;
    // A before callback may have changed the key.
    if (action === 'update') this.storedRow();
    const locking = this.lockTouched();
    if (locking) await locking;
    if (action === 'update') this.hasChangedRow = await this.query((handle) => store.update(record, handle));
    else {
      await this.query((handle) => store.insert(record, handle));
      this.hasChangedRow = true;
    }
    const row = markStored(store, record, this.journal);
    this.note(action, row ?? record, isModel(record) ? keepPreviousChanges(record) : undefined);
    return true;
  }

  private query<Result>(write: (handle: unknown) => Promise<Result>): Promise<Result> {
    return withCurrentTransaction(this.store, async (handle) => {
      const done = watchWrite(this.record, this.journal);
      try {
        return await write(handle);
      } catch (error) {
        throw isRefusal(error) && (this.verb === 'save' || this.verb === 'destroy') ? this.refusedBy(error) : error;
      } finally {
        done();
      }
    });
  }

  /** All at once and before the write, since touching one row after another would lock them in any order. */
  private lockTouched(): Promise<void> | undefined {
    const { store, record } = this;
    if (!store.lock || this.settings.skipCallbacks === ALL_CALLBACKS || touchedBy(record).length === 0)
      return undefined;
    return withCurrentTransaction(store, (handle) => store.lock!(record, touchedBy, handle));
  }

  private storedRow(): string {
    return rowOf(this.store, this.record, this.where);
  }

  private note(action: Change['action'], row: unknown, attributes?: Change['attributes']): void {
    this.journal.note({ record: this.record, row, action, settings: this.settings, attributes });
  }
}

/** Makes the store roll back work that was refused without an exception. */
class Refusal extends Error {}
