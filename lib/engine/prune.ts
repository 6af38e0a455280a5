import { findDescriptor, type Fields } from '../support/objects.js';
import type { Frame } from './frame.js';

/** Takes off a parsed record what was not sent or not checked, so that a patch overwrites nothing else. */
export function prune({ record, plan, partial, only, selection }: Frame): void {
  const sent = selection!.notes?.sent;
  // A record that came from a default, and not from the input, is left as it is.
  if (!sent && !only) return;
  // A setter may have put what was sent into a field that we know nothing of.
  const usedSetter = [...(sent ?? [])].some((name) => findDescriptor(record, name)?.set);
  const isAllOptional =
    partial || (plan.optional.length > 0 && [...plan.info.attributes].every((name) => plan.optional.includes(name)));
  for (const key of Object.keys(record)) {
    const isKept = plan.info.attributes.has(key)
      ? selection!.isReached(key)
      : !isAllOptional || usedSetter || sent?.has(key) === true;
    if (!isKept) delete (record as Fields)[key];
  }
}
