import { classToPlainFromExist, type ClassTransformOptions } from 'class-transformer';
import {
  defineField,
  isArray,
  isFunction,
  isInstance,
  isMap,
  isObject,
  isPlainObject,
  isSet,
  toList,
  type Fields,
} from '../support/objects.js';
import { elementsToShow } from './iterable-members.js';
import { checkMember, infoOf, isConfirmation } from './members.js';
import { callOverride, chosenEntries, duringVisit, overridesOf, visitOf } from './overrides.js';
import type { Override, Trace, Visit } from './overrides.js';
import { addedBy, EVERYTHING, isChosen, type Choice } from './serialize-options.js';
import { inputOf, isWithheld } from './transform-input.js';
import { isSameWriting, looksAlike, wasCopiedWhole, type Written } from './written.js';

export interface Settings extends Pick<ClassTransformOptions, 'groups' | 'version'> {
  readonly bigintsAsText?: boolean;
}

/** Where a value was found. */
interface Place {
  readonly isInMap?: boolean;
  /** A method or a getter gave it, so nobody else holds it. */
  readonly isComputed?: boolean;
}

const CYCLE = Symbol();

function readMember(record: object, name: string): unknown {
  const member = isMap(record) ? record.get(name) : (record as Fields)[name];
  return isFunction(member) ? member.call(record) : member;
}

function put(output: object, key: string, value: unknown): void {
  if (value !== undefined && value !== CYCLE) defineField(output, key, value);
}

/**
 * One conversion. class-transformer does not tell which key `@Expose` gives a property. But where it writes into an
 * existing object, it reads the property's name from it and then sets the key. So it is given sinks that listen.
 */
export class PlainData {
  private readonly options: ClassTransformOptions;
  /** For each sink, what gives its finished output. */
  private readonly outputs = new Map<unknown, () => unknown>();

  constructor(
    private readonly settings: Settings,
    /** The records whose output is being made, outermost first. */
    private readonly enclosing = new Set<object>(),
  ) {
    const { groups = [], version } = settings;
    this.options = { groups, version, enableCircularCheck: true, exposeUnsetFields: false };
  }

  /** A record as the first of the pending overrides shows it, or without one, as its decorators do. */
  ofRecord(record: object, choice: Choice, [override, ...pending]: readonly Override[], trace: Trace): unknown {
    const { options, enclosing } = this;
    return this.within(record, () => {
      if (override) return this.ofOverride(record, override, { choice, pending, options, enclosing, trace });
      return duringVisit(record, undefined, () => {
        const written = this.write(record, choice);
        Object.assign(trace, { wasRead: true, written });
        return this.ofFields(record, written, choice);
      });
    });
  }

  private ofValue(value: unknown, choice: Choice, place?: Place): unknown {
    if (this.enclosing.has(value as object)) return CYCLE;
    // What a method or a Map gave keeps its references back, for a `@Transform` to make something of.
    const input = inputOf(value, place ? undefined : this.enclosing);
    return this.finish(classToPlainFromExist(input, this.sinkFor(value, choice, place) as Fields, this.options));
  }

  private write(record: object, choice: Choice): Written {
    const written = new Map();
    classToPlainFromExist(
      inputOf(record, this.enclosing),
      this.listener(record, choice, written) as Fields,
      this.options,
    );
    return written;
  }

  private finish(written: unknown): unknown {
    if (this.settings.bigintsAsText && typeof written === 'bigint') return `${written}`;
    if (isArray(written)) return written.map((element) => this.finish(element)).filter((each) => each !== CYCLE);
    return this.outputs.has(written) ? this.outputs.get(written)!() : written;
  }

  private within<T>(record: object, work: () => T): T {
    if (this.enclosing.has(record)) return work();
    this.enclosing.add(record);
    try {
      return work();
    } finally {
      this.enclosing.delete(record);
    }
  }

  private listener(value: object, choice: Choice, written: Map<string, unknown>, isInMap = false): object {
    const isList = isArray(value) || isSet(value);
    const elements = isSet(value) ? value.values() : undefined;
    let current: string;
    const get = (_: object, name: string) => {
      if (name === 'constructor') return Object;
      current = name;
      const inner: unknown = elements ? elements.next().value : readMember(value, name);
      return isList || isMap(value)
        ? this.sinkFor(inner, choice, { isInMap: isInMap || !isList })
        : this.sinkFor(inner, choice.include.get(name) ?? EVERYTHING, { isComputed: !Object.hasOwn(value, name) });
    };
    return new Proxy({}, { get, set: (_, key: string, inner) => !!written.set(current, [key, inner]) });
  }

  private sinkFor(value: unknown, choice: Choice, place: Place = {}): object | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    const written = new Map();
    const sink = this.listener(value, choice, written, place.isInMap);
    this.outputs.set(sink, () => {
      if (this.enclosing.has(value) || visitOf(value)) return CYCLE;
      // class-transformer takes each value of a Map for a Map, and so overlooks its decorators.
      if (place.isInMap && isInstance(value) && wasCopiedWhole(value, written))
        return this.ofValue(value, choice, { ...place, isInMap: false });
      return this.within(value, () => this.ofNested(value, written, choice, place));
    });
    return sink;
  }

  private ofNested(value: object, written: Written, choice: Choice, place: Place): unknown {
    const elements = elementsToShow(value, {
      isIncluded: choice !== EVERYTHING,
      isOpaque: written.size === 0,
      ...place,
    });
    if (elements) return elements.map((each) => this.ofValue(each, choice)).filter((each) => each !== CYCLE);
    const overrides = isInstance(value) ? overridesOf(value) : [];
    if (overrides.length === 0) return this.ofFields(value, written, isObject(value) ? choice : EVERYTHING);
    const own = this.write(value, EVERYTHING);
    if (isSameWriting(written, own, (name) => isWithheld(value, name, this.enclosing)))
      return this.ofRecord(value, choice, overrides, { written: own });
    // A `@Transform` has put something else in the record's place. It stands, but for what the overrides keep back.
    const output = this.ofFields(value, written, choice) as Fields;
    const shown: Fields = Object(this.ofRecord(value, EVERYTHING, overrides, { written: own }));
    for (const [key, field] of own.values()) if (!looksAlike(shown[key], this.finish(field))) delete output[key];
    return output;
  }

  private ofFields(record: object, written: Written, choice: Choice): unknown {
    const info = infoOf(record);
    // An object such as a URL has nothing to show but its own JSON.
    if (written.size + Object.keys(record).length === 0 && !info.isDeclared && isFunction((record as Fields).toJSON))
      return readMember(record, 'toJSON');
    checkNames(record, choice);
    const output = {};
    for (const [name, [key, value]] of written)
      if (isChosen(choice, name) && !isConfirmation(info, name)) put(output, key, this.finish(value));
    return this.addComputed(output, record, choice, (name) => written.has(name));
  }

  /** A field that was not written is one that its decorators keep back. */
  private addComputed(output: object, record: object, choice: Choice, wasWritten: (name: string) => boolean): object {
    for (const name of addedBy(choice).filter((each) => !wasWritten(each) && !Object.hasOwn(record, each)))
      put(
        output,
        name,
        this.ofValue(readMember(record, name), choice.include.get(name) ?? EVERYTHING, { isComputed: true }),
      );
    return output;
  }

  private ofOverride(record: object, override: Override, visit: Visit): unknown {
    const { choice, pending, trace } = visit;
    const given = callOverride(record, override, visit);
    if (given === record) return this.ofRecord(record, choice, pending, trace);
    if (!isPlainObject(given)) return this.ofValue(given, EVERYTHING);
    checkNames(record, choice, given);
    const output = {};
    for (const [key, value, within] of chosenEntries(record, given, visit))
      put(output, key, this.ofValue(value, within));
    return trace.wasRead ? output : this.addComputed(output, record, choice, (name) => Object.hasOwn(given, name));
  }
}

function checkNames(record: object, choice: Choice, extraKeys: object = {}): void {
  if (!isInstance(record)) return;
  for (const name of [...toList(choice.only), ...choice.except, ...addedBy(choice)])
    if (!Object.hasOwn(extraKeys, name)) checkMember(record, name, 'serialize');
}
