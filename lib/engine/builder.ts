import { readerOf, type Reader } from '../attributes/reader.js';
import { readChooser } from '../compiler/index.js';
import type { ReadFunction } from '../compiler/read.js';
import { expandFlatKeys } from '../decoding/form-keys.js';
import { NOT_AN_OBJECT, tooDeep, wrongType } from '../errors/input-failures.js';
import { declaredClassInfo, perClass } from '../metadata/class-info.js';
import { revision } from '../metadata/store.js';
import { isExhausted, leaveUnread, reject, rejectUnlessNil } from '../run/reading.js';
import type { Run } from '../run/run.js';
import type { Settings } from '../run/settings.js';
import { isObject, type AnyClass, type Fields } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import type { Mode } from '../types/mode.js';
import { Unclear } from '../types/scalar.js';
import { walkRecord } from '../walker/fields.js';

/** Builds the records of one class from input. */
export class Builder {
  private readonly generatedRead: (settings: Settings, mode: Mode) => ReadFunction | undefined;

  constructor(readonly reader: Reader) {
    this.generatedRead = readChooser(reader);
  }

  /** The `Cast` of `type`, which is the class's or a union's. A union's tag is accepted even where the class does not declare it. */
  read(given: unknown, run: Run, depth: number, mode: Mode, type: AttributeType): unknown {
    const { defaults } = this.reader;
    if (!defaults) return this.readInMode(given, run, depth, mode, type.discriminator);
    return defaults.within(type, (...args) => this.readInMode(...args, type.discriminator))(given, run, depth, mode);
  }

  private readInMode(given: unknown, run: Run, depth: number, mode: Mode, tagKey: string | undefined): unknown {
    const { reader } = this;
    let input = mode.coercion && isObject(given) ? expandFlatKeys(given, reader.hasKey) : given;
    if (reader.unaliases.length > 0 && isObject(input))
      for (const unalias of reader.unaliases) input = unalias(input as Fields);
    const record = this.generatedRead(run.settings, mode)?.(input, run, depth, mode);
    if (record) return record;
    if (!isObject(input))
      return rejectUnlessNil(run, input instanceof Unclear ? wrongType('object', input.reason) : NOT_AN_OBJECT, given);
    if (mode.keepsInstances && given instanceof reader.info.Class) return given;
    if (depth >= run.settings.maxDepth) return reject(run, tooDeep(run.settings), input);
    if (isExhausted(run)) return leaveUnread(run, input);
    return walkRecord(reader, input, run, depth, mode, tagKey);
  }
}

const builders = perClass((info) => new Builder(readerOf(info)));

/** Looks the builder up on first use, since classes may refer to each other, and again after a late declaration. */
export function builderOf(Class: AnyClass): () => Builder {
  let builder: Builder | undefined;
  return () =>
    builder?.reader.info.revision === revision.current ? builder : (builder = builders(declaredClassInfo(Class)));
}
