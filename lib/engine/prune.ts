import { attempt } from '../support/maybe-async.js';
import { findDescriptor, type Fields } from '../support/objects.js';
import type { Frame } from './frame.js';

/** Takes off a parsed record what was not sent or not checked, so that a patch overwrites nothing else. */
export function prune({ record, plan, partial, only, selection }: Frame): void {
  const sent = selection!.notes?.sent;
  // A record that came from a default, and not from the input, is left as it is.
  if (!sent && !only) return;
  const isAllOptional =
    partial || (plan.optional.length > 0 && [...plan.info.attributes].every((name) => plan.optional.includes(name)));
  for (const name of plan.info.attributes)
    if (!selection!.isReached(name) && findDescriptor(record, name)?.set) unset(record as Fields, name);
  for (const key of Object.keys(record)) {
    const isKept = plan.info.attributes.has(key)
      ? selection!.isReached(key)
      : !isAllOptional || sent?.has(key) === true;
    if (!isKept) delete (record as Fields)[key];
  }
}

/** An accessor has no key to delete. Its setter may refuse `undefined`, and then the getter is hidden instead. */
function unset(record: Fields, name: string): void {
  const isUnset = attempt(
    () => ((record[name] = undefined), record[name] === undefined),
    () => false,
  );
  if (!isUnset) Object.defineProperty(record, name, { value: undefined, writable: true, configurable: true });
}
