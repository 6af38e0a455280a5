import { namedCaller } from '../callbacks/caller.js';
import type { Handler, MemberName } from '../metadata/decorator-types.js';
import type { ClassInfo } from '../metadata/class-info.js';
import { admit, andThen } from '../support/maybe-async.js';
import { isFunction, type Fields } from '../support/objects.js';
import type { OptionType } from '../support/options.js';
import { Ref } from '../support/ref.js';
import type { Run } from './run.js';
import type { StepCheck } from './step.js';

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

/** Specialises the check once where all options are constants, and otherwise at each run. */
export function resolvingCheck(
  options: Fields,
  types: Readonly<Record<string, OptionType>>,
  build: (options: Fields) => StepCheck,
  info: ClassInfo,
  where: string,
): StepCheck {
  const key = Object.keys(options).find((name) => dynamicTypes.has(types[name]!) && isDynamic(options[name]));
  if (key === undefined) return build(options);
  const option = options[key];
  const read = option instanceof Ref ? namedCaller(option.name, info, where) : (option as Handler<unknown[]>);
  // Data that is a function must not be taken for an option to resolve.
  const rest = { ...types, [key]: undefined! };
  return (value, record, run) =>
    // Undefined would read as an option that was never given, and its test would silently go.
    andThen(admit(read(record, run), run, where), (bound) =>
      resolvingCheck({ ...options, [key]: bound ?? null }, rest, build, info, where)(value, record, run),
    );
}
