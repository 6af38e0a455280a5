import { classInfo, perClass } from '../metadata/class-info.js';
import type { Notes } from '../run/notes.js';
import { attempt } from '../support/maybe-async.js';
import { classOf, findDescriptor, NONE, removeField, type Fields } from '../support/objects.js';

/** Takes off a parsed record what was not sent or not checked, so that a patch overwrites nothing else. */
export function prune({ kept, isPatch }: Pick<Notes, 'kept' | 'isPatch'>, record: object): void {
  if (!kept) return;
  const info = classInfo(classOf(record));
  const fields = record as Fields;
  const setters = settersOf(info)(record);
  for (const name of setters) if (!kept.includes(name)) unset(fields, name);
  // Where a constructor's accessor keeps its value is unknown, so a field stays if what was sent changes without it.
  const guarded = setters.some((name) => Object.hasOwn(record, name) && findDescriptor(record, name)!.set)
    ? kept
    : NONE;
  const sent = guarded.map((name) => fields[name]);
  // Backwards, since only deleting its last field leaves an object compact.
  for (const key of Object.keys(record).reverse()) {
    const isAttribute = info.attributes.has(key);
    if (!(isPatch || isAttribute) || kept.includes(key)) continue;
    const value = fields[key];
    removeField(fields, key);
    if (!isAttribute && guarded.some((name, index) => !holds(fields, name, sent[index]))) fields[key] = value;
  }
}

/** A constructor can define accessors too, as MobX's functions do. One record tells for all of its class. */
const settersOf = perClass(({ attributes }) => {
  let names: string[] | undefined;
  return (record: object) => (names ??= [...attributes].filter((name) => findDescriptor(record, name)?.set));
});

const holds = (record: Fields, name: string, value: unknown) =>
  attempt(
    () => Object.is(record[name], value),
    () => false,
  );

/** An accessor may have no key to delete. Its setter may refuse `undefined`, and then the getter is hidden instead. */
function unset(record: Fields, name: string): void {
  const isUnset = attempt(
    () => ((record[name] = undefined), record[name] === undefined),
    () => false,
  );
  if (!isUnset) Object.defineProperty(record, name, { value: undefined, writable: true, configurable: true });
}
