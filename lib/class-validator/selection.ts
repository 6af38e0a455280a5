import type { ValidatorOptions } from 'class-validator';
import { areEqual } from './lists.js';

/** The options that decide which decorators apply. */
export interface Selection {
  readonly always: boolean;
  readonly strictGroups: boolean;
  readonly groups: string[] | undefined;
}

export const EVERYTHING: Selection = { always: false, strictGroups: false, groups: undefined };

export const selectionOf = ({ always, strictGroups, groups }: ValidatorOptions): Selection =>
  always || strictGroups || groups?.length
    ? { always: !!always, strictGroups: !!strictGroups, groups: groups?.length ? groups.slice() : undefined }
    : EVERYTHING;

export function isSameSelection(one: Selection, other: Selection): boolean {
  if (one === other) return true;
  if (one.always !== other.always || one.strictGroups !== other.strictGroups) return false;
  return one.groups && other.groups ? areEqual(one.groups, other.groups) : one.groups === other.groups;
}
