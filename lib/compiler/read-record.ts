import type { Field, Reader } from '../attributes/reader.js';
import { decodeField, surelyDecoded } from '../decoding/values.js';
import { construct, takesArguments } from '../metadata/construct.js';
import type { DtoDefaults } from '../metadata/dto.js';
import { planOf } from '../plan/plan.js';
import { isNil } from '../support/blank.js';
import { findDescriptor } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { coercionWithin } from '../types/mode.js';
import { Unclear } from '../types/scalar.js';
import { COMMON_SPELLINGS } from './common-spellings.js';
import { passesSource } from './passes.js';
import { allTrue, anyTrue, literal, member, usualFirst, type Guarded, type Source } from './source.js';
import { acceptsSource, surelySource } from './surely.js';
import type { Variant } from './variant.js';

// Code that builds a record and makes sure of it in one pass. It first looks at all that it will cast itself, and leaves
// anything unusual to the walker before any code of the user's has run. It needs the variables `settings`, `v`, `values`,
// `isSure`, `run`, `mode` and `coercion`.

export interface ReadContext extends Variant {
  readonly source: Source;
  /** Those of the class that the function is for, which its mode has taken in. */
  readonly defaults: DtoDefaults | undefined;
  /** Statements that bring `run` and `mode` up to date, for a call into the walker. */
  readonly handOver: string;
}

/** Where a record is read in generated code. */
export interface ReadSpot {
  readonly input: string;
  readonly record: string;
  /** The record's own. */
  readonly depth: string;
  /** The statement that leaves the record to the walker. */
  readonly miss: string;
  readonly areKeysDecoded?: boolean;
  /** A statement that sees the record before anything is assigned to it. */
  readonly onConstructed?: string;
}

export interface RecordSource {
  readonly code: string;
  /** The variable with an attribute's input. */
  inputOf(attribute: string): string | undefined;
}

/** `readOther` gives the code for a field that is no scalar, from the variable with its input. */
export function recordSource(
  context: ReadContext,
  reader: Reader,
  spot: ReadSpot,
  readOther: (field: Field, input: string) => string,
): RecordSource {
  const { source, coerces, partial } = context;
  const { input, record, depth, miss } = spot;
  const { info, attributes } = reader;
  const inputs = new Map(attributes.map(({ name }) => [name, source.name('x')]));
  const inputOf = (name: string) => inputs.get(name);

  const fetch = ({ name, key, aliases = [] }: Field) =>
    `${aliases.map((alias) => `if(${literal(alias)} in ${input})${miss}`).join('')}let ${inputOf(name)}=${member(input, key)};`;
  const cast = (field: Field): Guarded => {
    const { name, type, coerce } = field;
    const value = inputOf(name)!;
    const coercion = coerce === undefined ? 'coercion' : source.name('coercion');
    const surely = surelyDecoded(field);
    const isDecoded = surely ? surelySource(source, surely, value) : 'false';
    const decode = `if(${coercion}&&!${isDecoded})${value}=${source.ref(decodeField)}(${source.ref(field)},${value},${coercion},${partial});`;
    const code = `${coerce === undefined ? '' : `const ${coercion}=${source.ref(coercionWithin)}(${source.ref(coerce)},coercion,settings);`}
      ${coerces || coerce ? decode : ''}
      ${type.scalar ? scalarSource(source, type, value, coercion, `if(!${source.ref(isNil)}(${value}))`, miss) : ''}`;
    const comesTyped = !coerces && !coerce && !partial && !field.isOptional && !type.scalar?.alwaysConverts;
    return { usual: comesTyped && type.scalar?.surely && surelySource(source, type.scalar.surely, value), code };
  };
  const assign = (field: Field) => {
    const { name, type, normalize } = field;
    const value = inputOf(name)!;
    const normalized = normalize ? `${source.ref(normalize)}(${value})` : value;
    const code = type.scalar ? `${member(record, name)}=${normalized};` : readOther(field, value);
    // With work to do in the branch for a missing value, the optimiser drops that branch for as long as none is missing.
    return `values++;if(${value}===undefined)values--;else{${code}}`;
  };
  const label = source.name('sure');
  const doubt = `{isSure=false;break ${label};}`;
  const plan = planOf(info, true);
  const isSettled =
    !reader.initializes &&
    // A normaliser may change records that were made sure of before it got them.
    !attributes.some(({ type, normalize }) => type.classes && normalize) &&
    // What stays of a record that is a patch in part, only its check finds out.
    (partial || plan.optional.length === 0 || plan.optional.length === info.attributes.size);
  // A setter that the constructor defines may change them too. One record tells for all of its class.
  const holders = attributes.filter(({ type }) => type.classes);
  let hasAny: boolean | undefined;
  const hasSetters = (built: object) => (hasAny ??= holders.some(({ name }) => findDescriptor(built, name)?.set));
  const unlessSet = holders.length > 0 ? `if(${source.ref(hasSetters)}(${record}))${doubt}` : '';
  const code = `
    if(!${isPlainSource(source, reader, input)})${miss}
    ${context.rejectsUnknown || (coerces && !spot.areKeysDecoded) ? knownKeysSource(reader, input, miss) : ''}
    ${attributes.map(fetch).join('')}
    ${usualFirst(attributes.map(cast))}
    const ${record}=${takesArguments(info.Class) ? `${source.ref(construct)}(${source.ref(info.Class)})` : `new ${source.ref(info.Class)}()`};
    ${spot.onConstructed ?? ''};
    ${attributes.map(assign).join('')}
    ${label}:if(isSure){${isSettled ? unlessSet + passesSource(source, plan, { record, depth, doubt, partial, inputOf }) : doubt}}`;
  return { code, inputOf };
}

/** Converts the variable `value` in place. `unlessNil` is put in front of what would refuse nil. */
export function scalarSource(
  source: Source,
  type: AttributeType,
  value: string,
  coercion: string,
  unlessNil: string,
  miss: string,
): string {
  const scalar = type.scalar!;
  const readers = [COMMON_SPELLINGS[type.name], scalar.convert].filter(Boolean);
  const converted = readers.map((read) => `${source.ref(read)}(${value},${coercion})`).join('??');
  const convert = converted
    ? `{${value}=${converted};if(${value}===undefined||${value} instanceof ${source.ref(Unclear)})${miss}}`
    : miss;
  return `${scalar.alwaysConverts ? '' : `if(!${acceptsSource(source, scalar, value)})`}${unlessNil}${convert}`;
}

/** A property may be read directly only where nothing can be inherited: not even from a polluted Object.prototype. */
function isPlainSource(source: Source, { attributes }: Reader, input: string): string {
  const plain = source.ref(Object.prototype);
  const keys = [...new Set(attributes.flatMap(({ key, name }) => [key, name]))].map(literal);
  // Asking for a key first tells the optimiser the object's shape, and with it the prototype.
  const prototype = `(${keys[0] ?? '""'} in ${input},v=${source.ref(Object.getPrototypeOf)}(${input}))`;
  const isUnpolluted = `!${anyTrue(keys.map((key) => `${key} in ${plain}`))}`;
  return `(typeof ${input}==="object"&&${input}!==null&&(${prototype}===${plain}||v===null)&&${isUnpolluted})`;
}

const knownKeysSource = ({ attributes }: Reader, input: string, miss: string): string =>
  `for(const key in ${input})if(${allTrue(attributes.map(({ key }) => `key!==${literal(key)}`))})${miss}`;
