import type { AnyClass } from '../support/objects.js';

/** What a decorator records. This folder orders and inherits declarations; the folders below give them meaning. */
export interface Declaration {
  readonly kind: string;
  /** The attributes that it makes known. */
  readonly attributes?: readonly string[];
  /** It comes from the library, and does not count as something to check. */
  readonly isImplicit?: boolean;
  /** It goes ahead of all that came before it, the inherited included. */
  readonly isPrepended?: boolean;
  /** Takes away from what the class inherits. */
  narrow?(inherited: Heritage): Heritage;
  /** Throws if it cannot stand beside the others: first those on its own member, and later all of the class. */
  verify?(others: readonly Declaration[], className: string | undefined, areOnOneMember: boolean): void;
  /** Told the class as soon as it is known, which under standard decorators is on first use. Gives true the first time. */
  attach?(Class: AnyClass): boolean;
}

/** What a class hands down. */
export interface Heritage {
  /** In the order in which they apply: ancestors first. */
  readonly declarations: readonly Declaration[];
  readonly attributes: ReadonlySet<string>;
  /** Attributes that a derived class has given up, though it may have declared them anew. */
  readonly omitted: readonly string[];
}

/** Where a decorator was written, whichever dialect applied it. */
export interface Site {
  readonly kind: 'field' | 'getter' | 'method' | 'class';
  /** Empty on a class. */
  readonly key: string | symbol;
  /** `Signup.name`, for error messages. Standard decorators are not told a member's class. */
  readonly name: string;
  /** Reads the member where it is #private. */
  readonly readPrivate?: (record: object) => unknown;
  /** What the declarations are stored under: the class, or the metadata object that standard decorators get in its place. */
  readonly owner: object;
  readonly application: Application;
}

/** What a decorator was called with, and what it is to return. Only dialects.ts can make sense of it. */
export interface Application {
  readonly target: unknown;
  readonly context: DecoratorContext | string | symbol | undefined;
  readonly descriptor: PropertyDescriptor | number | undefined;
  result?: unknown;
}

export type Method = (this: object, ...args: unknown[]) => unknown;

export const ofKind = <D extends Declaration>(declarations: readonly Declaration[], kind: D['kind']): D[] =>
  declarations.filter((declaration): declaration is D => declaration.kind === kind);
