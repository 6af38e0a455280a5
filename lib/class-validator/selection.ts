import type { ValidatorOptions } from 'class-validator';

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
  if (!one.groups || !other.groups) return one.groups === other.groups;
  if (one.groups.length !== other.groups.length) return false;
  for (let index = 0; index < one.groups.length; index++) if (one.groups[index] !== other.groups[index]) return false;
  return true;
}
