import type { TypeDeclaration } from '../attributes/attribute-info.js';
import type { AnyContext, Decorator, ValueAt } from '../metadata/decorator-types.js';
import { createDecorator } from '../metadata/decorator.js';
import { UNCALLED } from '../metadata/dialects.js';
import { misuse } from '../support/misuse.js';
import { isPlainObject } from '../support/objects.js';
import { declareType } from './declare-type.js';

type IfItAllows<Property, Value, Sentence> = [Value] extends [Property] ? unknown : Sentence;

function allowing(title: string, options: TypeDeclaration['options'], [first]: readonly unknown[]): Decorator {
  if (first !== undefined)
    misuse(title, isPlainObject(first) && !Object.hasOwn(first, 'constructor') ? 'it takes no options.' : UNCALLED);
  return createDecorator(title, (use) => [declareType(use, undefined, () => undefined, options)]);
}

/** The attribute may be missing, and its rules are then skipped: all but a `@Presence` with a guard or a context. */
export function Optional<Target = unknown, Context extends AnyContext = AnyContext>(
  this: IfItAllows<
    ValueAt<Target, Context>,
    undefined,
    '@Optional() needs a property that may be undefined. Mark it with a ?.'
  >,
  ...surplus: []
): Decorator<Target, Context> {
  return allowing('@Optional', { required: false, skipsUndefined: true }, surplus);
}

/** The attribute may be `null`, and its rules are then skipped: all but a `@Presence` with a guard or a context. */
export function Nullable<Target = unknown, Context extends AnyContext = AnyContext>(
  this: IfItAllows<
    ValueAt<Target, Context>,
    null,
    '@Nullable() needs a property that may be null. Add | null to its type.'
  >,
  ...surplus: []
): Decorator<Target, Context> {
  return allowing('@Nullable', { nullable: true, skipsNull: true }, surplus);
}
