import { setTimeout as sleep } from 'node:timers/promises';
import { QueryFailedError, type DataSource, type QueryRunner } from 'typeorm';
import { Queue } from '../persistence/queue.js';
import { cached } from '../support/objects.js';
import { createSideTable } from '../support/side-table.js';
import { dialectOf, driverErrorOf, type Dialect } from './dialects.js';

type Send = (sql: string) => Promise<unknown>;

interface Statement {
  get(): { readonly timeout: number | bigint };
}

/** The connection of better-sqlite3. That of sql.js has only `exec`. */
interface SqliteConnection {
  readonly inTransaction?: boolean;
  readonly readonly?: boolean;
  readonly memory?: boolean;
  exec(sql: string): unknown;
  prepare(sql: string): Statement;
}

const DEADLOCK = 1213;

const ATTEMPTS = 20;

/** With too many locks, and a row changed since the snapshot: after these MariaDB has undone the transaction. */
const ENDS_TRANSACTION = [DEADLOCK, 1206, 1020];

const timeoutQueries = new WeakMap<SqliteConnection, Statement>();

interface Tap {
  connection: WatchedConnection | undefined;
}

const taps = createSideTable<Tap>();

/** SQLite's one runner outlives its transactions, and between them its statements pass as they are. */
function tap(runner: QueryRunner): Tap {
  const tapped: Tap = { connection: undefined };
  const query = runner.query as (...args: unknown[]) => Promise<unknown>;
  runner.query = ((sql: string, ...rest: unknown[]) => {
    const send = (text: string) => query.call(runner, text, ...rest);
    return tapped.connection ? tapped.connection.send(sql, send) : send(sql);
  }) as QueryRunner['query'];
  return tapped;
}

export const watchOf = (runner: QueryRunner): WatchedConnection | undefined => taps.get(runner)?.connection;

const lostAfter = (loss: ErrorOptions) => new Error('The transaction was lost after an earlier error.', loss);

/** Sees every statement of one transaction of ours, whoever sends it, and mends what TypeORM's own leave open. */
export class WatchedConnection {
  private readonly dialect: Dialect;
  private readonly queue: Queue | undefined;
  /** On MariaDB, the statements that began the transaction, for as long as it has neither written nor locked. */
  private opening: string[] | undefined;
  private loss: { readonly cause: unknown } | undefined;

  constructor(
    private readonly dataSource: DataSource,
    private readonly runner: QueryRunner,
  ) {
    this.dialect = dialectOf(dataSource);
    if (this.dialect === 'mysql') this.opening = [];
    // A statement that waited inside MariaDB's driver would run after a deadlock, and commit by itself.
    // A subscriber to queries may send one of its own from within another, and so could not wait its turn.
    if (this.dialect === 'mysql' && !dataSource.subscribers.some((each) => each.beforeQuery ?? each.afterQuery))
      this.queue = new Queue();
    cached<QueryRunner, Tap>(taps, runner, tap).connection = this;
  }

  stop(): void {
    taps.get(this.runner)!.connection = undefined;
  }

  send(sql: string, send: Send): Promise<unknown> {
    return this.queue ? this.queue.run(() => this.run(sql, send)) : this.run(sql, send);
  }

  /** The transaction cannot go on: what followed would be committed without what went before. */
  lose(cause: unknown): void {
    this.loss ??= { cause };
  }

  checkIntact(): void {
    if (this.loss) throw lostAfter(this.loss);
  }

  private run(sql: string, send: Send): Promise<unknown> {
    if (sql === 'ROLLBACK') return send(sql);
    if (this.loss) return Promise.reject(lostAfter(this.loss));
    return this.mend(sql, send).catch((error: unknown) => {
      if (sql !== 'BEGIN TRANSACTION' && this.hasEnded(error)) this.lose(error);
      throw error;
    });
  }

  private mend(sql: string, send: Send): Promise<unknown> {
    const { dialect } = this;
    // After an error that someone caught, PostgreSQL answers COMMIT by rolling back, and calls that a success.
    if (dialect === 'postgres' && sql === 'COMMIT') return send('SELECT 1; COMMIT');
    if (dialect === 'sqlite' && sql === 'BEGIN TRANSACTION' && this.isSharedFile) return this.beginWriting();
    // A savepoint outlives the rollback to it, and each one holds a lock.
    if (dialect !== 'unknown' && sql.startsWith('ROLLBACK TO SAVEPOINT typeorm_'))
      return send(sql).then(() => send(sql.replace('ROLLBACK TO', 'RELEASE')));
    return this.opening ? this.sendEarly(sql, send, this.opening) : send(sql);
  }

  /**
   * Where several wait to insert one unique value and its holder rolls back, MariaDB calls that a deadlock.
   * A transaction that has only read so far has lost nothing by it, and can begin again.
   */
  private async sendEarly(sql: string, send: Send, opening: string[]): Promise<unknown> {
    if (/^(START|SET) TRANSACTION(?!.*SERIALIZABLE)/.test(sql)) opening.push(sql);
    else if (!/^SELECT /.test(sql) || /FOR UPDATE|SHARE/i.test(sql)) this.opening = undefined;
    for (let attempt = 1; ; attempt++) {
      try {
        return await send(sql);
      } catch (error) {
        if (!sql.startsWith('INSERT ') || driverErrorOf(error).errno !== DEADLOCK || attempt === ATTEMPTS) throw error;
      }
      for (const statement of opening) await send(statement);
    }
  }

  private get sqlite(): SqliteConnection {
    return (this.dataSource.driver as DataSource['driver'] & { databaseConnection: SqliteConnection })
      .databaseConnection;
  }

  private get isSharedFile(): boolean {
    return this.dataSource.options.type === 'better-sqlite3' && !this.sqlite.memory && !this.sqlite.readonly;
  }

  /**
   * A transaction that has read cannot wait to become a writer, so it starts as one. SQLite's own wait would stop the
   * event loop, and it looks so seldom that a busy process could keep the file until the time is up.
   */
  private async beginWriting(): Promise<void> {
    const { sqlite, dataSource, runner } = this;
    const sql = 'BEGIN IMMEDIATE';
    // SQLite prepares a pragma anew each time it is run, so the answer is never an old one.
    const timeout = Number(cached(timeoutQueries, sqlite, () => sqlite.prepare('PRAGMA busy_timeout')).get().timeout);
    const restore = `PRAGMA busy_timeout = ${timeout}`;
    const deadline = performance.now() + timeout;
    dataSource.logger.logQuery(sql, [], runner);
    for (;;) {
      try {
        return void sqlite.exec(`PRAGMA busy_timeout = 0; ${sql}; ${restore}`);
      } catch (error) {
        sqlite.exec(restore);
        const isBusy = (error as { code?: string }).code?.startsWith('SQLITE_BUSY');
        if (!isBusy || performance.now() >= deadline) throw new QueryFailedError(sql, [], error as Error);
      }
      await sleep(1);
    }
  }

  /** Whether the database answered the error by ending the transaction. PostgreSQL refuses what follows by itself. */
  private hasEnded(error: unknown): boolean {
    if (this.dialect === 'mysql') return ENDS_TRANSACTION.includes(driverErrorOf(error).errno ?? 0);
    if (this.dialect !== 'sqlite') return false;
    const { sqlite } = this;
    if (sqlite.inTransaction !== undefined) return !sqlite.inTransaction;
    try {
      // sql.js tells only by refusing a second transaction. If it starts one, the rollback that is due ends it.
      sqlite.exec('BEGIN');
      return true;
    } catch {
      return false;
    }
  }
}
