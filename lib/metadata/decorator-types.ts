import type { AnyClass } from '../support/objects.js';

/** A decorator's second argument: a key (legacy), a context object (standard), or nothing (a legacy class decorator). */
export type AnyContext = string | symbol | object | undefined;

/**
 * A decorator for either dialect. TypeScript infers `Target` and `Context` from where it is written,
 * which lets its options be checked against the class and the member.
 */
export type Decorator<Target = unknown, Context = AnyContext> = (
  target: Target | object | undefined,
  context?: Context | AnyContext,
  descriptor?: PropertyDescriptor,
) => void;

/** Keeps an argument from steering inference. TypeScript has `NoInfer` only from 5.4. */
export type Given<T> = [T][T extends unknown ? 0 : never];

/** The instance type of the decorated class; `unknown` where the decorator is not written on one. */
export type RecordAt<Target, Context> = Given<
  [Context] extends [{ access: { get(object: infer Owner): unknown } }]
    ? Owner
    : Target extends AnyClass<infer Owner>
      ? Owner
      : Target
>;

/** The type of the decorated member; `unknown` where it cannot be seen. */
export type ValueAt<Target, Context> = Given<
  [Context] extends [{ access: { get(object: never): infer Value } }]
    ? Value
    : [Context] extends [keyof Target]
      ? Target[Context]
      : unknown
>;

/** The public members of a record. */
export type KeyOf<Model> = unknown extends Model ? string : keyof Model & string;

/** `Name`, if it is a member at all. Unlike `keyof`, indexing sees private and protected ones. */
type AnyMember<Model, Name extends string> = Name extends unknown
  ? (Model & Record<string, 'no such member'>)[Name] extends 'no such member'
    ? never
    : Name
  : never;

/** The name of a member, whatever its visibility. */
export type MemberName<Model, Name extends string> = KeyOf<Model> | (Name & AnyMember<Model, Name>);

/** A function whose parameters may be annotated more narrowly than we can infer them. */
export type Handler<Args extends unknown[], Result = unknown> = { call(...args: Args): Result }['call'];
