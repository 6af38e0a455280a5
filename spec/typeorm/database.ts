import { Persistence } from 'proviso/persistence';
import { typeormStore } from 'proviso/typeorm';
import { DataSource } from 'typeorm';

/** With a URL here, the database specs run on PostgreSQL, each in a schema of its own. See .ci/postgres. */
export const POSTGRES_URL = process.env.PROVISO_POSTGRES_URL;

export const SQLITE = { type: 'sqljs' };

export const DATABASE = POSTGRES_URL ? { type: 'postgres', url: POSTGRES_URL } : SQLITE;

let opened = 0;

export async function openDatabase(entities, options: Record<string, unknown> = DATABASE) {
  const schema = options.type === 'postgres' ? `spec_${process.pid}_${Date.now()}_${opened++}` : undefined;
  const queries = [];
  const quiet = () => {};
  const logger = {
    logQuery: (sql, parameters) => queries.push({ sql, parameters }),
    ...{ logQueryError: quiet, logQuerySlow: quiet, logSchemaBuild: quiet, logMigration: quiet, log: quiet },
  };
  const extra = schema && { options: `-c search_path=${schema}` };
  const dataSource = new DataSource({ ...options, entities, schema, extra, logger, installExtensions: false } as never);
  const store = typeormStore(dataSource);
  await dataSource.initialize();
  if (schema) await dataSource.query(`CREATE SCHEMA ${schema}`);
  await dataSource.synchronize();
  return {
    dataSource,
    store,
    queries,
    persistence: new Persistence(store),
    count: (Class, where?) => dataSource.manager.countBy(Class, where ?? {}),
    column: async (Class, name) => (await dataSource.manager.find(Class)).map((row) => row[name]).sort(),
    async close() {
      if (schema) await dataSource.query(`DROP SCHEMA ${schema} CASCADE`);
      await dataSource.destroy();
    },
  };
}

/** Gives each test empty tables. */
export function useDatabase(entities, options?) {
  const database = {} as Awaited<ReturnType<typeof openDatabase>>;
  beforeEach(async () => void Object.assign(database, await openDatabase(entities, options)));
  afterEach(() => database.close());
  return database;
}
