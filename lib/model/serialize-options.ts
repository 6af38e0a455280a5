import type { KeyOf } from '../metadata/decorator-types.js';
import { isArray, isBoolean, isPlainObject, isString, toList, type OneOrMany } from '../support/objects.js';
import { checkOptions, NAME, NAMES, type OptionTypes } from '../support/options.js';

type RecordIn<Value> = Value extends (...args: never) => infer Result
  ? RecordIn<Result>
  : Value extends ReadonlyMap<unknown, infer Element> | Iterable<infer Element>
    ? Element extends string
      ? unknown
      : RecordIn<Element>
    : Value;

/** What to keep of one record. The names are those of its members, also where `@Expose` renames them. */
export interface SerializeSelection<Subject = unknown> {
  /** Keeps these alone. */
  readonly only?: OneOrMany<KeyOf<Subject>>;
  /** Leaves these out. */
  readonly except?: OneOrMany<KeyOf<Subject>>;
  /** Adds what these methods or getters give. */
  readonly methods?: OneOrMany<KeyOf<Subject>>;
  /** Adds related records whatever `only` and `except` say: by name, or with a selection for each. */
  readonly include?: OneOrMany<
    | KeyOf<Subject>
    | (unknown extends Subject
        ? Readonly<Record<string, SerializeSelection>>
        : { readonly [Name in keyof Subject]?: SerializeSelection<RecordIn<NonNullable<Subject[Name]>>> })
  >;
}

/** Options of `serialize`. */
export interface SerializeOptions<Subject = unknown> extends SerializeSelection<Subject> {
  /** Wraps the result in this key; `true` takes the model's singular name. */
  readonly root?: boolean | string;
  /** class-transformer's groups. */
  readonly groups?: OneOrMany<string>;
  /** class-transformer's version, for `since` and `until`. */
  readonly version?: number;
}

/** A selection, checked and in one shape. */
export interface Choice {
  readonly only: readonly string[] | undefined;
  readonly except: readonly string[];
  readonly methods: readonly string[];
  readonly include: ReadonlyMap<string, Choice>;
}

const isInclude = (value: unknown) => isString(value) || isPlainObject(value);

const SELECTION: OptionTypes = {
  only: NAMES,
  except: NAMES,
  methods: NAMES,
  include: [
    'names, or an object with a selection for each name',
    (value) => (isArray(value) ? value.every(isInclude) : isInclude(value)),
  ],
};

export const SERIALIZE_OPTIONS: OptionTypes = {
  ...SELECTION,
  root: ['true, false or a key', (value) => isBoolean(value) || NAME[1](value)],
  groups: NAMES,
  version: ['a number', Number.isFinite],
};

export function choiceOf({ only, except, methods, include }: SerializeSelection): Choice {
  const included = toList(include).flatMap((each) => Object.entries(isString(each) ? { [each]: {} } : each));
  return {
    only: only === undefined ? undefined : toList(only),
    except: toList(except),
    methods: toList(methods),
    include: new Map(
      included.map(([name, inner]) => [name, choiceOf(checkOptions(`serialize include "${name}"`, inner, SELECTION))]),
    ),
  };
}

export const EVERYTHING = /* @__PURE__ */ choiceOf({});

export const addedBy = ({ methods, include }: Choice): string[] => [...methods, ...include.keys()];

export const isChosen = ({ only, except, methods, include }: Choice, name: string): boolean =>
  methods.includes(name) || include.has(name) || ((only?.includes(name) ?? true) && !except.includes(name));

/** What both choices keep. Either may add a member that the other does not leave out. */
export function intersect(a: Choice, b: Choice): Choice {
  const isKept = (name: string) => isChosen(a, name) && isChosen(b, name);
  const within = (name: string) => intersect(a.include.get(name) ?? EVERYTHING, b.include.get(name) ?? EVERYTHING);
  return {
    only: a.only || b.only ? [...toList(a.only), ...toList(b.only)].filter(isKept) : undefined,
    except: [...a.except, ...b.except],
    methods: [...new Set([...a.methods, ...b.methods])].filter(isKept),
    include: new Map([...a.include.keys(), ...b.include.keys()].filter(isKept).map((name) => [name, within(name)])),
  };
}

/** The reverse of `choiceOf`. */
export const selectionOf = ({ only, except, methods, include }: Choice): SerializeSelection => ({
  ...(only && { only }),
  ...(except.length > 0 && { except }),
  ...(methods.length > 0 && { methods }),
  ...(include.size > 0 && {
    include: Object.fromEntries([...include].map(([name, inner]) => [name, selectionOf(inner)])),
  }),
});
