import { Persistence } from 'proviso/persistence';
import { typeormStore } from 'proviso/typeorm';
import { DataSource } from 'typeorm';
import { createDatabase, KIND } from './servers.cjs';

export { KIND };

export const SQLITE = { type: 'sqljs' };

/** Specs for some databases alone. `.ci/database-common` reads the title, to be sure that they ran there. */
export function describeOn(names: string[], define: () => void, detail = '') {
  const name = { postgres: 'PostgreSQL', mariadb: 'MariaDB', 'better-sqlite3': 'SQLite files' }[KIND];
  (names.includes(name) ? describe : describe.skip)(`on ${names.join(' and ')}${detail && `, ${detail}`}`, define);
}

export const SERVERS = ['PostgreSQL', 'MariaDB'];

/** The one of these that suits the database in use. */
export const byDatabase = ({ postgres, mariadb, sqlite }) =>
  KIND === 'postgres' ? postgres : KIND === 'mariadb' ? mariadb : sqlite;

/** Empty tables in the database that the specs run on, unless `options` has another `type`. */
export async function openDatabase(entities, options: Record<string, unknown> = {}) {
  const database = options.type ? undefined : await createDatabase();
  const queries = [];
  const quiet = () => {};
  const logger = {
    logQuery: (sql, parameters) => queries.push({ sql, parameters }),
    ...{ logQueryError: quiet, logQuerySlow: quiet, logSchemaBuild: quiet, logMigration: quiet, log: quiet },
  };
  const settings = { ...database?.options, entities, logger, synchronize: true, ...options };
  const dataSource = new DataSource(settings as never);
  const store = typeormStore(dataSource);
  const persistence = new Persistence(store);
  await dataSource.initialize();
  return {
    dataSource,
    store,
    queries,
    persistence,
    settings,
    manager: dataSource.manager,
    create: async (Class, attributes = {}) =>
      (await persistence.save(Object.assign(new Class(), attributes))).orThrow(),
    update: async (record, changes = {}) => (await persistence.update(record, changes)).orThrow(),
    count: (Class, where?) => dataSource.manager.countBy(Class, where ?? {}),
    column: async (Class, name) => (await dataSource.manager.find(Class)).map((row) => row[name]).sort(),
    /** The statements that `work` sends, other than those of transactions. */
    async statementsOf(work) {
      queries.length = 0;
      await work();
      return queries
        .map(({ sql }) => sql)
        .filter((sql) => !/^(START|BEGIN|SAVEPOINT|RELEASE|ROLLBACK)|COMMIT$/.test(sql));
    },
    async close() {
      await dataSource.destroy();
      await database?.drop();
    },
  };
}

type Database = Awaited<ReturnType<typeof openDatabase>>;

/** Gives each test empty tables. */
export function useDatabase(entities, options?) {
  const database = {} as Database;
  beforeEach(async () => void Object.assign(database, await openDatabase(entities, options)));
  afterEach(() => database.close());
  return database;
}

/** For tests that define their own entities: what they open is closed after each. */
export function useDatabases() {
  const opened: Database[] = [];
  afterEach(async () => {
    for (const database of opened.splice(0)) await database.close();
  });
  return async (entities, options?) => {
    opened.push(await openDatabase(entities, options));
    return opened.at(-1);
  };
}
