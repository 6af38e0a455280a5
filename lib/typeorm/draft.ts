import type { ObjectLiteral } from 'typeorm';
import { Subject } from 'typeorm/persistence/Subject.js';
import type { SubjectChangeMap } from 'typeorm/persistence/SubjectChangeMap.js';
import { NONE } from '../support/objects.js';
import { Changes } from './changes.js';
import type { Match } from './entities.js';
import type { ColumnField, Layout, ListField } from './fields.js';

/**
 * One record of a save, as a subject for TypeORM's executor. TypeORM would find what to write by comparing the record
 * with its row, and so undo what others wrote meanwhile. A draft is given what differs from the record's baseline.
 */
export class Draft extends Subject {
  /** The key of its row. Undefined for a new record. */
  key: Match[] | undefined;
  /** The values of its baseline. */
  held: readonly unknown[] | undefined;
  changes!: Changes;
  /** What each changed list held when its rows were worked out. */
  readonly plannedLists = new Map<ListField, unknown>();
  /** Its row is locked, and was found to be there and not stale. */
  isChecked = false;
  storedVersion: unknown;
  /** Its row was found by a key that the program gave, and the record was never loaded. */
  isAdopted = false;
  private ownChanges: readonly SubjectChangeMap[] = NONE;

  /**
   * @param via The saved record's relation that leads here, unless this is that record.
   * @param drafts All of this save, by record.
   */
  constructor(
    readonly layout: Layout,
    readonly record: object,
    readonly via: string | undefined,
    private readonly drafts: ReadonlyMap<unknown, Draft>,
    parentSubject: Draft | undefined,
  ) {
    super({ metadata: layout.entity, entity: record as ObjectLiteral, parentSubject });
  }

  /** Makes it the draft of an update. */
  belongsTo(key: Match[], held: readonly unknown[] | undefined): void {
    Object.assign(this, { key, held, canBeInserted: false });
    // A tree takes this for the node's parent, though the list that led here may be out of date.
    this.parentSubject = undefined;
  }

  get isWritable(): boolean {
    return this.key ? this.canBeUpdated : this.canBeInserted;
  }

  /** A related record as this save holds it, bare or as a proxy. TypeORM finds a subject only by that very object. */
  formOf(related: object): object {
    return this.drafts.get(related)?.record ?? related;
  }

  /** Compares the record with its baseline, also again after listeners. */
  compare(): void {
    const { record, layout } = this;
    const changes = (this.changes = new Changes(layout, record, this.held));
    // TypeORM reads the key from a shallow copy, which lacks accessors.
    this.identifier ??= this.metadata.getEntityIdMap(record);
    const columns = changes.columns.filter((field) => this.mayWrite(field));
    // What a list of another record has asked for. Only a parent that the record itself was given comes before that.
    const bindings = this.changeMaps.filter(
      (change) =>
        !this.ownChanges.includes(change) &&
        !changes.parents.some((field) => field.path === change.relation?.propertyPath && field.read(record) !== null),
    );
    const parents = changes.parents.filter(
      ({ path }) => !bindings.some((each) => each.relation?.propertyPath === path),
    );
    this.ownChanges = [
      ...columns.map((field) => ({ column: field.column, value: field.read(record) })),
      ...parents.map((field) => {
        const related = field.read(record);
        const draft = this.drafts.get(related);
        return { relation: field.relation, value: draft?.mustBeInserted ? draft : related };
      }),
    ];
    this.changeMaps = [...this.ownChanges, ...bindings];
    const keyColumns = parents.flatMap(({ ownColumns }) => ownColumns.filter((field) => field !== undefined));
    this.diffColumns = [...new Set([...columns, ...keyColumns])].map(({ column }) => column);
    this.diffRelations = parents.map(({ relation }) => relation);
  }

  /** The version is the database's to count. One that the program raised is added once the row's is known. */
  private mayWrite({ column }: ColumnField): boolean {
    if (column.asExpression !== undefined) return false;
    return !this.key || (column.isUpdate && !column.isPrimary && !column.isVersion);
  }
}
