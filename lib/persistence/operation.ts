import { Halt } from '../callbacks/abort.js';
import { chainOf } from '../callbacks/chain.js';
import { runChain } from '../callbacks/run-chain.js';
import { validationOf } from '../engine/validate.js';
import { Errors } from '../errors/errors.js';
import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import { hasChanged } from '../model/changes.js';
import { isModel } from '../model/is-model.js';
import { isPersisted } from '../model/persisted.js';
import { adoptResult } from '../model/tracking-hooks.js';
import { Run } from '../run/run.js';
import type { Settings } from '../run/settings.js';
import { misuse } from '../support/misuse.js';
import { classOf, NONE, toList } from '../support/objects.js';
import { createAmbient } from './ambient.js';
import { RecordNotFound, Rollback, UniqueViolation } from './exceptions.js';
import type { Change, Journal } from './journal.js';
import { isDestroyed, markDestroyed, markStored, rowOf, watchWrite } from './record-state.js';
import type { Store } from './store.js';
import { addTaken } from './taken.js';
import { atomically, withCurrentTransaction } from './transactions.js';

/** The destroys and touches that the caller is inside of, which is where a cycle of relations ends. */
const underWay = createAmbient<readonly Operation[]>();

const operations = new WeakMap<object, Operation>();

/** The operation whose callback was given this `run`. */
export const operationOf = (run: object): Operation | undefined => operations.get(run);

/** One save, destroy or touch of one record, with its callbacks, as one transaction. */
export class Operation {
  errors: Errors;
  warnings: Errors;
  halted = false;
  /** Its write made a difference to the row. */
  hasChangedRow = false;
  private readonly info: ClassInfo;
  private scope!: Run;
  private journal!: Journal;
  private violation: UniqueViolation | undefined;
  private row: string | undefined;
  private isOver = false;

  constructor(
    readonly store: Store,
    private readonly verb: 'save' | 'destroy' | 'touch',
    private readonly record: object,
    private settings: Settings,
  ) {
    const voice = { i18n: settings.i18n, locale: settings.locale };
    this.info = classInfo(classOf(record));
    this.errors = new Errors(record, voice);
    this.warnings = new Errors(record, voice);
    this.use(settings);
  }

  /** The same user and language, for a record that this one takes along. */
  get settingsForRelated(): Settings {
    return { ...this.settings, context: undefined, skipCallbacks: NONE };
  }

  /** @param hasContext The caller named the context, so `create` or `update` is not added. */
  save(validates: boolean, hasContext: boolean): Promise<boolean> {
    return this.run(async () => {
      if (isDestroyed(this.record)) misuse(this.where, 'the record was destroyed. Build a new one.');
      const action = isPersisted(this.record) ? 'update' : 'create';
      if (action === 'update') this.storedRow();
      if (!hasContext) {
        const contexts = [action, ...toList(this.settings.context)];
        this.use({ ...this.settings, context: contexts.length === 1 ? action : contexts });
      }
      if (validates && !(await this.validate())) return false;
      return this.callbacks('save', () => this.callbacks(action, () => this.write(action)));
    });
  }

  destroy(): Promise<boolean> {
    const { store, record } = this;
    return this.runOnce(async () => {
      if (isDestroyed(record)) return true;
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
        // The new time is no change of a Model's, but changes that it has yet to save must stay so.
        const isClean = isModel(record) && !hasChanged(record, undefined);
        try {
          await this.query((handle) => store.touch(record, attributes, handle));
        } catch (error) {
          if (mayBeGone && error instanceof RecordNotFound) return false;
          throw error;
        }
        if (isClean) markStored(store, record, this.journal);
        this.hasChangedRow = true;
        this.note('touch', row);
        return true;
      }),
    );
  }

  private get where(): string {
    return `${this.verb} of ${this.info.name}`;
  }

  private use(settings: Settings): void {
    this.settings = settings;
    operations.set((this.scope = new Run(settings)), this);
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
        else if (this.violation && error === this.violation)
          addTaken(this.errors, this.record, this.info, this.violation.attributes);
        else if (!(error instanceof Refusal)) throw error;
        return false;
      },
    );
  }

  /** Unlike `validate`, this accepts a class without declarations: a row need not have rules. */
  private async validate(): Promise<boolean> {
    const { record, settings, info } = this;
    const { valid, errors, warnings, halted } = await validationOf(info).validate(record, settings);
    Object.assign(this, { errors, warnings, halted });
    adoptResult(record, this);
    return valid;
  }

  private async callbacks(event: string, action: () => Promise<boolean>): Promise<boolean> {
    const outcome = await runChain(chainOf(this.info, event), this.record, this.scope, action);
    if (!(outcome instanceof Halt)) return outcome;
    this.halted = true;
    if (outcome.reason !== undefined) this.errors.addToBase(outcome.reason);
    return false;
  }

  private async write(action: 'create' | 'update'): Promise<boolean> {
    const { store, record } = this;
    // A before callback may have changed the key.
    if (action === 'update') this.storedRow();
    try {
      this.hasChangedRow = await this.query((handle) =>
        action === 'update' ? store.update(record, handle) : store.insert(record, handle).then(() => true),
      );
    } catch (error) {
      if (error instanceof UniqueViolation) this.violation = error;
      throw error;
    }
    markStored(store, record, this.journal);
    this.note(action, store.identify(record) ?? record);
    return true;
  }

  private query<Result>(write: (handle: unknown) => Promise<Result>): Promise<Result> {
    return withCurrentTransaction(this.store, (handle) => {
      const done = watchWrite(this.record, this.journal);
      return write(handle).finally(done);
    });
  }

  private storedRow(): string {
    return rowOf(this.store, this.record, this.where);
  }

  private note(action: Change['action'], row: unknown): void {
    this.journal.note({ record: this.record, row, action, scope: this.scope });
  }
}

/** Makes the store roll back work that was refused without an exception. */
class Refusal extends Error {}
