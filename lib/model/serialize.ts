import { classToPlainFromExist, type ClassTransformOptions } from 'class-transformer';
import { misuse } from '../support/misuse.js';
import {
  cached,
  defineField,
  isArray,
  isFunction,
  isInstance,
  isMap,
  isObject,
  isSet,
  toList,
  type Fields,
} from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { checkMember, infoOf, isConfirmation } from './members.js';
import { modelName } from './naming.js';
import { choiceOf, SERIALIZE_OPTIONS, type Choice, type SerializeOptions } from './serialize-options.js';

const CYCLE = Symbol();

const TRANSFORM_OPTIONS: ClassTransformOptions = { groups: [], enableCircularCheck: true, exposeUnsetFields: false };

const EVERYTHING = /* @__PURE__ */ choiceOf({});

function readMember(record: object, name: string): unknown {
  const member = isMap(record) ? record.get(name) : (record as Fields)[name];
  return isFunction(member) ? member.call(record) : member;
}

/** class-transformer would call a field that holds a function, such as an event handler. */
function withoutHandlers(record: unknown): unknown {
  if (!isObject(record) || !Object.values(record).some(isFunction)) return record;
  const bound = new Map<unknown, unknown>();
  return new Proxy(record, {
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Object.getOwnPropertyDescriptor(record, key);
      return descriptor?.configurable && isFunction(descriptor.value)
        ? { ...descriptor, enumerable: false }
        : descriptor;
    },
    get(_, key) {
      const member = record[key];
      return isFunction(member) && key !== 'constructor' ? cached(bound, key, () => member.bind(record)) : member;
    },
  });
}

/** Its own fields were written and no others, which no `@Transform` would do. An object may be missing for a cycle. */
const wasCopiedWhole = (record: Fields, written: ReadonlyMap<string, unknown>): boolean =>
  [...written.keys()].every((name) => Object.hasOwn(record, name)) &&
  Object.entries(record).every(([name, value]) => written.has(name) || /object|function|undefined/.test(typeof value));

/**
 * One conversion. class-transformer does not tell which key `@Expose` gives a property. But where it writes into an
 * existing object, it reads the property's name from it and then sets the key. So it is given sinks that listen.
 */
class Conversion {
  /** For each sink, what gives its finished output. */
  private readonly outputs = new Map<unknown, () => unknown>();
  /** The records whose output is being made, outermost first. */
  private readonly enclosing = new Set<object>();

  constructor(
    private readonly options: ClassTransformOptions,
    private readonly bigintsAsText = false,
  ) {}

  convert(value: unknown, choice: Choice): unknown {
    const sink = this.sinkFor(value, choice) as Fields;
    return this.finish(classToPlainFromExist(withoutHandlers(value), sink, this.options));
  }

  private finish(written: unknown): unknown {
    if (this.bigintsAsText && typeof written === 'bigint') return `${written}`;
    if (isArray(written)) return written.map((element) => this.finish(element)).filter((each) => each !== CYCLE);
    return this.outputs.has(written) ? this.outputs.get(written)!() : written;
  }

  private sinkFor(value: unknown, choice: Choice, isInMap = false): object | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    const isList = isArray(value) || isSet(value);
    const elements = isSet(value) ? value.values() : undefined;
    const written = new Map<string, [key: string, value: unknown]>();
    let current: string;
    const get = (_: object, name: string) => {
      if (name === 'constructor') return Object;
      current = name;
      const inner: unknown = elements ? elements.next().value : readMember(value, name);
      return isList || isMap(value)
        ? this.sinkFor(inner, choice, isInMap || !isList)
        : this.sinkFor(inner, choice.include.get(name) ?? EVERYTHING);
    };
    const sink = new Proxy({}, { get, set: (_, key: string, inner) => !!written.set(current, [key, inner]) });
    this.outputs.set(sink, () => {
      if (this.enclosing.has(value)) return CYCLE;
      // class-transformer takes each value of a Map for a Map, and so overlooks its decorators.
      if (isInMap && isInstance(value) && wasCopiedWhole(value, written)) return this.convert(value, choice);
      this.enclosing.add(value);
      const output = this.outputOf(value, written, isObject(value) ? choice : EVERYTHING);
      this.enclosing.delete(value);
      return output;
    });
    return sink;
  }

  private outputOf(record: object, written: ReadonlyMap<string, [string, unknown]>, choice: Choice): unknown {
    const { only, except, methods, include } = choice;
    const info = infoOf(record);
    // An object such as a URL has nothing to show but its own JSON.
    if (written.size + Object.keys(record).length === 0 && !info.isDeclared && isFunction((record as Fields).toJSON))
      return readMember(record, 'toJSON');
    const added = [...methods, ...include.keys()];
    if (isInstance(record))
      for (const name of [...toList(only), ...except, ...added]) checkMember(record, name, 'serialize');
    const output = {};
    const put = (key: string, value: unknown) =>
      value !== undefined && value !== CYCLE && defineField(output, key, value);
    for (const [name, [key, value]] of written) {
      const isChosen = added.includes(name) || ((only?.includes(name) ?? true) && !except.includes(name));
      if (isChosen && !isConfirmation(info, name)) put(key, this.finish(value));
    }
    // A field that was not written is one that its decorators keep back.
    for (const name of added.filter((each) => !written.has(each) && !Object.hasOwn(record, each)))
      put(name, this.convert(readMember(record, name), include.get(name) ?? EVERYTHING));
    return output;
  }
}

/** Each of the records as plain data, with the same options. */
export function serialize<Subject extends object>(
  records: readonly Subject[],
  options?: SerializeOptions<Subject>,
): Record<string, unknown>[];
/**
 * A record as plain data, through class-transformer: `@Exclude`, `@Expose`, `@Transform` and groups hold.
 * Confirmations, undefined values and references back to an enclosing record are left out.
 * @example serialize(post, { only: ['title'], methods: 'slug', include: { author: { only: 'name' } } })
 */
export function serialize<Subject extends object>(
  record: Subject,
  options?: SerializeOptions<Subject>,
): Record<string, unknown>;
export function serialize(subject: object, options?: SerializeOptions): unknown {
  const { root, groups, version, ...selection } = checkOptions('serialize', options, SERIALIZE_OPTIONS);
  const choice = choiceOf(selection);
  const settings = { ...TRANSFORM_OPTIONS, groups: [...toList(groups)], version };
  const serializeOne = (record: unknown) => {
    if (!isObject(record)) misuse('serialize', 'give a record, or an array of records.');
    const output = new Conversion(settings).convert(record, choice);
    return root ? { [root === true ? modelName(record).singular : root]: output } : output;
  };
  return isArray(subject) ? subject.map(serializeOne) : serializeOne(subject);
}

/** `JSON.stringify` throws on a bigint, and `parse` reads one back from text. */
export const serializeForJson = (record: object): Record<string, unknown> =>
  new Conversion(TRANSFORM_OPTIONS, true).convert(record, EVERYTHING) as Record<string, unknown>;
