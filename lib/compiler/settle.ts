import { Rejection, type Notes } from '../run/notes.js';
import type { Run } from '../run/run.js';

/** Tells whether generated code has made sure of all that was read. If so, it has `prune` leave of each patch what was sent. */
export function settleIfSure(
  read: unknown,
  { isSure, settings, reading }: Run,
  prune: (notes: Pick<Notes, 'kept' | 'isPatch'>, record: object) => void,
): boolean {
  if (!isSure || settings.only || read instanceof Rejection) return false;
  if (!reading) return true;
  if (reading.rejections > 0 || reading.uninitialized.length > 0 || reading.leftUnread) return false;
  reading.notes.forEach(({ sent }, record) => prune({ kept: sent, isPatch: true }, record));
  return true;
}
