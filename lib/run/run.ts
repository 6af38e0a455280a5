import type { Errors } from '../errors/errors.js';
import { misuse } from '../support/misuse.js';
import { INSPECT, toList, type OneOrMany } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import type { ValidatorClass, ValidatorOptions } from '../validators/validator.js';
import type { Findings } from './findings.js';
import type { Reading } from './reading.js';
import type { Settings } from './settings.js';
import type { UniquenessStore } from './store.js';
import type { Layout, Visit } from './visit.js';

/** What every guard and callback is told about the call in progress. */
export interface CallbackRun {
  /** The context as it was given: a name, several, or none. */
  readonly context: OneOrMany<string> | undefined;
  /** The same, always as an array. */
  readonly contexts: readonly string[];
  /** Whatever the caller passed as `state`, such as the current user. */
  readonly state: unknown;
}

/** The validation in progress, as rules, guards and callbacks see it. */
export class Run implements CallbackRun {
  /** The context as it was given: a name, several, or none. */
  readonly context: OneOrMany<string> | undefined;
  /** Whatever the caller passed as `state`. */
  readonly state: unknown;
  /** The record that holds the one being checked, if that is nested. */
  declare readonly parent?: unknown;
  /** @internal */
  readonly settings: Settings;
  /** @internal Undefined where promises are awaited; otherwise what to tell a user whose code made one. */
  syncRemedy: string | undefined;
  /** @internal The record being checked. There is none while input is read, or in the callbacks of other events. */
  visit: Visit = undefined!;
  /** @internal The attributes and elements read so far. */
  values = 0;
  /** @internal Made at the first error or warning, or when a collection is asked for. */
  findings: Findings | undefined = undefined;
  /** @internal Made once reading has more to tell than a record and its values. */
  reading: Reading | undefined = undefined;
  /** @internal Every record read so far passes for certain, so that there may be nothing left to check. */
  isSure = true;
  /** @internal No further rule runs. */
  isStopped = false;
  /** @internal */
  isHalted = false;
  /** @internal The `validateWith` calls that have yet to finish. */
  queued: Promise<void> | undefined = undefined;
  /** @internal What is known of the records that must not be checked again. */
  visited: Map<Layout, Map<object, number>> | undefined = undefined;
  /** @internal Called once the run is over, also where it threw. */
  atEnd: (() => void)[] | undefined = undefined;

  /** @internal */
  constructor(settings: Settings, syncRemedy?: string, state = settings.state) {
    this.context = settings.shownContext ?? settings.context;
    this.state = state;
    this.settings = settings;
    this.syncRemedy = syncRemedy;
  }

  get contexts(): readonly string[] {
    return toList(this.context);
  }

  /** The errors of the record being checked; in a nested record, its own. */
  get errors(): Errors {
    return this.visit?.errors;
  }

  /** Like `errors`, but they leave the record valid. */
  get warnings(): Errors {
    return this.visit?.warnings;
  }

  get locale(): string | undefined {
    return this.settings.locale;
  }

  get store(): UniquenessStore | undefined {
    return this.settings.store;
  }

  /** Runs a validator class on the record. If that is async, the run waits for it even where the caller does not. */
  get validateWith(): (validator: ValidatorClass, options?: ValidatorOptions) => void | Promise<void> {
    return (validator, options, ...surplus) => {
      refuseSurplus('run.validateWith', surplus);
      return validator?.runIn ? validator.runIn(this, options) : misuse('run.validateWith', 'give a Validator class.');
    };
  }

  /** @internal It leads to the record, which must stay out of logs. */
  [INSPECT](): CallbackRun {
    return { context: this.context, contexts: this.contexts, state: this.state };
  }
}

// Not an accessor of the class, which could not be optional: programs write a `Run` of their own to test a validator.
Object.defineProperty(Run.prototype, 'parent', {
  get(this: Run) {
    const parent = this.visit?.parent;
    // A list at the root is held by no record.
    return parent?.depth ? parent.record : undefined;
  },
});
