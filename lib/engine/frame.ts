import type { Notes } from '../attributes/reading.js';
import type { CallbackId } from '../callbacks/scope.js';
import { Errors, type ErrorsOwner } from '../errors/errors.js';
import type { Failure } from '../errors/failure.js';
import type { ModelError } from '../errors/model-error.js';
import type { Draft, Hop } from '../messages/wording.js';
import type { ClassInfo } from '../metadata/class-info.js';
import { andThen, type MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import type { OneOrMany } from '../support/objects.js';
import type { ReportOptions } from '../validators/common-options.js';
import type { ActiveRun, RecordPlan } from '../validators/run.js';
import type { Step } from '../validators/step.js';
import type { UniquenessStore } from '../validators/store.js';
import type { Resolve, Validator, ValidatorClass, ValidatorOptions } from '../validators/validator.js';
import type { Plan } from './plan.js';
import { draftOf, file, report } from './reporting.js';
import { Selection } from './selection.js';
import type { Session } from './session.js';
import type { Settings } from './settings.js';
import { walk } from './walker.js';

/** The part of a run that is about one record. It is the `run` that user code gets. */
export class Frame implements ActiveRun, ErrorsOwner {
  ownErrors: Errors | undefined = undefined;
  ownWarnings: Errors | undefined = undefined;
  selection: Selection | undefined = undefined;
  currentStep: Step | undefined = undefined;
  currentValue: unknown = undefined;
  atElement: ActiveRun['atElement'] = undefined;
  queued: Promise<void> | undefined = undefined;
  probing: { isValid: boolean } | undefined = undefined;
  intercept: ErrorsOwner['intercept'] = undefined;
  phase: 'running' | 'halted' | 'done' = 'running';

  constructor(
    readonly session: Session,
    readonly plan: Plan,
    public record: object,
    readonly depth: number,
    readonly only: readonly string[] | undefined,
    readonly partial: boolean,
  ) {}

  get errors(): Errors {
    return (this.ownErrors ??= new Errors(undefined, undefined, this));
  }

  get warnings(): Errors {
    return (this.ownWarnings ??= new Errors(undefined, undefined, this));
  }

  get voice(): Settings {
    return this.session.settings;
  }

  get context(): OneOrMany<string> | undefined {
    return this.session.settings.context;
  }

  get contexts(): readonly string[] {
    return this.session.settings.contexts;
  }

  get state(): unknown {
    return this.session.settings.state;
  }

  get locale(): string | undefined {
    return this.session.settings.locale;
  }

  get store(): UniquenessStore | undefined {
    return this.session.settings.store;
  }

  get resolve(): Resolve | undefined {
    return this.session.settings.resolve;
  }

  get skipCallbacks(): readonly CallbackId[] {
    return this.session.settings.skipCallbacks;
  }

  get syncRemedy(): string | undefined {
    return this.session.syncRemedy;
  }

  get isStopped(): boolean {
    return this.session.isStopped;
  }

  get info(): ClassInfo {
    return this.plan.info;
  }

  /** A getter, so that it can be destructured along with `errors`. */
  get validateWith(): (validator: ValidatorClass, options?: ValidatorOptions) => MaybePromise<void> {
    return (validator, options) =>
      (validator as Partial<typeof Validator> | undefined)?.runWith
        ? (validator as unknown as typeof Validator).runWith(this, options)
        : misuse('run.validateWith', 'give a Validator class.');
  }

  check(): MaybePromise<void> {
    const { plan, session } = this;
    return plan.isBare && session.notes === undefined && session.settings.checksPlainly
      ? this.runSteps()
      : this.checkInFull();
  }

  private checkInFull(): MaybePromise<void> {
    const { plan, session, record } = this;
    const notes: Notes | undefined = session.notes?.get(record);
    const isSelective = this.only !== undefined || this.partial || plan.isSelective;
    if (isSelective && plan.parsed) (session.selective ??= []).push(this);
    if (isSelective || notes || session.settings.stopAtFirstError === 'attribute')
      this.selection = new Selection(this, notes);
    for (const prelude of plan.preludes) prelude(record, this);
    const rules = () =>
      andThen(this.runSteps(), () =>
        session.notes?.get(record)?.unknownKeys?.forEach((failed) => this.fail(failed, failed.below!, true)),
      );
    return plan.callbacks ? plan.callbacks(record, this, rules) : rules();
  }

  private runSteps(): MaybePromise<void> {
    const { session } = this;
    const isRoutine = this.selection === undefined && session.settings.compile && !session.isStopped;
    const pending = isRoutine && this.plan.recordCheck(true)(this.record, this);
    return pending === false ? walk(this, 0) : pending;
  }

  select(): Selection {
    return (this.selection ??= new Selection(this, undefined));
  }

  file(draft: Draft, options: ReportOptions, isWarning: boolean): ModelError {
    return file(this, draft, options, isWarning);
  }

  report(outcome: unknown, step: Step, value: unknown): MaybePromise<void> {
    return report(this, outcome, step, value);
  }

  fail(failed: Failure, trail: readonly Hop[], needsSubject?: boolean): void {
    file(this, this.draftOf(failed, trail, needsSubject), {}, false);
  }

  draftOf(failed: Failure, trail: readonly Hop[], needsSubject?: boolean): Draft {
    return draftOf(this, failed, trail, undefined, needsSubject);
  }

  nested(
    plan: RecordPlan,
    record: object,
    depth: number,
    only: readonly string[] | undefined,
    partial: boolean,
  ): Frame {
    return new Frame(this.session, plan as Plan, record, depth, only, partial);
  }
}
