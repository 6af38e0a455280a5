import type { EntityManager, EntityMetadata, ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { isString } from '../support/objects.js';
import type { Column, Match } from './entities.js';
import { driverErrorOf } from './violations.js';
import { transact } from './transact.js';

const ROW = 'row';

const isText = ({ type, isArray }: Column): boolean =>
  !isArray && (type === String || (isString(type) && /char|text/.test(type)));

/** A SELECT on one entity, in which values are only ever parameters. */
export class Search {
  readonly builder: SelectQueryBuilder<ObjectLiteral>;
  private parameters = 0;
  private mayNotFit = false;

  /** @param withDeleted Soft-deleted rows count, as they do for an index or a foreign key. */
  constructor(
    private readonly manager: EntityManager,
    entity: EntityMetadata,
    withDeleted = true,
  ) {
    this.builder = manager.createQueryBuilder(entity.target, ROW);
    if (withDeleted) this.builder.withDeleted();
  }

  where(matches: readonly Match[], caseSensitive = true): this {
    for (const match of matches) this.builder.andWhere(this.condition(match, caseSensitive));
    return this;
  }

  whereNot(key: readonly Match[] | undefined): this {
    if (key) this.builder.andWhere(`NOT (${key.map((match) => this.condition(match, true)).join(' AND ')})`);
    return this;
  }

  /** What the one row holds in a column, as a record would have it. */
  async pick(column: Column): Promise<unknown> {
    const row = await this.run((builder) => builder.select(this.nameOf(column), 'value').getRawOne());
    return row && this.manager.dataSource.driver.prepareHydratedValue(row.value, column);
  }

  /**
   * Gives undefined where PostgreSQL refuses a value that its column could not hold, such as "abc" for an integer.
   * No row has such a value, and the refusal must not cost the caller its transaction.
   */
  async run<Result>(query: (builder: this['builder']) => Promise<Result>): Promise<Result | undefined> {
    const { manager, builder } = this;
    const { dataSource, queryRunner } = manager;
    if (!this.mayNotFit || dataSource.options.type !== 'postgres') return query(builder);
    try {
      return await (queryRunner ? transact(dataSource, () => query(builder), manager) : query(builder));
    } catch (error) {
      if (driverErrorOf(error)?.code?.startsWith('22')) return undefined;
      throw error;
    }
  }

  private nameOf({ databaseName }: Column): string {
    return `${this.builder.escape(ROW)}.${this.builder.escape(databaseName)}`;
  }

  private condition([column, value]: Match, caseSensitive: boolean): string {
    const { builder } = this;
    const name = this.nameOf(column);
    const stored: unknown = this.manager.dataSource.driver.preparePersistentValue(value, column);
    if (stored === null || stored === undefined) return `${name} IS NULL`;
    const parameter = `value${this.parameters++}`;
    builder.setParameter(parameter, typeof stored === 'bigint' ? `${stored}` : stored);
    this.mayNotFit ||= !isText(column) || (isString(stored) && stored.includes('\0'));
    return !caseSensitive && isText(column) ? `LOWER(${name}) = LOWER(:${parameter})` : `${name} = :${parameter}`;
  }
}
