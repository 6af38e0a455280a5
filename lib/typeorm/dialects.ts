/// <reference types="node" />
import { emitWarning } from 'node:process';
import type { DataSource } from 'typeorm';

/** The families of SQL that the store tells apart. */
export type Dialect = 'postgres' | 'mysql' | 'sqlite' | 'unknown';

const TESTED: Readonly<Record<string, Dialect>> = {
  postgres: 'postgres',
  mariadb: 'mysql',
  mysql: 'mysql',
  'better-sqlite3': 'sqlite',
  sqljs: 'sqlite',
};

export const dialectOf = ({ options }: DataSource): Dialect => TESTED[options.type] ?? 'unknown';

export function warnIfUnknown(dataSource: DataSource): void {
  if (dialectOf(dataSource) !== 'unknown') return;
  emitWarning(
    `proviso/typeorm does not know the driver "${dataSource.options.type}". It locks no rows there, so concurrent writes can go unnoticed, ` +
      `and a unique index may throw in place of giving "taken". It knows: ${Object.keys(TESTED).join(', ')}.`,
    { code: 'PROVISO_UNKNOWN_DRIVER' },
  );
}

/** What the drivers put on an error. */
export interface DriverError {
  readonly message?: string;
  /** PostgreSQL's SQLSTATE, or a name such as `ER_DUP_ENTRY` or `SQLITE_BUSY`. */
  readonly code?: string;
  readonly errno?: number;
  readonly table?: string;
  readonly constraint?: string;
  readonly detail?: string;
  /** On PostgreSQL, the trigger or function in which it happened. */
  readonly where?: string;
}

export const driverErrorOf = (error: unknown): DriverError =>
  (error as { driverError?: DriverError } | undefined)?.driverError ?? {};
