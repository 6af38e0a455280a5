import type { EntityManager, ObjectLiteral } from 'typeorm';
import { Subject } from 'typeorm/persistence/Subject.js';
import { ManyToManySubjectBuilder } from 'typeorm/persistence/subject-builder/ManyToManySubjectBuilder.js';
import { OneToManySubjectBuilder } from 'typeorm/persistence/subject-builder/OneToManySubjectBuilder.js';
import { OneToOneInverseSideSubjectBuilder } from 'typeorm/persistence/subject-builder/OneToOneInverseSideSubjectBuilder.js';
import { isPersisted } from '../model/persisted.js';
import { isDestroyed } from '../persistence/record-state.js';
import { NONE } from '../support/objects.js';
import { areOne } from '../support/proxies.js';
import type { Draft } from './draft.js';
import { keyOf, type Match, type Relation } from './entities.js';
import type { ListCopy, ListField } from './fields.js';
import { peekRelated } from './rows.js';
import { Search } from './search.js';

/** What a save does to one list of one record. */
export interface ListEdit {
  readonly owner: Draft;
  readonly field: ListField;
  readonly added: readonly object[];
  /** The instances that the list held, or else rows that were loaded here. */
  removed: readonly object[];
}

const isGone = (member: object) => isDestroyed(member) && !isPersisted(member);

/** A list that was changed in place gains and loses just those members. One that was assigned replaces what is stored. */
async function editOf(manager: EntityManager, owner: Draft, field: ListField): Promise<ListEdit> {
  const { relation } = field;
  const now = owner.changes.now[field.index] as ListCopy;
  owner.plannedLists.set(field, now);
  const members = [...new Set(now.members.map((member) => owner.formOf(member)))].filter((member) => !isGone(member));
  if (!owner.key) {
    const rows = new Map(members.map((member) => [field.keyOf(member) ?? member, member]));
    return { owner, field, added: relation.isManyToMany ? [...rows.values()] : members, removed: NONE };
  }

  const before = owner.changes.heldList(field);
  const isReplaced = !areOne(before?.source, now.source);
  const byKey = (records: readonly object[]) => new Map(records.map((record) => [field.keyOf(record), record]));
  const [held, kept] = [byKey(before?.members ?? NONE), byKey(members)];
  const stored = byKey(await peekRelated(manager, owner.metadata, owner.key, relation));
  const isNewcomer = (key: string | undefined) => !key || (!stored.has(key) && (isReplaced || !held.has(key)));
  const removed: object[] = [];
  for (const [key, row] of stored) {
    // No finder puts a soft-deleted row in a list, so its absence says nothing.
    const isSoftDeleted = !!relation.inverseEntityMetadata.deleteDateColumn?.getEntityValue(row);
    if (kept.has(key) || !(held.has(key) || (isReplaced && !isSoftDeleted))) continue;
    if (relation.isManyToMany || (await staysWith(manager, relation, row, owner.record)))
      removed.push(held.get(key) ?? row);
  }
  const added = [...kept].flatMap(([key, member]) => (key && isNewcomer(key) ? [member] : []));
  return { owner, field, added: [...added, ...members.filter((member) => !field.keyOf(member))], removed };
}

/** Locks a child, unless someone has moved it to another parent by now. */
function staysWith(manager: EntityManager, relation: Relation, child: object, parent: object): Promise<boolean> {
  const entity = relation.inverseEntityMetadata;
  const foreignKey = relation.inverseRelation!.joinColumns.map((column): Match => [
    column,
    column.referencedColumn!.getEntityValue(parent),
  ]);
  return new Search(manager, entity).where(keyOf(entity, child)!).where(foreignKey).lock().exists();
}

/** The edits of all changed lists. A child that goes from one list to another in the same save is no orphan. */
export async function listEditsOf(manager: EntityManager, drafts: readonly Draft[]): Promise<ListEdit[]> {
  const edits: ListEdit[] = [];
  for (const draft of drafts) for (const field of draft.changes.lists) edits.push(await editOf(manager, draft, field));
  for (const edit of edits) {
    const { field } = edit;
    if (field.relation.isManyToMany || edit.removed.length === 0) continue;
    const inverse = field.relation.inverseRelation!;
    const moved = [
      ...edits.flatMap((other) => (other.field.relation.inverseRelation === inverse ? other.added : NONE)),
      ...drafts
        .filter((draft) => draft.isWritable && draft.diffRelations.includes(inverse))
        .map(({ record }) => record),
    ];
    const keys = new Set(moved.map((member) => field.keyOf(member)));
    edit.removed = edit.removed.filter((member) => !keys.has(field.keyOf(member)));
  }
  return edits;
}

/** Lets TypeORM work out the rows of an edit, by showing it an owner that holds the added members and held the removed. */
export function addSubjects({ owner, field: { relation }, added, removed }: ListEdit, subjects: Subject[]): void {
  const Builder = relation.isManyToMany
    ? ManyToManySubjectBuilder
    : relation.isOneToMany
      ? OneToManySubjectBuilder
      : OneToOneInverseSideSubjectBuilder;
  const holding = (members: readonly unknown[]): ObjectLiteral => {
    const holder = {};
    relation.setEntityValue(holder, relation.isOneToOne ? (members[0] ?? null) : members);
    return holder;
  };
  const builder = new Builder(subjects) as OneToManySubjectBuilder;
  if (!owner.key) {
    // The new rows must wait for this very subject's key, so it is the relation that stands in.
    const getEntityValue = () => relation.getEntityValue(holding(added));
    return builder['buildForSubjectRelation'](
      owner,
      Object.create(relation, { getEntityValue: { value: getEntityValue } }),
    );
  }
  const entity = holding(added);
  for (const { column } of owner.layout.columns) column.setEntityValue(entity, column.getEntityValue(owner.record));
  for (const [column, value] of owner.key) column.setEntityValue(entity, value);
  const subject = new Subject({ metadata: owner.metadata, entity });
  subject.databaseEntity = holding(removed.map((member) => relation.inverseEntityMetadata.getEntityIdMap(member)));
  builder['buildForSubjectRelation'](subject, relation);
}
