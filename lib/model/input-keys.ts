import { readerOf, type Reader } from '../attributes/reader.js';
import { listFromForm } from '../decoding/form-keys.js';
import { declaredClassInfo } from '../metadata/class-info.js';
import { cached, isArray, isObject, type Fields } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { taggedClass } from '../types/tags.js';

type Entry = readonly [key: string, value: unknown];

/** A copy with other entries; or the container itself if none differs, so that `rawValue` gives what was sent. */
function rewritten(container: object, rewrite: (entry: Entry) => Entry): object {
  const entries = Object.entries(container);
  const results = entries.map(rewrite);
  if (results.every(([key, value], index) => key === entries[index]![0] && Object.is(value, entries[index]![1])))
    return container;
  const copy = Object.fromEntries(results);
  return isArray(container) ? Object.assign([], copy, { length: container.length }) : copy;
}

/** Code says `fullName` where a client says `full_name`. Gives the input with the client's keys, at every depth. */
export function byInputKeys(root: Reader, given: Fields, maxDepth: number): Fields {
  const done = new Map<AttributeType, Map<object, object>>();

  const inRecord = ({ attributes, hasKey }: Reader, input: Fields, depth: number) =>
    rewritten(input, ([sent, value]) => {
      const attribute = attributes.find(({ name, key }) =>
        hasKey(sent) ? key === sent : name === sent && !Object.hasOwn(input, key),
      );
      return attribute ? [attribute.key, inValue(attribute.type, value, depth)] : [sent, value];
    });

  function inValue(type: AttributeType, value: unknown, depth: number): unknown {
    if (!type.classes || depth > maxDepth || !(isArray(value) || isObject(value))) return value;
    const results = cached(done, type, () => new Map<object, object>());
    // Entered first, since the input may lead back to itself.
    if (!results.has(value)) results.set(value, value).set(value, inContainer(type, value, depth));
    return results.get(value);
  }

  function inContainer(type: AttributeType, value: object, depth: number): object {
    const { element } = type;
    // A form may send one record in place of a list.
    if (type.name === 'list' && listFromForm(value)[0] === value) return inValue(element!, value, depth) as object;
    if (element) return rewritten(value, ([key, inner]) => [key, inValue(element, inner, depth)]);
    if (!isObject(value)) return value;
    const Class = type.tags ? taggedClass(type, value) : type.classes![0];
    return !Class || value instanceof Class ? value : inRecord(readerOf(declaredClassInfo(Class)), value, depth + 1);
  }

  return inRecord(root, given, 1) as Fields;
}
