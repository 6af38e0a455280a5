import { isNil } from '../support/blank.js';
import { NONE } from '../support/objects.js';
import type { ColumnField, Layout, ListCopy, ListField, ParentCopy, ParentField } from './fields.js';

/** Where a record differs from its baseline. Without one, it is new, and all that it has is a change. */
export class Changes {
  /** A copy of each field as it was compared. */
  readonly now: unknown[];
  readonly columns: ColumnField[];
  readonly parents: ParentField[] = [];
  /** Relations that were left as they were while their foreign key was changed. */
  readonly outdated: ParentField[] = [];
  readonly lists: ListField[];

  constructor(
    layout: Layout,
    readonly record: object,
    private readonly held: readonly unknown[] = NONE,
  ) {
    const now = (this.now = layout.copy(record));
    this.columns = layout.columns.filter((field) => field.differs(held[field.index], now[field.index]));
    for (const field of layout.parents) if (field.relation.persistenceEnabled) this.sortParent(field);
    this.lists = layout.lists.filter(
      (field) => field.relation.persistenceEnabled && field.differs(this.heldList(field), now[field.index] as ListCopy),
    );
  }

  heldList({ index }: ListField): ListCopy | undefined {
    return this.held[index] as ListCopy | undefined;
  }

  /** Undefined where neither the relation nor its key was loaded. */
  heldParent(field: ParentField): ParentCopy | undefined {
    const related = this.held[field.index] as ParentCopy | undefined;
    if (related !== undefined) return related;
    // A key that is a date or bytes was kept as a copy, which is no key.
    const key = field.keyIn(({ index }) => this.held[index]);
    return key?.some((value) => typeof value === 'object') ? undefined : key;
  }

  /** Whichever of a relation and its key was changed decides. If both were, a related record does, but null does not. */
  private sortParent(field: ParentField): void {
    const { record } = this;
    const related = this.now[field.index] as ParentCopy | undefined;
    const changedKeys = field.ownColumns.filter((own) => own && !own.column.isPrimary && this.columns.includes(own));
    const key = field.keyIn((own) => own.read(record));
    const isChanged = related !== undefined && !field.areSame(this.heldParent(field), related);
    if (isChanged && (related !== null || changedKeys.every((own) => isNil(own!.read(record)))))
      this.parents.push(field);
    else if (changedKeys.length > 0 && !field.areSame(related, key)) this.outdated.push(field);
  }
}
