import { namedCaller } from '../callbacks/caller.js';
import type { ClassInfo } from '../metadata/class-info.js';
import type { Handler, MemberName } from '../metadata/decorator-types.js';
import type { Run } from '../run/run.js';
import { isNil } from '../support/blank.js';
import { admit, andThen, mapInOrder, type MaybePromise } from '../support/maybe-async.js';
import { isFunction, type Fields } from '../support/objects.js';
import type { OptionType, OptionTypes } from '../support/options.js';
import { Ref } from '../support/ref.js';
import { refuseSurplus } from '../support/surplus.js';
import { typeOptionsOf } from './typing.js';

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
export function dynamic([expected, accepts]: OptionType, ...surplus: []): OptionType {
  refuseSurplus('dynamic', surplus);
  const type: OptionType = [`${expected}, a function or a ref()`, (value) => isDynamic(value) || accepts(value)];
  dynamicTypes.add(type);
  return type;
}

/** The keys of the options that are read from the record at each run. */
export const dynamicKeys = (options: Fields, types: OptionTypes): string[] =>
  Object.keys(options).filter((key) => dynamicTypes.has(types[key]!) && isDynamic(options[key]));

/**
 * Gives a function that reads those options, in turn, and gives all of them as a check gets them. A value is not to blame
 * for another attribute: where a `ref` leads to one that is refused, or for one of the `bounds` missing, that bound is left
 * out. Where no rule is left then, the function gives undefined.
 */
export function resolverOf(
  options: Fields,
  keys: readonly string[],
  bounds: readonly string[],
  info: ClassInfo,
  where: string,
) {
  const readers = keys.map((key) => {
    const option = options[key];
    const isAttribute = option instanceof Ref && info.attributes.has(option.name);
    const read = option instanceof Ref ? namedCaller(option.name, info, where) : (option as Handler<unknown[]>);
    const mayBeMissing =
      isAttribute && bounds.includes(key) && typeOptionsOf(info.declarations, option.name).input !== false;
    return (record: object, run: Run) =>
      andThen(admit(read(record, run), run, where), (bound) => {
        const failure = isAttribute ? run.visit.typeFailureOf(option.name) : undefined;
        // Undefined reads as an option that was never given, so anything else that is missing must be null.
        return failure === 'reported' || (mayBeMissing && !failure && isNil(bound)) ? undefined : (bound ?? null);
      });
  });
  return (record: object, run: Run): MaybePromise<Fields | undefined> =>
    andThen(
      mapInOrder(readers, (read) => read(record, run)),
      (values) => {
        if (keys.some((key, index) => values[index] === undefined && !bounds.includes(key))) return undefined;
        const resolved = { ...options };
        keys.forEach((key, index) => (resolved[key] = values[index]));
        return resolved;
      },
    );
}
