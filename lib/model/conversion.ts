import { isNil } from '../support/blank.js';
import { toList, type Fields } from '../support/objects.js';
import { print } from '../support/print.js';
import { refuseSurplus } from '../support/surplus.js';
import { isPersisted } from './persisted.js';

/** The record's `id` as a list, which has several parts where `id` is an array; null while any part is missing. */
export function toKey(record: object, ...surplus: []): unknown[] | null {
  refuseSurplus('toKey', surplus);
  const key = [...toList((record as Fields).id)];
  return key.length === 0 || key.some(isNil) ? null : key;
}

export const paramOf = (key: readonly unknown[] | null): string | null =>
  key && key.map((part) => print(part, Infinity)).join('-');

/** The key as text, with `-` between its parts and not yet URL-encoded; null unless the record is persisted. */
export function toParam(record: object, ...surplus: []): string | null {
  refuseSurplus('toParam', surplus);
  return isPersisted(record) ? paramOf(toKey(record)) : null;
}
