import { namedCaller } from '../callbacks/caller.js';
import type { ClassInfo } from '../metadata/class-info.js';
import type { Handler, MemberName } from '../metadata/decorator-types.js';
import type { Run } from '../run/run.js';
import { admit, andThen, inOrder, type MaybePromise } from '../support/maybe-async.js';
import { isFunction, type Fields } from '../support/objects.js';
import type { OptionType, OptionTypes } from '../support/options.js';
import { Ref } from '../support/ref.js';

/** Stands for the decorated class in a rule's options, until the decorator is written on one. */
interface TheRecord {
  readonly theRecord: unique symbol;
}

/** An option that is a value, a function of the record, or `ref('otherMember')`. */
export type Dynamic<Value> =
  Value | Ref | ((record: TheRecord) => Value | null | undefined | PromiseLike<Value | null | undefined>);

type OptionFor<Option, Model, Name extends string> = Option extends Ref
  ? Ref<MemberName<Model, Name>>
  : Option extends (record: infer Parameter) => infer Result
    ? [Parameter, TheRecord] extends [TheRecord, Parameter]
      ? Handler<[record: Model, run: Run], Result>
      : Option
    : Option;

/** A rule's options, with functions and references checked against the decorated class. */
export type OptionsFor<Options, Model, Name extends string> = {
  [Key in keyof Options]: OptionFor<Options[Key], Model, Name>;
};

/** A rule's options as its check gets them. What came from the record may be anything, since it is data. */
export type Resolved<Options> = { readonly [Key in keyof Options]: Ref extends Options[Key] ? unknown : Options[Key] };

export const isDynamic = (value: unknown): boolean => value instanceof Ref || isFunction(value);

const dynamicTypes = new WeakSet<OptionType>();

/** Lets an option also be a function of the record or a `ref`, which the rule's check gets resolved. */
export function dynamic([expected, accepts]: OptionType): OptionType {
  const type: OptionType = [`${expected}, a function or a ref()`, (value) => isDynamic(value) || accepts(value)];
  dynamicTypes.add(type);
  return type;
}

/** The keys of the options that are read from the record at each run. */
export const dynamicKeys = (options: Fields, types: OptionTypes): string[] =>
  Object.keys(options).filter((key) => dynamicTypes.has(types[key]!) && isDynamic(options[key]));

/** Gives a function that reads those options, in turn, and gives all of them as a check gets them. */
export function resolverOf(options: Fields, keys: readonly string[], info: ClassInfo, where: string) {
  const readers = keys.map((key) => {
    const option = options[key];
    return option instanceof Ref ? namedCaller(option.name, info, where) : (option as Handler<unknown[]>);
  });
  return (record: object, run: Run): MaybePromise<Fields> => {
    const resolved = { ...options };
    // Undefined would read as an option that was never given, and its test would silently go.
    const resolveAt = (index: number) =>
      andThen(
        admit(readers[index]!(record, run), run, where),
        (bound) => void (resolved[keys[index]!] = bound ?? null),
      );
    return andThen(inOrder(keys.length, resolveAt), () => resolved);
  };
}
