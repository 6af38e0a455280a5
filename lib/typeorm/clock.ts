import type { EntityManager } from 'typeorm';
import { kindOf } from './column-kinds.js';
import { dialectOf, type Dialect } from './dialects.js';
import type { Column } from './entities.js';
import { dataSourceOf } from './versions.js';

// A column without a time zone means what its writer meant. TypeORM has the database write the time of the last update,
// in the database's zone, while a Date is written in Node's. Mixing the two in one column moves its time by hours.

const NOW: Readonly<Record<Dialect, string>> = {
  postgres: 'CURRENT_TIMESTAMP',
  // The plain forms have whole seconds, and would go back from a time that has fractions.
  mysql: 'CURRENT_TIMESTAMP(6)',
  sqlite: "strftime('%Y-%m-%d %H:%M:%f', 'now')",
  unknown: 'CURRENT_TIMESTAMP',
};

export const isStampedByDatabase = (column: Column): boolean =>
  kindOf(column) === 'time' &&
  column.type !== 'date' &&
  (column.isUpdateDate || column.isCreateDate || column.isDeleteDate || typeof column.default === 'function');

/** The database's present time, as a value for TypeORM to write. */
export const databaseNow = (manager: EntityManager) => (): string => NOW[dialectOf(dataSourceOf(manager))];

/** One reading of the database's clock, for each column in the form in which that column is otherwise written. */
export async function timesFor(manager: EntityManager, columns: readonly Column[]): Promise<unknown[]> {
  const dialect = dialectOf(dataSourceOf(manager));
  let [instant, stamp] = [new Date(), databaseNow(manager)];
  // SQLite runs on Node's clock, and both write UTC.
  if (dialect === 'sqlite') return columns.map(() => instant);
  if (dialect !== 'unknown' && !columns.every(isStampedByDatabase)) {
    const seconds = dialect === 'mysql' ? `UNIX_TIMESTAMP(${NOW.mysql})` : `EXTRACT(EPOCH FROM ${NOW.postgres})`;
    const [{ now }] = await manager.query<[{ now: string }]>(`SELECT FLOOR(${seconds} * 1000) AS now`);
    instant = new Date(Number(now));
    // PostgreSQL's clock stands still within a transaction.
    if (dialect === 'mysql') stamp = () => `FROM_UNIXTIME(${(Number(now) / 1000).toFixed(3)})`;
  }
  return columns.map((column) => (isStampedByDatabase(column) ? stamp : instant));
}
