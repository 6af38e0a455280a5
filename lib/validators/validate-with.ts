import { conditionOf } from '../callbacks/conditions.js';
import { Errors } from '../errors/errors.js';
import type { ErrorSource } from '../run/findings.js';
import type { Run } from '../run/run.js';
import { VisitLedger } from '../run/visit-ledger.js';
import { admit, andThen, isThenable, type MaybePromise } from '../support/maybe-async.js';
import { NONE } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { Binding, checkHasAttributes, optionTypesFor } from './binding.js';
import { checkCommonOptions, COMMON_OPTIONS } from './common-options.js';
import type { ValidatorClass, ValidatorOptions } from './validator.js';

/** `run.validateWith`. Calls queue up, so that their errors keep their order. */
export function validateWith(run: Run, Class: ValidatorClass, given: ValidatorOptions | undefined): MaybePromise<void> {
  const { record, layout, source } = run.visit;
  const where = `run.validateWith in ${layout.info.name}`;
  const options = checkOptions(where, given, { ...optionTypesFor(Class, given, where), ...COMMON_OPTIONS });
  checkCommonOptions(where, options);
  checkHasAttributes(Class, options, where);
  const binding = new Binding(Class, options, where);
  const outer = sources.get(run) ?? source ?? { attribute: undefined, attributes: NONE, options: {}, where };
  const view = viewOf(run, { ...outer, options: { ...outer.options, ...options } });

  const validate = () =>
    andThen(binding.instanceFor(run), (validator) =>
      andThen(admit(validator.validate(record, view), run, `${Class.name} (${where})`), () => view.queued),
    );
  const applies = () => conditionOf(options, layout.info, where)?.(record, run) ?? true;
  const done = andThen(andThen(run.queued, applies), (holds) => (holds ? validate() : undefined));
  // The run awaits the queue later, and meets a rejection then.
  if (isThenable(done)) (run.queued = done).catch(() => {});
  return done;
}

const sources = new WeakMap<Run, ErrorSource>();

/** The run as one validator sees it: what it adds gets its own options, whatever else is going on meanwhile. */
function viewOf(run: Run, source: ErrorSource): Run {
  const collection = (holdsWarnings: boolean) => ({
    value: Errors.over(new VisitLedger(run.visit, holdsWarnings, source)),
  });
  const view: Run = Object.create(run, { errors: collection(false), warnings: collection(true) });
  view.queued = undefined;
  sources.set(view, source);
  return view;
}
