import type { Field, Reader } from '../attributes/reader.js';
import { isClass, isFunction } from '../support/objects.js';
import { vueTargetOf } from '../support/proxies.js';
import type { RecordSource } from './read-record.js';
import { literal, member, type Source } from './source.js';

/** The names of the attributes that were sent, as an expression. */
export const sentSource = ({ attributes }: Reader, { inputOf }: RecordSource): string =>
  `[${attributes.map(({ name }) => `${inputOf(name)}!==undefined&&${literal(name)}`)}].filter(name=>name!==false)`;

/**
 * An expression that tells whether a copy can stand in for `record`, which it can only for data alone. It must first be
 * asked of a record that has just been constructed, and that one tells for all of its class.
 */
export function copyTestSource(source: Source, reader: Reader): string {
  if (hasBehaviour(reader.info.Class)) return 'false';
  let isData: boolean | undefined;
  return `${source.ref((record: object) => (isData ??= isOrderedData(record, reader)))}(record)`;
}

/** Makes a `patch` of what was sent of `record`. Deleting the other fields from the record would take many times as long. */
export function patchSource(source: Source, { info, attributes }: Reader, { inputOf }: RecordSource): string {
  const Blank = Object.assign(function () {}, { prototype: info.Class.prototype });
  const copy = ({ name }: Field) =>
    `if(${inputOf(name)}!==undefined)${member('patch', name)}=${member('record', name)};`;
  return `const patch=new ${source.ref(Blank)}();${attributes.map(copy).join('')}`;
}

/** Only the class's own functions could miss the #private fields that a copy lacks. */
const hasBehaviour = (Class: unknown): boolean =>
  isClass(Class) &&
  (Reflect.ownKeys(Class.prototype).length > 1 ||
    Object.values(Object.getOwnPropertyDescriptors(Class)).some(({ value, get }) => get ?? isFunction(value)) ||
    hasBehaviour(Object.getPrototypeOf(Class)));

/** Its fields are plain ones, and whichever attributes are added, a copy would have them in the same order. */
function isOrderedData(record: object, { attributes }: Reader): boolean {
  const names = attributes.map(({ name }) => name);
  const own = Object.keys(record);
  return (
    !vueTargetOf(record) &&
    own.length === Reflect.ownKeys(record).length &&
    Object.values(Object.getOwnPropertyDescriptors(record)).every(
      ({ writable, value }) => writable && !isFunction(value),
    ) &&
    own.filter((name) => names.includes(name)).every((name, index) => name === names[index])
  );
}
