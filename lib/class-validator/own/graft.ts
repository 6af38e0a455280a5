import type { ValidationError } from 'class-validator';
import { Errors } from '../../errors/errors.js';
import type { ModelError } from '../../errors/model-error.js';
import type { Segment } from '../../support/collections.js';
import { isInstance, isMap, isSet, isString, type Fields } from '../../support/objects.js';
import type { Run } from '../run.js';
import { BASE } from '../tree.js';

function valueAt(holder: unknown, key: Segment): unknown {
  if (isMap(holder)) return holder.get(key);
  return isSet(holder) ? [...holder][key as number] : (holder as Fields | undefined)?.[key];
}

/** The error at a path from `record`, which is made where there is none, as are those above it. */
export function errorAtPath(
  run: Run,
  found: ValidationError[],
  record: object,
  path: readonly Segment[],
): ValidationError {
  const [key = BASE, ...rest] = path;
  const value = path.length > 0 ? valueAt(record, key) : undefined;
  let error = found.find(({ property }) => property === `${key}`);
  if (!error) found.push((error = run.errorAt(record, `${key}`, value)));
  return rest.length > 0 ? errorAtPath(run, (error.children ??= []), value as object, rest) : error;
}

/** Puts one of proviso's errors into the tree under its code, with a number after it if that is taken. */
export function graft(run: Run, found: ValidationError[], record: object, own: ModelError): void {
  const error = errorAtPath(run, found, record, own.path);
  let key = own.code;
  for (let count = 2; Object.hasOwn(error.constraints!, key); count++) key = `${own.code}_${count}`;
  run.fail(error, key, localMessage(run, record, own));
}

/** The full message as the innermost record would give it, since the tree holds the path and Nest puts that in front. */
function localMessage({ options: { i18n, locale } }: Run, record: object, own: ModelError): string {
  let value: unknown = record;
  let innermost: readonly [owner: object, attribute: string] | undefined;
  for (const [index, key] of own.path.entries()) {
    if (index > 0 && isString(key) && isInstance(value)) innermost = [value, key];
    value = valueAt(value, key);
  }
  // An error on a nested record itself may be about the whole of it, and then is a sentence already.
  if (!innermost || isInstance(value)) return own.fullMessage;
  const [owner, attribute] = innermost;
  return new Errors(owner, { i18n, locale }).add(attribute, 'invalid', { message: () => own.message }).fullMessage;
}
