import { misuse } from '../support/misuse.js';
import { isClass, type AnyClass } from '../support/objects.js';

/** A class with all that `Parent` has, whose instances also have `Members`. */
export type Extended<Parent extends AnyClass, Members> = Omit<Parent, 'prototype'> &
  (new (...args: ConstructorParameters<Parent>) => InstanceType<Parent> & Members);

export function subclassOf(Parent: unknown, name: string, where: string): AnyClass {
  if (!isClass(Parent)) misuse(where, 'give the class to extend.');
  return Object.defineProperty(class extends (Parent as new () => object) {}, 'name', { value: name });
}
