import { isPersisted } from '../model/persisted.js';
import type { Journal } from '../persistence/journal.js';
import { markDestroyed } from '../persistence/record-state.js';
import type { Subject } from 'typeorm/persistence/Subject.js';
import { baselineOf, heldValues, moveBaseline } from './baseline.js';
import { Changes } from './changes.js';
import type { Draft } from './draft.js';
import { layoutOf, type Field } from './fields.js';
import type { ListEdit } from './lists.js';
import { watchRecord } from './undo.js';

// A list writes the foreign keys of its members. Their instances have to hear of it, or a later change back would look like none.

/** Before the write, for a member that is saved along: it is given its new parent, unless the program gave it one. */
export function bindDrafts({ owner, field, added }: ListEdit, drafts: ReadonlyMap<unknown, Draft>): void {
  if (field.relation.isManyToMany) return;
  for (const member of added) {
    const draft = drafts.get(member);
    const parent = draft?.key && draft.isWritable ? draft.layout.parentOf(field.relation.inverseRelation!) : undefined;
    if (!parent || draft!.changes.parents.includes(parent)) continue;
    if (parent.read(member) !== undefined) parent.assign(member, owner.record);
    // For a tree, which has no other way to the new parent.
    draft!.parentSubject = owner;
  }
}

/** After the write, for the members that were not saved along. */
export function updateMembers(
  edit: ListEdit,
  drafts: ReadonlyMap<unknown, Draft>,
  subjects: readonly Subject[],
  journal: Journal | undefined,
): void {
  const { owner, field, added, removed } = edit;
  if (field.relation.isManyToMany) return;
  for (const member of added) if (!drafts.get(member)?.isWritable) follow(edit, member, owner.record, journal);
  if (removed.length === 0) return;
  const { tablePath } = field.relation.inverseEntityMetadata;
  const orphans = subjects.filter(({ entity, metadata }) => !entity && metadata.tablePath === tablePath);
  const fates = new Map(orphans.map((subject) => [subject.identifier && field.keyOf(subject.identifier), subject]));
  for (const member of removed.filter(isPersisted)) {
    const fate = fates.get(field.keyOf(member));
    if (fate?.mustBeRemoved) markDestroyed(member, journal);
    else if (fate?.canBeUpdated) follow(edit, member, null, journal);
  }
}

function follow(
  { field: { relation } }: ListEdit,
  member: object,
  parent: object | null,
  journal: Journal | undefined,
) {
  if (!baselineOf(member)) return;
  const layout = layoutOf(relation.inverseEntityMetadata, member);
  const field = layout.parentOf(relation.inverseRelation!)!;
  const { parents, columns } = new Changes(layout, member, heldValues(layout, member));
  // Where the program has given it another parent and has yet to save that, it keeps it.
  const hasOwnMove = parents.includes(field) || field.ownColumns.some((own) => own && columns.includes(own));
  const stored = {};
  field.relation.setEntityValue(stored, parent);
  const moved: Field[] = field.read(member) === undefined ? [] : [field];
  for (const own of field.ownColumns) {
    if (!own || own.column.isPrimary) continue;
    own.column.setEntityValue(stored, parent && own.column.referencedColumn!.getEntityValue(parent));
    moved.push(own);
  }
  const done = watchRecord(layout, member, journal);
  if (!hasOwnMove) for (const each of moved) each.assign(member, each.read(stored));
  moveBaseline(layout, member, moved, stored);
  const version = layout.version?.read(member);
  if (typeof version === 'number') {
    layout.version!.assign(member, version + 1);
    moveBaseline(layout, member, [layout.version!]);
  }
  done();
}
