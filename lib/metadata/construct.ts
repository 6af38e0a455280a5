import { DefinitionError } from '../support/misuse.js';
import { classNameOf, isClass, type AnyClass, type Fields } from '../support/objects.js';

/** Whether its constructor, or one that it inherits, names parameters. */
export const takesArguments = (Class: unknown): boolean =>
  isClass(Class) && (Class.length > 0 || takesArguments(Object.getPrototypeOf(Class)));

/** A fresh instance for input to fill. */
export function construct(Class: AnyClass): Fields {
  try {
    return new (Class as new () => Fields)();
  } catch (cause) {
    if ((cause as Error | undefined)?.name !== 'TypeError' || !takesArguments(Class)) throw cause;
    const problem = 'its constructor failed without arguments, and parse has none to give. Make them optional.';
    throw new DefinitionError(`${classNameOf(Class)}: ${problem}`, { cause });
  }
}
