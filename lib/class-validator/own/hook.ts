import type { Next } from '../../callbacks/decorators.js';
import { observe } from '../../callbacks/observers.js';
import type { Errors } from '../../errors/errors.js';
import type { AnyClass } from '../../support/objects.js';

type Run = Readonly<Record<'errors' | 'warnings', Errors>>;

/** Runs after a record's before callbacks, around its rules. */
export type Hook = (next: Next, run: Run) => unknown;

const hooks = new WeakMap<object, Hook>();
const observed = new WeakSet<AnyClass>();

/** It does nothing in a run that set no hook. */
class ClassValidatorStep {
  aroundValidation(record: object, next: Next, run: Run): unknown {
    const hook = hooks.get(record);
    hooks.delete(record);
    return hook ? hook(next, run) : next();
  }
}

/** For the next validation of `record`. Gives a function that takes the hook back if it was never reached. */
export function hookInto(Class: AnyClass, record: object, hook: Hook): () => void {
  if (!observed.has(Class)) observe(Class, ClassValidatorStep);
  observed.add(Class);
  hooks.set(record, hook);
  return () => void (hooks.get(record) === hook && hooks.delete(record));
}
