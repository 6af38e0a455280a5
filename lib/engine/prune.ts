import { classInfo, perClass } from '../metadata/class-info.js';
import type { Notes } from '../run/notes.js';
import { attempt } from '../support/maybe-async.js';
import { classOf, findDescriptor, type Fields } from '../support/objects.js';

/** Takes off a parsed record what was not sent or not checked, so that a patch overwrites nothing else. */
export function prune({ kept, isPatch }: Pick<Notes, 'kept' | 'isPatch'>, record: object): void {
  if (!kept) return;
  const info = classInfo(classOf(record));
  for (const name of settersOf(info)) if (!kept.includes(name)) unset(record as Fields, name);
  // Backwards, since only deleting its last field leaves an object compact.
  for (const key of Object.keys(record).reverse())
    if ((isPatch || info.attributes.has(key)) && !kept.includes(key)) delete (record as Fields)[key];
}

const settersOf = perClass(({ attributes, Class }) =>
  [...attributes].filter((name) => findDescriptor(Class.prototype, name)?.set),
);

/** An accessor has no key to delete. Its setter may refuse `undefined`, and then the getter is hidden instead. */
function unset(record: Fields, name: string): void {
  const isUnset = attempt(
    () => ((record[name] = undefined), record[name] === undefined),
    () => false,
  );
  if (!isUnset) Object.defineProperty(record, name, { value: undefined, writable: true, configurable: true });
}
