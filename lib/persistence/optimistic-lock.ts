import { classInfo, perClass } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import type { Decorator } from '../metadata/decorator-types.js';
import { attributeOf, createDecorator } from '../metadata/decorator.js';
import { classOf } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';

interface LockDeclaration extends Declaration {
  readonly kind: 'optimistic lock';
  readonly attribute: string;
}

/**
 * On the version column: a save or destroy is refused, with code `stale`, unless the record's version is the row's.
 * @example \@OptimisticLock() \@VersionColumn() version!: number;
 */
export const OptimisticLock = (...surplus: []): Decorator =>
  createDecorator('@OptimisticLock', (use): LockDeclaration[] => {
    refuseSurplus(use.where, surplus);
    return [{ kind: 'optimistic lock', attribute: attributeOf(use), isImplicit: true }];
  });

const lockOf = perClass(({ declarations }) => ofKind<LockDeclaration>(declarations, 'optimistic lock'));

/** For a store: the attribute that has `@OptimisticLock()`, if the record's class has one. */
export function optimisticLockOf(record: object, ...surplus: []): string | undefined {
  refuseSurplus('optimisticLockOf', surplus);
  return lockOf(classInfo(classOf(record))).at(-1)?.attribute;
}
