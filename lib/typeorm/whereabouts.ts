import type { DataSource, EntityMetadata } from 'typeorm';
import { isPersisted } from '../model/persisted.js';
import type { PrimaryKey } from '../persistence/store.js';
import { classOf, isArray, NONE, type AnyClass, type Fields } from '../support/objects.js';
import { areOne } from '../support/proxies.js';
import type { UniquenessSubject } from '../run/store.js';
import { heldValues } from './baseline.js';
import { Changes } from './changes.js';
import {
  columnOf,
  entityIfAny,
  entityOf,
  keyOf,
  readKey,
  rootOf,
  type Column,
  type Match,
  type Relation,
} from './entities.js';
import { layoutOf, type ListCopy, type ParentField } from './fields.js';

export const isRowOf = (entity: EntityMetadata, record: object): boolean =>
  record instanceof (rootOf(entity).target as AnyClass);

/** The entity among the holders that has the record as an embedded object, and the path to that. */
function embeddingOf(dataSource: DataSource, { record, holders = NONE }: UniquenessSubject) {
  for (const [index, owner] of holders.entries()) {
    const entity = entityIfAny(dataSource, classOf(owner));
    if (!entity) continue;
    const valueAt = (names: readonly string[]) => names.reduce<unknown>((at, name) => (at as Fields)?.[name], owner);
    const ofItsClass = entity.allEmbeddeds.filter(({ type }) => record instanceof (type as AnyClass));
    // A plain object is checked through a stand-in, which only its class can place.
    const embedded =
      entity.allEmbeddeds.find(({ parentPropertyNames }) => valueAt(parentPropertyNames) === record) ??
      (ofItsClass.length === 1 ? ofItsClass[0] : undefined);
    return embedded && { entity, owner, path: embedded.parentPropertyNames.join('.'), above: holders.slice(index + 1) };
  }
  return undefined;
}

export const isInTable = (dataSource: DataSource, subject: UniquenessSubject): boolean =>
  !!(entityIfAny(dataSource, subject.model) ?? embeddingOf(dataSource, subject));

/** Where the record of a rule stands among the tables: it is a row, is embedded in one, or is a DTO. */
export class Whereabouts {
  readonly entity: EntityMetadata;
  /** The instance of the entity, unless the record is a DTO. */
  readonly owner: object | undefined;
  /** Of an embedded record within its owner. */
  readonly path: string | undefined;
  /** The key of the row that the record is, or updates. */
  readonly key: Match[] | undefined;
  private readonly holder: object | undefined;
  private compared: Changes | undefined;

  constructor(
    private readonly dataSource: DataSource,
    subject: UniquenessSubject,
  ) {
    const { model, record, except, holders } = subject;
    const embedding = embeddingOf(dataSource, subject);
    const named = entityIfAny(dataSource, model);
    const entity = (this.entity = named ?? embedding?.entity ?? entityOf(dataSource, model));
    const isEmbedded = embedding && isRowOf(entity, embedding.owner);
    const owner = (this.owner = isEmbedded ? embedding.owner : isRowOf(entity, record) ? record : undefined);
    this.path = isEmbedded ? embedding.path : undefined;
    this.holder = (isEmbedded ? embedding.above : holders)?.[0];
    if (except !== undefined) this.key = readKey(entity, except as PrimaryKey);
    else this.key = owner && isPersisted(owner) ? keyOf(entity, owner) : undefined;
  }

  /** In an embedded record, a name is one of its own or else one of its owner's. */
  column(name: string): Column {
    return columnOf(this.entity, this.isOwnName(name) ? `${this.path}.${name}` : name);
  }

  isOwnName(name: string): boolean {
    const { entity, path } = this;
    return path !== undefined && entity.findColumnsWithPropertyPath(`${path}.${name}`).length > 0;
  }

  get changes(): Changes {
    const layout = layoutOf(this.entity, this.owner!);
    return (this.compared ??= new Changes(layout, this.owner!, heldValues(layout, this.owner!)));
  }

  /** The relation of the owner that this column is the foreign key of. */
  parentField({ relationMetadata: relation }: Column): ParentField | undefined {
    return relation && this.owner && layoutOf(this.entity, this.owner).parentOf(relation);
  }

  /** The record that a save would make the parent, null for none, or undefined where the foreign key itself decides. */
  parent(field: ParentField): unknown {
    const { parents, outdated } = this.changes;
    const related = field.read(this.owner!);
    if (parents.includes(field) && related !== null) return related;
    if (this.isJoiningHolder(field.relation)) return this.holder;
    return parents.includes(field) || (!outdated.includes(field) && field.ownColumns.includes(undefined))
      ? related
      : undefined;
  }

  /** The record has been put in a list of its holder, whose save will set its foreign key. */
  isJoiningHolder(relation: Relation): boolean {
    const { holder, owner } = this;
    const entity = holder && entityIfAny(this.dataSource, classOf(holder));
    const layout = entity && layoutOf(entity, holder);
    const list = layout?.lists.find(
      ({ relation: { inverseRelation: inverse } }) =>
        inverse?.target === relation.target && inverse.propertyPath === relation.propertyPath,
    );
    if (!list) return false;
    const value = list.read(holder!);
    if (!(isArray(value) ? value.includes(owner) : value === owner)) return false;
    return !(heldValues(layout!, holder!)?.[list.index] as ListCopy | undefined)?.members.some((member) =>
      areOne(member, owner),
    );
  }
}
