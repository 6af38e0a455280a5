import { misuse } from '../../support/misuse.js';
import { isClass, type AnyClass } from '../../support/objects.js';

export const marked = new Set<AnyClass>();

/**
 * Has `ProvisoModule` describe a class, its subclasses and the classes nested in it to `@nestjs/swagger`, as it
 * does a `@Dto` class unasked.
 * @example \@Documented() class Signup { \@Presence() name!: string }
 */
export function Documented(): (Class: abstract new (...args: never) => object) => void;
export function Documented(...given: unknown[]): (Class: AnyClass, member?: unknown) => void {
  const refuse = () => misuse('@Documented', 'write it, with its parentheses and nothing in them, on a class.');
  if (given.length > 0) refuse();
  return (Class, member) => void marked.add(isClass(Class) && typeof member !== 'string' ? Class : refuse());
}
