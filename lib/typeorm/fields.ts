import type { EntityMetadata } from 'typeorm';
import { isNil } from '../support/blank.js';
import { cached, isArray, isObject, NONE, type Fields } from '../support/objects.js';
import { spellingOf } from './column-kinds.js';
import { areAlike, copyOf } from './copies.js';
import { keyOf, spellKey, type Column, type Match, type Relation } from './entities.js';

/** A property of a record that a save may have to write. */
export abstract class Field<Copy = unknown> {
  /** Its place in a layout, and among the values of a baseline. */
  index = 0;
  readonly path: string;
  /** The properties that lead from the record to its value. */
  readonly route: readonly string[];
  private readonly embeddedIn: readonly string[];

  protected constructor(
    source: Column | Relation,
    private readonly name = source.propertyName,
  ) {
    this.embeddedIn = source.embeddedMetadata?.parentPropertyNames ?? NONE;
    this.route = [...this.embeddedIn, name];
    this.path = [...this.embeddedIn, source.propertyName].join('.');
  }

  /** The record, or the embedded object within it. */
  holderIn(record: object): Fields | undefined {
    let holder = record as Fields | undefined;
    for (const name of this.embeddedIn) holder = (holder?.[name] ?? undefined) as Fields | undefined;
    return holder;
  }

  read(record: object): unknown {
    return (this.embeddedIn === NONE ? (record as Fields) : this.holderIn(record))?.[this.name];
  }

  assign(record: object, value: unknown): void {
    const holder = this.holderIn(record);
    if (holder) holder[this.name] = value;
  }

  /** What the record holds now, for comparing later. Undefined where it is not loaded. */
  abstract copy(record: object): Copy | undefined;
}

/** A column that has a property of its own. */
export class ColumnField extends Field {
  constructor(readonly column: Column) {
    super(column);
  }

  copy(record: object): unknown {
    return copyOf(this.column, this.read(record));
  }

  differs(before: unknown, now: unknown): boolean {
    return now !== undefined && !areAlike(before, now);
  }
}

/** A lazy relation is read from where TypeORM keeps it, since its getter would send a query. */
abstract class RelationField<Copy> extends Field<Copy> {
  constructor(readonly relation: Relation) {
    super(relation, relation.isLazy ? `__${relation.propertyName}__` : relation.propertyName);
  }

  /** Leaves it as it is on a record that was found without it. */
  unload(record: object): void {
    const { isLazy, propertyName } = this.relation;
    const holder = this.holderIn(record);
    if (!isLazy) this.assign(record, undefined);
    else if (holder) for (const prefix of ['', 'has_', 'promise_']) delete holder[`__${prefix}${propertyName}__`];
  }
}

/** The values of the join columns, or null for no parent. */
export type ParentKey = readonly unknown[] | null;

/** A related record that has yet to get a key stands for itself. */
export type ParentCopy = ParentKey | { readonly unsaved: object };

/** A relation whose foreign key is in the record's own row. */
export class ParentField extends RelationField<ParentCopy> {
  /** For each join column, its own property, if it has one. */
  ownColumns: readonly (ColumnField | undefined)[] = NONE;

  copy(record: object): ParentCopy | undefined {
    const related = this.read(record);
    if (isNil(related)) return related;
    if (!isObject(related)) return [related];
    const key = this.relation.joinColumns.map(({ referencedColumn }) => referencedColumn!.getEntityValue(related));
    return key.some(isNil) ? { unsaved: related } : key;
  }

  /** The key as the properties of the join columns have it, if they have all of it. */
  keyIn(read: (field: ColumnField) => unknown): ParentKey | undefined {
    const key = this.ownColumns.map((field) => field && read(field));
    return key.includes(undefined) ? undefined : key.includes(null) ? null : key;
  }

  /** What the parent with this key is searched by. */
  matchesFor(key: readonly unknown[]): Match[] {
    return this.relation.joinColumns.map(({ referencedColumn }, at) => [referencedColumn!, key[at]]);
  }

  areSame(a: ParentCopy | undefined, b: ParentCopy | undefined): boolean {
    if (!a || !b) return a === b;
    if (!isArray(a) || !isArray(b)) return 'unsaved' in a && 'unsaved' in b && a.unsaved === b.unsaved;
    return this.relation.joinColumns.every(
      ({ referencedColumn }, at) =>
        a[at] === b[at] || spellingOf(referencedColumn!, a[at]) === spellingOf(referencedColumn!, b[at]),
    );
  }
}

export interface ListCopy {
  /** The very array, by which one that was changed in place is told from one that was assigned. */
  readonly source: unknown;
  readonly members: readonly object[];
}

/** A relation whose foreign keys are in other rows. The inverse side of a one-to-one is a list of at most one. */
export class ListField extends RelationField<ListCopy> {
  copy(record: object): ListCopy | undefined {
    const source = this.read(record);
    if (source === undefined) return undefined;
    return { source, members: (isArray(source) ? source : [source]).filter(isObject) };
  }

  /** Undefined for a member that has yet to get a key. */
  keyOf(member: object): string | undefined {
    const key = keyOf(this.relation.inverseEntityMetadata, member);
    return key && spellKey(key);
  }

  differs(before: ListCopy | undefined, now: ListCopy | undefined): boolean {
    if (!before || !now) return !!now;
    const { members } = now;
    if (before.members.length !== members.length) return true;
    if (before.members.every((member, index) => member === members[index])) return false;
    const held = new Set(before.members.map((member) => this.keyOf(member) ?? member));
    return members.some((member) => !held.delete(this.keyOf(member) ?? member));
  }
}

/** The fields of an entity. */
export class Layout {
  readonly columns: readonly ColumnField[];
  readonly parents: readonly ParentField[];
  readonly lists: readonly ListField[];
  readonly fields: readonly Field[];
  readonly relations: readonly (ParentField | ListField)[];
  readonly version: ColumnField | undefined;
  /** Where the key is one plain property. */
  private readonly primary: ColumnField | undefined;
  private readonly named = new WeakMap<readonly string[], readonly (ColumnField | undefined)[]>();

  constructor(readonly entity: EntityMetadata) {
    this.columns = entity.columns.filter(hasOwnProperty).map((column) => new ColumnField(column));
    const { relations } = entity;
    this.parents = relations.filter((each) => each.isWithJoinColumn).map((each) => new ParentField(each));
    this.lists = relations.filter((each) => !each.isWithJoinColumn).map((each) => new ListField(each));
    this.relations = [...this.parents, ...this.lists];
    this.fields = [...this.columns, ...this.relations];
    this.fields.forEach((field, index) => (field.index = index));
    for (const parent of this.parents) parent.ownColumns = parent.relation.joinColumns.map((each) => this.of(each));
    this.version = entity.versionColumn && this.of(entity.versionColumn);
    const [key, ...others] = entity.primaryColumns;
    if (key && others.length === 0 && !key.referencedColumn && !key.embeddedMetadata) this.primary = this.of(key);
  }

  /** By name, since entities that share a table each have their own metadata for its columns. */
  of({ databaseName }: Column): ColumnField | undefined {
    return this.columns.find(({ column }) => column.databaseName === databaseName);
  }

  /** The column of each name that has one. */
  columnsNamed(names: readonly string[]): readonly (ColumnField | undefined)[] {
    return this.named.get(names) ?? this.findNamed(names);
  }

  private findNamed(names: readonly string[]): readonly (ColumnField | undefined)[] {
    return cached(this.named, names, () => names.map((name) => this.columns.find(({ path }) => path === name)));
  }

  parentOf({ propertyPath }: Relation): ParentField | undefined {
    return this.parents.find(({ path }) => path === propertyPath);
  }

  /** The value of the primary column, or those of several. */
  keyIn(record: object): unknown {
    return this.primary ? this.primary.read(record) : primaryValuesOf(this.entity, record);
  }

  /** It runs for every row of every finder, whose time grows with each byte that is allocated. */
  copy(record: object): unknown[] {
    const { fields } = this;
    const values = new Array<unknown>(fields.length);
    for (let index = 0; index < fields.length; index++) values[index] = fields[index]!.copy(record);
    return values;
  }
}

function primaryValuesOf({ primaryColumns }: EntityMetadata, record: object): unknown {
  const values = primaryColumns.map((column) => column.getEntityValue(record));
  return values.length === 1 ? values[0] : values;
}

const hasOwnProperty = ({ isVirtual, isVirtualProperty, isDiscriminator, propertyName, relationMetadata }: Column) =>
  !isVirtual && !isVirtualProperty && !isDiscriminator && propertyName !== relationMetadata?.propertyName;

const layouts = new WeakMap<EntityMetadata, Layout>();

const build = (entity: EntityMetadata) => new Layout(entity);

/** Where subclasses share a table, that of the record's own. */
export const layoutOf = (entity: EntityMetadata, record: object): Layout =>
  cached(layouts, entity.inheritancePattern ? entity.findInheritanceMetadata(record) : entity, build);
