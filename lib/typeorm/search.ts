import type {
  DataSource,
  EntityManager,
  EntityMetadata,
  FindOperator,
  ObjectLiteral,
  SelectQueryBuilder,
} from 'typeorm';
import { isNil } from '../support/blank.js';
import { kindOf, parameterFor, storedForm, surelyFits } from './column-kinds.js';
import { dialectOf, driverErrorOf, type Dialect } from './dialects.js';
import { escapedTable, type Column, type Match } from './entities.js';
import { isOperator, storedOperator } from './operators.js';
import { transact } from './transact.js';
import { dataSourceOf } from './versions.js';

export const ROW = 'row';

/** How text is compared: as the column's collation does, letter for letter, or in lower case. */
type Comparison = 'collated' | 'exact' | 'folded';

const LOCKS = { for_no_key_update: ' FOR NO KEY UPDATE', pessimistic_write: ' FOR UPDATE' };

/** MariaDB's refusals to compare text with a column whose character set cannot hold it. */
const MIXED_COLLATIONS = [1267, 1270, 1271];

/** A SELECT on one entity, in which values are only ever parameters, and which no query cache answers. */
export class Search {
  private readonly dataSource: DataSource;
  private readonly dialect: Dialect;
  private readonly conditions: string[] = [];
  private readonly parameters: ObjectLiteral = {};
  private count = 0;
  private lockMode: keyof typeof LOCKS | undefined;
  private started: SelectQueryBuilder<ObjectLiteral> | undefined;
  private mayNotFit = false;

  /** @param withDeleted Soft-deleted rows count, as they do for an index or a foreign key. */
  constructor(
    private readonly manager: EntityManager,
    private readonly entity: EntityMetadata,
    private readonly withDeleted = true,
  ) {
    this.dataSource = dataSourceOf(manager);
    this.dialect = dialectOf(this.dataSource);
  }

  /** The search as it stands, for loading records. */
  get builder(): SelectQueryBuilder<ObjectLiteral> {
    const builder = this.start().where(this.conditions.map((each) => `(${each})`).join(' AND '), this.parameters);
    return this.lockMode ? builder.setLock(this.lockMode) : builder;
  }

  where(matches: readonly Match[], comparison: Comparison = 'collated'): this {
    for (const match of matches) this.conditions.push(this.condition(match, comparison));
    return this;
  }

  whereNot(key: readonly Match[] | undefined): this {
    if (key) this.conditions.push(`NOT (${this.all(key)})`);
    return this;
  }

  whereAny(keys: readonly (readonly Match[])[]): this {
    this.conditions.push(`(${keys.map((key) => `(${this.all(key)})`).join(' OR ')})`);
    return this;
  }

  /** Holds the rows until the transaction ends. SQLite needs none: there a transaction has the whole file. */
  lock(purpose: 'update' | 'delete' = 'update'): this {
    // The weaker lock lets others go on adding rows that refer to this one.
    if (this.dialect === 'postgres' && purpose === 'update') this.lockMode = 'for_no_key_update';
    else if (this.dialect === 'postgres' || this.dialect === 'mysql') this.lockMode = 'pessimistic_write';
    return this;
  }

  /** What the first row holds in these columns, as a record would have it. Undefined if there is no row. */
  async pick(columns: readonly Column[]): Promise<unknown[] | undefined> {
    const [row] = await this.rows(columns);
    const { driver } = this.dataSource;
    return row && columns.map((column, index) => driver.prepareHydratedValue(row[`value${index}`], column));
  }

  exists(): Promise<boolean> {
    return this.rows([]).then((rows) => rows.length > 0);
  }

  /**
   * For values from outside. Gives undefined where the database refuses one that its column could not hold, such as
   * "abc" for a UUID. No row has such a value, and the refusal must not cost the caller its transaction.
   */
  tolerating<Result>(query: (search: this) => Promise<Result>): Promise<Result | undefined> {
    const { manager, dialect } = this;
    const isRisky = dialect === 'postgres' && this.mayNotFit;
    if (!isRisky && dialect !== 'mysql') return query(this);
    const asking = isRisky && manager.queryRunner ? transact(this.dataSource, () => query(this), manager) : query(this);
    return asking.catch((error: unknown) => {
      const { code, errno = 0 } = driverErrorOf(error);
      if (isRisky ? code?.startsWith('22') : MIXED_COLLATIONS.includes(errno)) return undefined;
      throw error;
    });
  }

  private rows(columns: readonly Column[]): Promise<ObjectLiteral[]> {
    const isPlain = !this.started && this.dialect !== 'unknown' && this.withDeleted;
    return isPlain ? this.selectPlainly(columns) : this.select(columns);
  }

  private start(): SelectQueryBuilder<ObjectLiteral> {
    this.started ??= this.manager.createQueryBuilder(this.entity.target, ROW).cache(false);
    return this.withDeleted ? this.started.withDeleted() : this.started;
  }

  private select(columns: readonly Column[]): Promise<ObjectLiteral[]> {
    const builder = this.builder.select('1', 'found').setOption('disable-global-order').limit(1);
    columns.forEach((column, index) => builder.addSelect(this.nameOf(column), `value${index}`));
    return builder.getRawMany();
  }

  /** Every save sends one or two of these, and a query builder takes longer over them than SQLite does. */
  private selectPlainly(columns: readonly Column[]): Promise<ObjectLiteral[]> {
    const { driver } = this.dataSource;
    const selected = ['1', ...columns.map((column, index) => `${this.nameOf(column)} AS value${index}`)].join(', ');
    const from = `${escapedTable(this.entity)} ${driver.escape(ROW)}`;
    const lock = this.lockMode ? LOCKS[this.lockMode] : '';
    const sql = `SELECT ${selected} FROM ${from} WHERE ${this.conditions.join(' AND ')} LIMIT 1${lock}`;
    // TypeORM 0.3 wants a third argument.
    const escape = driver.escapeQueryWithParameters as (...args: unknown[]) => [string, unknown[]];
    const [text, parameters] = escape.call(driver, sql, this.parameters, {});
    const { queryRunner } = this.manager;
    return queryRunner ? queryRunner.query(text, parameters) : this.manager.query(text, parameters);
  }

  private nameOf({ databaseName }: Column): string {
    const { driver } = this.dataSource;
    return `${driver.escape(ROW)}.${driver.escape(databaseName)}`;
  }

  private all(matches: readonly Match[]): string {
    return matches.map((match) => this.condition(match, 'collated')).join(' AND ');
  }

  private condition([column, value]: Match, comparison: Comparison): string {
    const name = this.nameOf(column);
    if (isOperator(value)) return this.operation(name, storedOperator(column, value));
    const stored = storedForm(column, value);
    if (isNil(stored)) return `${name} IS NULL`;
    const fitted = parameterFor(column, stored);
    if (fitted === undefined) return '1 = 0';
    const parameter = `:value${this.count++}`;
    this.parameters[parameter.slice(1)] = fitted;
    this.mayNotFit ||= !surelyFits(column, fitted);
    const equal = `${name} = ${parameter}`;
    if (comparison === 'collated' || kindOf(column) !== 'text') return equal;
    if (comparison === 'folded') return `LOWER(${name}) = LOWER(${parameter})`;
    // MariaDB's usual collations ignore case. The first half keeps the index in use; a foreign key follows its collation.
    const bytes = (text: string) => `CAST(CONVERT(${text} USING utf8mb4) AS BINARY)`;
    const isLax = this.dialect === 'mysql' && !column.relationMetadata;
    return isLax ? `${equal} AND ${bytes(name)} = ${bytes(parameter)}` : equal;
  }

  private operation(name: string, operator: FindOperator<unknown>): string {
    const builder = this.start();
    return `(${builder['createWhereConditionExpression'](builder['getWherePredicateCondition'](name, operator))})`;
  }
}
