import type { Field, Reader } from '../attributes/reader.js';
import { isClass, isFunction } from '../support/objects.js';
import { vueTargetOf } from '../support/proxies.js';
import type { RecordSource } from './read-record.js';
import { literal, member, type Source } from './source.js';

/** The names of the attributes that were sent, as an expression. */
export const sentSource = ({ attributes }: Reader, { inputOf }: RecordSource): string =>
  `[${attributes.map(({ name }) => `${inputOf(name)}!==undefined&&${literal(name)}`)}].filter(name=>name!==false)`;

/**
 * Runs `done` with a `patch` that holds what was sent of `record`. Deleting the other fields from the record would take
 * many times as long, but a copy can stand in only for one that is data alone.
 */
export function patchSource(source: Source, reader: Reader, { inputOf }: RecordSource, done: string): string {
  const { info, attributes } = reader;
  if (hasBehaviour(info.Class)) return '';
  const Blank = Object.assign(function () {}, { prototype: info.Class.prototype });
  let isData: boolean | undefined;
  const isCopyable = (record: object) => (isData ??= isOrderedData(record, reader));
  const copy = ({ name }: Field) =>
    `if(${inputOf(name)}!==undefined)${member('patch', name)}=${member('record', name)};`;
  return `if(${source.ref(isCopyable)}(record)){
    const patch=new ${source.ref(Blank)}();${attributes.map(copy).join('')}${done}
  }`;
}

/** Only the class's own functions could miss the #private fields that a copy lacks. */
const hasBehaviour = (Class: unknown): boolean =>
  isClass(Class) &&
  (Reflect.ownKeys(Class.prototype).length > 1 ||
    Object.values(Object.getOwnPropertyDescriptors(Class)).some(({ value, get }) => get ?? isFunction(value)) ||
    hasBehaviour(Object.getPrototypeOf(Class)));

/** Its fields are plain ones, and a copy would have them in the same order. */
function isOrderedData(record: object, { attributes }: Reader): boolean {
  const names = attributes.map(({ name }) => name);
  const own = Object.keys(record);
  return (
    !vueTargetOf(record) &&
    own.length === Reflect.ownKeys(record).length &&
    Object.values(Object.getOwnPropertyDescriptors(record)).every(
      ({ writable, value }) => writable && !isFunction(value),
    ) &&
    `${own.filter((name) => names.includes(name))}` === `${names.filter((name) => own.includes(name))}`
  );
}
