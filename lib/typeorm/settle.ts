import { isArray } from '../support/objects.js';
import { setBaseline } from './baseline.js';
import type { Draft } from './draft.js';
import { keyOf } from './entities.js';
import type { ListCopy, ParentCopy } from './fields.js';

/**
 * Call it before TypeORM puts generated values on a record, and its result afterwards. The new baseline is what was
 * written and what was generated, so that a change made while the statements ran is still one.
 */
export function prepareBaseline(draft: Draft): () => void {
  const { layout, record, changes, held, key, isWritable } = draft;
  const before = layout.fields.map((field) => field.read(record));
  return () => {
    const values = layout.fields.map(({ index }) => (isWritable ? changes.now[index] : held?.[index]));
    if (isWritable) {
      for (const field of layout.columns) {
        const { index } = field;
        // TypeORM sets a column that was not loaded to null, though the row may hold anything.
        if (key && before[index] === undefined && field.read(record) === null) field.assign(record, undefined);
        if (!Object.is(before[index], field.read(record))) values[index] = field.copy(record);
        else if (values[index] === undefined) values[index] = held?.[index];
      }
      for (const field of layout.parents) {
        const written = values[field.index] as ParentCopy | undefined;
        // A listener changed the foreign key, when it was too late to load the new parent.
        if (changes.outdated.includes(field)) field.unload(record);
        if (changes.outdated.includes(field) || (written && !isArray(written)))
          values[field.index] = field.copy(record);
      }
    }
    for (const field of layout.lists) {
      const isPending = changes.lists.includes(field);
      const list = (draft.plannedLists.get(field) ?? (isPending ? held : changes.now)?.[field.index]) as
        ListCopy | undefined;
      // A new record that no cascade inserts is not in the stored list.
      values[field.index] = list && {
        ...list,
        members: list.members.filter((member) => keyOf(field.relation.inverseEntityMetadata, member)),
      };
    }
    setBaseline(layout, record, values);
  };
}
