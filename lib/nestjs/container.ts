import { Scope, type Type } from '@nestjs/common';
import type { ModuleRef } from '@nestjs/core';
import { misuse } from '../support/misuse.js';
import type { Resolve, ValidatorClass } from '../validators/validator.js';

/** Takes validator classes from whichever module provides them. */
export const resolverOf =
  (container: ModuleRef): Resolve =>
  (Class) => {
    const scope = scopeOf(container, Class);
    if (scope === Scope.DEFAULT) return container.get<object>(Class, { strict: false });
    if (scope === Scope.TRANSIENT) return container.resolve<object>(Class, undefined, { strict: false });
    const problem = whyUnavailable(container, Class);
    return problem === undefined ? undefined : misuse(Class.name, problem);
  };

/** Undefined where the container has the validator, or it needs no container. */
export function whyUnavailable(
  container: ModuleRef,
  Class: ValidatorClass,
  takesArguments = false,
): string | undefined {
  const scope = scopeOf(container, Class);
  if (scope === Scope.REQUEST)
    return 'one validator serves every request, so it cannot be request-scoped. Read run.state.request.';
  if (scope !== undefined || !(takesArguments || wantsInjection(Class))) return undefined;
  return 'it has dependencies. Add it to the "providers" of a module.';
}

/** Undefined for a class that no module provides. */
function scopeOf(container: ModuleRef, Class: ValidatorClass): Scope | undefined {
  try {
    return container.introspect(Class as Type).scope;
  } catch {
    return undefined;
  }
}

const wantsInjection = (Class: ValidatorClass): boolean =>
  ['design:paramtypes', 'self:paramtypes', 'self:properties_metadata'].some(
    (key) => (Reflect.getMetadata(key, Class) as unknown[] | undefined)?.length,
  );
