import type { EntityMetadata, ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { ReturningResultsEntityUpdator } from 'typeorm/query-builder/ReturningResultsEntityUpdator.js';
import { cached } from '../support/objects.js';
import { watchOf } from './connection.js';
import { dialectOf } from './dialects.js';
import { dataSourceOf } from './versions.js';

// Where a driver has no RETURNING, TypeORM follows a write with a SELECT of what it generated, such as a version.
// It words that anew for each row, which takes longer than SQLite's answer does.

type Builder = SelectQueryBuilder<ObjectLiteral>;

/** TypeORM starts that query before it first awaits, so no other call can come between. */
let isReadingBack = false;

const statements = new WeakMap<EntityMetadata, Map<string, string>>();

/** Tells TypeORM's reading back of one row, in a transaction of ours, from the program's queries. */
export function watchReadingBack(): void {
  const { prototype } = ReturningResultsEntityUpdator;
  for (const write of ['insert', 'update'] as const) {
    const readBack = prototype[write];
    prototype[write] = function (this: ReturningResultsEntityUpdator, result: never, rows: ObjectLiteral[]) {
      isReadingBack = rows.length === 1 && !!watchOf(this['queryRunner']);
      try {
        return Reflect.apply(readBack, this, [result, rows]);
      } finally {
        isReadingBack = false;
      }
    };
  }
}

/** If the builder reads back a write, it gets the statement that served the last one like it. */
export function reuseStatement(builder: Builder): Builder {
  if (!isReadingBack) return builder;
  // A subscriber that hears of this query may send another.
  isReadingBack = false;
  const { mainAlias, selects, parameters } = builder.expressionMap;
  const entity = mainAlias!.metadata;
  const isSqlite = dialectOf(dataSourceOf(builder)) === 'sqlite';
  const integers = Object.keys(parameters).filter((name) => isSqlite && Number.isSafeInteger(parameters[name]));
  const columns = selects.map(({ selection }) => selection);
  const shape = `${entity.tablePath} ${columns} ${builder['createWhereExpression']()} ${integers}`;
  const known = cached(statements, entity, () => new Map<string, string>());
  const sql = cached(known, shape, () => withBound(integers, builder.getQuery()));
  for (const name of integers) parameters[name] = [parameters[name]];
  builder.getQuery = () => sql;
  return builder;
}

/**
 * For SQLite, TypeORM writes a number into the text unless it is in a list. Each key would then be a statement to
 * prepare, and would push another out of the driver's cache. The drivers may bind a number as a real, hence the cast;
 * the plus takes the cast's affinity off again, so that it compares as a literal does.
 */
const withBound = (integers: readonly string[], sql: string): string =>
  sql.replace(/:(\w+)/g, (whole, name: string) => (integers.includes(name) ? `+CAST(:...${name} AS INTEGER)` : whole));
