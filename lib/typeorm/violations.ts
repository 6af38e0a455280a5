import type { EntityManager, EntityMetadata } from 'typeorm';
import { UniqueViolation } from '../persistence/exceptions.js';
import { dialectOf, driverErrorOf, type DriverError } from './dialects.js';
import { attributeOf, escapedTable } from './entities.js';
import { dataSourceOf } from './versions.js';

/** The violation that an error stands for, if a unique index of the entity's own table caused it. */
export async function violationOf(
  error: unknown,
  entity: EntityMetadata,
  manager: EntityManager,
): Promise<UniqueViolation | undefined> {
  const driverError = driverErrorOf(error);
  const table = escapedTable(entity);
  const { query = '' } = (error ?? {}) as { query?: string };
  const wroteTable = query.startsWith(`INSERT INTO ${table}(`) || query.startsWith(`UPDATE ${table} SET`);
  const names =
    driverError.code === '23505'
      ? postgresColumns(driverError, entity, wroteTable)
      : dialectOf(dataSourceOf(manager)) === 'mysql'
        ? wroteTable
          ? await mysqlColumns(driverError, table, manager)
          : undefined
        : await sqliteColumns(driverError.message ?? '', entity, manager);
  const columns = names?.flatMap((name) => entity.findColumnWithDatabaseName(name) ?? []);
  return columns && new UniqueViolation([...new Set(columns.map(attributeOf))], { cause: error });
}

/** The names in a list of columns or expressions, other than those of functions and types. */
const namesIn = (sql: string): string[] =>
  [...sql.matchAll(/'[^']*'|::[\w ]+|[\w$]+\(|"([^"]+)"|([\p{L}\d_$]+)/gu)].flatMap(
    ([, quoted, bare]) => quoted ?? bare ?? [],
  );

/** The detail reads `Key (team, lower(email::text))=(…) already exists`, in the server's language. Row security hides it. */
function postgresColumns(
  { table, constraint, detail, where }: DriverError,
  entity: EntityMetadata,
  wroteTable: boolean,
): string[] | undefined {
  // The error names a partition in place of its table. Only a trigger could have written to any other.
  if (table !== entity.tableName && (!wroteTable || where !== undefined)) return undefined;
  const listed = detail?.match(/\((.*?)\)=\(/s)?.[1];
  if (listed !== undefined) return namesIn(listed);
  const index = [...entity.uniques, ...entity.indices].find(({ name }) => name === constraint);
  return index?.columns.map(({ databaseName }) => databaseName) ?? [];
}

/** The message ends in the index's name, in quotes. MySQL puts the table before it. */
async function mysqlColumns({ code, message = '' }: DriverError, table: string, manager: EntityManager) {
  if (code !== 'ER_DUP_ENTRY') return undefined;
  const named = message.match(/'([^']*)'[^']*$/)?.[1];
  const parts = await manager.query<{ Table: string; Key_name: string; Column_name: string }[]>(
    `SHOW INDEX FROM ${table}`,
  );
  const index = parts.filter(({ Table, Key_name }) => named === Key_name || named === `${Table}.${Key_name}`);
  return index.length > 0 ? index.map(({ Column_name }) => Column_name) : undefined;
}

/** The message ends in `user.team, user.email`, or for an index on an expression in `index 'name'`. */
async function sqliteColumns(message: string, entity: EntityMetadata, manager: EntityManager) {
  const subject = message.match(/UNIQUE constraint failed: (.+)/)?.[1];
  if (subject === undefined) return undefined;
  const index = subject.match(/^index '(.+)'$/)?.[1];
  if (index === undefined) {
    const prefix = `${entity.tableName}.`;
    return subject.startsWith(prefix) ? subject.split(', ').map((name) => name.slice(prefix.length)) : undefined;
  }
  const [found] = await manager.query<{ sql: string }[]>(
    'SELECT sql FROM sqlite_master WHERE name = ? AND tbl_name = ?',
    [index, entity.tableName],
  );
  return found && namesIn(found.sql.slice(found.sql.indexOf('(')).split(/\bWHERE\b/i)[0]!);
}
