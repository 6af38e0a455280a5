import type { EntityManager, EntityMetadata } from 'typeorm';
import { UniqueViolation } from '../persistence/exceptions.js';
import { attributeOf } from './entities.js';

interface DriverError {
  readonly message?: string;
  /** PostgreSQL's SQLSTATE. */
  readonly code?: string;
  readonly table?: string;
  readonly constraint?: string;
  readonly detail?: string;
}

export const driverErrorOf = (error: unknown): DriverError | undefined =>
  (error as { driverError?: DriverError } | undefined)?.driverError;

/** The violation that an error stands for, if a unique index of the entity's own table caused it. */
export async function violationOf(
  error: unknown,
  entity: EntityMetadata,
  manager: EntityManager,
): Promise<UniqueViolation | undefined> {
  const driverError = driverErrorOf(error) ?? {};
  const names =
    driverError.code === '23505'
      ? postgresColumns(driverError, entity)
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
function postgresColumns({ table, constraint, detail }: DriverError, entity: EntityMetadata): string[] | undefined {
  if (table !== entity.tableName) return undefined;
  const listed = detail?.match(/\((.*?)\)=\(/s)?.[1];
  if (listed !== undefined) return namesIn(listed);
  const index = [...entity.uniques, ...entity.indices].find(({ name }) => name === constraint);
  return index?.columns.map(({ databaseName }) => databaseName) ?? [];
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
