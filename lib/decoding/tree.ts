import { readerOf } from '../attributes/reader.js';
import { classInfo } from '../metadata/class-info.js';
import type { Settings } from '../run/settings.js';
import { isArray, isPlainObject, isString, mapValues } from '../support/objects.js';
import { EMPTY, type AttributeType } from '../types/attribute-type.js';
import { coercionWithin, type Mode } from '../types/mode.js';
import { expandFlatKeys, listFromForm } from './form-keys.js';
import { classToBuild, mapRecords } from './records.js';
import { decodeField, isEmptyText } from './values.js';

/**
 * Decodes the records in a decoded value all the way down, for class-transformer. Past a limit it leaves the rest as it is,
 * for the copy that follows to refuse.
 */
export function decodeTree(root: AttributeType, input: unknown, settings: Settings, rootMode: Mode): unknown {
  let { maxValues } = settings;
  const decode = (type: AttributeType, value: unknown, depth: number, outer: Mode): unknown =>
    mapRecords(type, value, value, (recordType, given) => {
      const Class = classToBuild(recordType, given);
      if (depth > settings.maxDepth) maxValues = -1;
      if (!Class || maxValues-- < 0) return given;
      const { attributes, hasKey, defaults } = readerOf(classInfo(Class));
      const mode = defaults?.modeIn(outer, settings) ?? outer;
      const record = mode.coercion ? expandFlatKeys(given, hasKey) : given;
      if (!isPlainObject(record)) return record;
      return mapValues(record, (raw, sent) => {
        const field = attributes.find(({ key }) => key === sent);
        if (!field) return mode.coercion ? rowsIn(raw) : raw;
        const { type: inner, separator, coerce } = field;
        const coercion = coercionWithin(coerce, mode.coercion, settings);
        // A @Transform may split or parse it. What is still text afterwards is decoded then.
        const isForTransform = isString(raw) && !isEmptyText(raw) && !inner.scalar && !separator;
        const decoded =
          coercion && !isForTransform ? withoutGaps(inner, decodeField(field, raw, coercion, mode.partial)) : raw;
        return decode(inner, decoded, depth + 1, { ...mode, coercion, partial: mode.partial && inner.name !== 'list' });
      });
    });
  return decode(root, input, 0, rootMode);
}

/** `@Expose({ name })` may lead an unknown key to a list of records, which class-transformer would take for one. */
function rowsIn(value: unknown): unknown {
  const rows = listFromForm(value);
  return rows[0] !== value && rows.every(isPlainObject) ? rows : value;
}

function withoutGaps({ element }: AttributeType, value: unknown): unknown {
  const close = (each: unknown) => (each === EMPTY ? undefined : withoutGaps(element!, each));
  if (element && isArray(value)) return value.filter((each) => each !== EMPTY).map(close);
  return element && isPlainObject(value) ? mapValues(value, close) : value;
}
