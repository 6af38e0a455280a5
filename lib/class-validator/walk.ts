import type { ValidationError } from 'class-validator';
import { classOf, isArray, type Fields } from '../support/objects.js';
import { addContexts, applyRules, argumentsOf, isCollection, type Collection } from './apply-rules.js';
import { Wording } from './message.js';
import { checkWithOwnRules } from './own/check.js';
import { planOf, type Plan, type Property } from './plan.js';
import { quirks } from './quirks.js';
import { NO_OPTIONS, type Run } from './run.js';
import { TYPES } from './storage.js';
import { append, hasMessages, type Found } from './tree.js';

/** Checks an object against the class in its `constructor`, and adds to what was `found`. */
export function checkObject(run: Run, object: object, depth: number, found: Found): Found {
  let plan = planOf(object.constructor, run.selection);
  if (plan.metadata.length === 0 && !plan.own) {
    // A key called `constructor` hides class-validator's rules, but must not hide proviso's.
    const actual = planOf(classOf(object), run.selection);
    if (actual.own) plan = actual;
    else if (forbidsUnknownValues(run)) return append(found, run.unknownValueError(object));
  }
  if (!run.budget.admits(depth, plan.properties.length)) return found;
  if (run.whitelist) found = plan.whitelist.apply(run, object, found);
  return plan.own ? checkBoth(run, plan, object, depth, found ?? []) : checkProperties(run, plan, object, depth, found);
}

const forbidsUnknownValues = ({ options }: Run): boolean =>
  options === NO_OPTIONS ? quirks().forbidsUnknownWithoutOptions : options.forbidUnknownValues !== false;

function checkBoth(run: Run, plan: Plan, object: object, depth: number, found: ValidationError[]): Found {
  checkWithOwnRules(run, plan, object, depth, found, (branch, ruledOut) =>
    checkProperties(branch, plan, object, depth, found, ruledOut),
  );
  return found;
}

/** `ruledOut` gets the names of the properties whose conditions do not hold. */
function checkProperties(
  run: Run,
  { properties, className }: Plan,
  object: object,
  depth: number,
  found: Found,
  ruledOut?: Set<string>,
): Found {
  for (let index = 0; index < properties.length; index++) {
    const property = properties[index]!;
    const value = (object as Fields)[property.name];
    if (property.awaitsPromise && value instanceof Promise)
      checkOnceSettled(run, property, className, object, value, depth, (found ??= []), ruledOut);
    else if (applies(property, object, value, ruledOut))
      found = append(found, checkValue(run, property, className, object, property.name, value, depth));
  }
  return found;
}

function checkOnceSettled(
  run: Run,
  property: Property,
  className: string,
  object: object,
  promise: Promise<unknown>,
  depth: number,
  found: ValidationError[],
  ruledOut: Set<string> | undefined,
): void {
  const check = (value: unknown) => {
    if (applies(property, object, value, ruledOut))
      append(found, checkValue(run, property, className, object, property.name, value, depth));
  };
  run.waitFor(promise.then(check));
}

/** Every condition is asked, even after one has said no. */
function applies({ conditions, name }: Property, object: object, value: unknown, ruledOut?: Set<string>): boolean {
  let holds = true;
  for (let index = 0; index < conditions.length; index++)
    if (!conditions[index]!.constraints[0](object, value)) holds = false;
  if (!holds) ruledOut?.add(name);
  return holds;
}

/** Checks the value of a property, or an element of one, which `holder` has under `key`. */
function checkValue(
  run: Run,
  property: Property,
  className: string,
  holder: object,
  key: string,
  value: unknown,
  depth: number,
): ValidationError | undefined {
  let error: ValidationError | undefined;
  if (property.definedRules.length > 0) {
    error = applyRules(run, property.definedRules, className, holder, key, value, error);
    if (error) addContexts(error, property.definedContexts);
  }
  if (run.skips(value)) return error;
  if (property.rules.length > 0) error = applyRules(run, property.rules, className, holder, key, value, error);
  if (property.nested.length > 0 && value !== undefined)
    error = checkNested(run, property, holder, key, value, depth + 1, error);
  if (error) addContexts(error, property.contexts);
  return error;
}

function checkNested(
  run: Run,
  property: Property,
  holder: object,
  key: string,
  value: unknown,
  depth: number,
  error: ValidationError | undefined,
): ValidationError | undefined {
  let children: Found;
  // Each `@ValidateNested` on the property makes a pass of its own.
  for (const metadata of property.nested) {
    if (run.stopAtFirstError && hasMessages(error)) break;
    if (isCollection(value)) children = checkElements(run, property.element ?? property, value, depth, children);
    else if (value instanceof Object) children = checkObject(run, value, depth, children);
    else {
      // class-validator words this error as if the class were the object.
      const Class = metadata.target as object;
      const args = argumentsOf(metadata, Class.constructor.name, Class, value);
      const message = new Wording().fill(metadata.message || '', args);
      error = run.fail(error ?? run.errorAt(holder, key, value), TYPES.nested, message);
    }
  }
  if (children) (error ??= run.errorAt(holder, key, value)).children = children;
  return error;
}

function checkElements(run: Run, element: Property, collection: Collection, depth: number, found: Found): Found {
  const { budget } = run;
  if (!budget.admits(depth, isArray(collection) ? collection.length : collection.size)) return found;
  const keyed: { forEach(visit: (value: unknown, key: unknown) => void): void } =
    collection instanceof Set ? [...collection] : collection;
  keyed.forEach((value, key) => {
    if (!budget.exceeded)
      found = append(found, checkValue(run, element, '', collection, (key as object).toString(), value, depth));
  });
  return found;
}
