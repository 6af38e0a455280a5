import type { ValidationArguments, ValidationError } from 'class-validator';
import { isThenable } from '../support/maybe-async.js';
import { isArray, isFunction } from '../support/objects.js';
import type { Constraint } from './constraint.js';
import type { Context, Rule } from './plan.js';
import type { Run } from './run.js';
import type { Metadata } from './storage.js';
import { hasMessages } from './tree.js';

export type Collection = readonly unknown[] | Set<unknown> | Map<unknown, unknown>;

export const isCollection = (value: unknown): value is Collection =>
  isArray(value) || value instanceof Set || value instanceof Map;

export const argumentsOf = (
  metadata: Metadata,
  targetName: string,
  object: object,
  value: unknown,
): ValidationArguments => ({
  targetName,
  property: metadata.propertyName,
  object,
  value,
  constraints: metadata.constraints,
});

/** Tests one property's value. Gives its error, which is made only once a rule fails or gives a promise. */
export function applyRules(
  run: Run,
  rules: readonly Rule[],
  className: string,
  object: object,
  name: string,
  value: unknown,
  error: ValidationError | undefined,
): ValidationError | undefined {
  for (let index = 0; index < rules.length; index++) {
    const { metadata, constraints } = rules[index]!;
    if (metadata.validateIf && !metadata.validateIf(object, value)) continue;
    for (let at = 0; at < constraints.length; at++) {
      const constraint = constraints[at]!;
      if ((constraint.isAsync && run.isSync) || (run.stopAtFirstError && hasMessages(error))) continue;
      const args = argumentsOf(metadata, className, object, value);
      const verdict =
        metadata.each && isCollection(value) ? testEach(constraint, value, args) : constraint.test(value, args);
      if (verdict === true || (verdict && !isThenable(verdict))) continue;
      error ??= run.errorAt(object, name, value);
      // Anew, since the constraint may have changed those that it was given.
      const fresh = argumentsOf(metadata, className, object, value);
      if (isThenable(verdict)) failUnless(verdict, run, error, constraint, metadata, fresh);
      else fail(run, error, constraint, metadata, fresh);
    }
  }
  return error;
}

/** The verdicts on the elements of a collection, where some are promises. */
class Verdicts {
  constructor(private readonly verdicts: readonly unknown[]) {}

  // One step, not two: the order of messages depends on the tick in which each arrives.
  then<Next>(next: (isValid: boolean) => Next): Promise<Next> {
    return Promise.all(this.verdicts).then((settled) => next(settled.every(Boolean)));
  }
}

/** Every element is tested, even after one has failed. */
function testEach(constraint: Constraint, collection: Collection, args: ValidationArguments): boolean | Verdicts {
  const elements = isArray(collection) ? collection : [...collection.values()];
  const verdicts = elements.map((element) => constraint.test(element, args));
  return verdicts.some(isThenable) ? new Verdicts(verdicts) : verdicts.every(Boolean);
}

function fail(run: Run, error: ValidationError, constraint: Constraint, metadata: Metadata, args: ValidationArguments) {
  run.fail(error, constraint.key, constraint.wording.fill(messageOf(run, constraint, metadata, args), args));
}

function failUnless(verdict: PromiseLike<unknown>, ...failure: Parameters<typeof fail>): void {
  const [run, error, { key }, metadata] = failure;
  run.waitFor(
    verdict.then((isValid) => {
      if (isValid) return;
      fail(...failure);
      if (metadata.context && error.constraints) addContext(error, key, metadata);
    }),
  );
}

function messageOf(run: Run, constraint: Constraint, { message }: Metadata, args: ValidationArguments): unknown {
  if (message || run.options.dismissDefaultMessages) return message || '';
  const { instance } = constraint;
  return isFunction(instance.defaultMessage) ? instance.defaultMessage(args) : '';
}

export function addContexts(error: ValidationError, contexts: readonly Context[]): void {
  for (const { key, metadata } of contexts) if (error.constraints?.[key]) addContext(error, key, metadata);
}

function addContext(error: ValidationError, key: string, { context }: Metadata): void {
  const contexts = (error.contexts ??= {});
  contexts[key] = Object.assign(contexts[key] || {}, context);
}
