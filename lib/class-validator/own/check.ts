import type { ValidationError } from 'class-validator';
import type { Result } from '../../engine/result.js';
import { USE_ASYNC, validateSettings, validationOf } from '../../engine/validate.js';
import type { Errors } from '../../errors/errors.js';
import { DEFAULT_SETTINGS } from '../../run/settings.js';
import { andThen, attempt, type MaybePromise } from '../../support/maybe-async.js';
import { classOf, type Fields } from '../../support/objects.js';
import { planOf, type Plan } from '../plan.js';
import type { Run } from '../run.js';
import { EVERYTHING } from '../selection.js';
import { hasFailed } from '../tree.js';
import { errorAtPath, graft } from './graft.js';
import { InterleavedChecker } from './interleaved.js';
import { NestedRecords } from './nested.js';
import type { OwnRules } from './rules.js';
import { Skipping } from './skipping.js';

/** Runs class-validator's decorators on the record, and notes the properties whose conditions do not hold. */
type CheckTheirs = (run: Run, ruledOut: Set<string>) => unknown;

/** Checks a record whose class has proviso's decorators, with or without class-validator's. */
export function checkWithOwnRules(
  run: Run,
  plan: Plan,
  record: object,
  depth: number,
  found: ValidationError[],
  checkTheirs: CheckTheirs,
): void {
  const own = plan.own!;
  if (!run.budget.admitsOwnRules(depth, own.info.attributes.size)) return;
  run.inTurn(() => {
    const check = new MixedCheck(run, own, record, found, checkTheirs);
    // Nest checks a body that is a list or a scalar through a stand-in, which has the class only as its `constructor`.
    if (classOf(record) !== own.info.Class) return check.refuseStandIn();
    if (own.nested.length > 0) new NestedRecords(run).visitAttributes(plan, record, depth, found);
    return own.actsOnWholeRecord ? check.theirsWithinOurs() : check.theirsThenOurs();
  });
}

class MixedCheck {
  private readonly skipping: Skipping;
  private theirs: { readonly done: MaybePromise<void> } | undefined = undefined;

  constructor(
    private readonly run: Run,
    private readonly own: OwnRules,
    private readonly record: object,
    private readonly found: ValidationError[],
    private readonly checkTheirs: CheckTheirs,
  ) {
    this.skipping = new Skipping(run, own, record);
  }

  refuseStandIn(): MaybePromise<void> {
    return andThen(this.runTheirs(), () => this.failRecord('invalid_type', `${this.own.info.name} must be an object`));
  }

  /** Where each rule is about one attribute, those of skipped attributes need not run at all. */
  theirsThenOurs(): MaybePromise<void> {
    const { run, own, skipping } = this;
    return andThen(this.runTheirs(), () => {
      if (skipping.splitsAnAttribute) return this.theirsWithinOurs();
      const failed = new Set(this.found.filter(hasFailed).map(({ property }) => property));
      // The store is not asked about a value that is refused already.
      const isSettled = (name: string) => failed.has(name) && (run.stopAtFirstError || own.unique.has(name));
      const { attributes } = own.info;
      const only = [...attributes].filter((name) => skipping.reaches(name) && !isSettled(name));
      if (only.length === 0) return undefined;
      return this.runOurs(validationOf(own.info), only.length < attributes.size ? only : undefined);
    });
  }

  /** class-validator's decorators see what normalisers and before callbacks did, and after callbacks see their errors. */
  theirsWithinOurs(): MaybePromise<void> {
    const checker = new InterleavedChecker(validationOf(this.own.info).checker.plan, (errors) =>
      andThen(this.runTheirs(), () => {
        this.mirrorInto(errors);
        return (step) => this.skipping.takes(step);
      }),
    );
    return this.runOurs(checker, undefined);
  }

  private runTheirs(): MaybePromise<void> {
    if (!this.theirs) {
      const branch = this.run.branch();
      this.checkTheirs(branch, this.skipping.ruledOut);
      this.theirs = { done: branch.isWaiting ? branch.whenSettled(() => {}) : undefined };
    }
    return this.theirs.done;
  }

  private runOurs(core: Pick<InterleavedChecker, 'validate'>, only: readonly string[] | undefined): MaybePromise<void> {
    const { run, record } = this;
    const { store, state, i18n, locale, resolve, limits } = run.options;
    const context = run.selection.groups?.map(String);
    const stopAtFirstError = run.stopAtFirstError && 'attribute';
    const options = { store, state, i18n, locale, resolve, limits, context, stopAtFirstError, only } as const;
    const settings = validateSettings(DEFAULT_SETTINGS, options);
    const restore = fillAbsent(record, planOf(this.own.info.Class, EVERYTHING));
    const result = andFinally(() => core.validate(record, settings, run.isSync ? USE_ASYNC : undefined), restore);
    return andThen(result, (done) => this.report(done));
  }

  /** Tells proviso's rules and callbacks which properties class-validator has refused. */
  private mirrorInto(errors: Errors): void {
    for (const { property, constraints = {} } of this.found.filter(hasFailed)) {
      const [constraint = 'nestedValidation'] = Object.keys(constraints);
      if (constraint !== 'whitelistValidation') errors.add(property, 'invalid', { classValidator: constraint });
    }
  }

  private report({ errors, warnings, halted }: Result<object>): void {
    const { run, found, record } = this;
    for (const error of errors) if (!error.details.classValidator) graft(run, found, record, error);
    if (errors.truncated) run.budget.runOutOfErrors();
    if (halted && !found.some(hasFailed)) this.failRecord('halted', 'validation was halted');
    if (!warnings.isEmpty) run.options.onWarnings?.(warnings, record);
  }

  private failRecord(code: string, message: string): void {
    this.run.fail(errorAtPath(this.run, this.found, this.record, []), code, message);
  }
}

/**
 * A guard or a `ref` may name a property that only class-validator declares, and the core refuses a name that is no
 * member. So one that was not sent is there, as undefined, until the function that this gives is called.
 */
function fillAbsent(record: object, { properties }: Plan): () => void {
  const filled = properties.filter(({ name }) => !(name in record) && Reflect.set(record, name, undefined));
  return () => {
    for (const { name } of filled.reverse())
      if ((record as Fields)[name] === undefined) Reflect.deleteProperty(record, name);
  };
}

function andFinally<T>(work: () => MaybePromise<T>, cleanUp: () => void): MaybePromise<T> {
  const done = attempt(work, (error) => {
    cleanUp();
    throw error;
  });
  return andThen(done, (result) => {
    cleanUp();
    return result;
  });
}
