import { DefinitionError } from './misuse.js';
import { refuseSurplus } from './surplus.js';

/** Stands for another member of the record, made by `ref()`. */
export class Ref<Name extends string = string> {
  // Keeps a look-alike `{ name }` from type-checking as a reference.
  declare private readonly brand: never;

  constructor(readonly name: Name) {}
}

/**
 * Takes a bound or a list from another property, getter or method of the record, at each run.
 * @example Comparison({ greaterThan: ref('startsOn') })
 */
export function ref<Name extends string>(name: Name, ...surplus: []): Ref<Name> {
  refuseSurplus('ref', surplus);
  if (typeof name !== 'string') throw new DefinitionError('ref: give the name of a member, as a string.');
  return new Ref(name);
}
