import type { DataSource, EntityManager, QueryRunner } from 'typeorm';
import { FailedAfterCommit } from '../persistence/transactions.js';
import { WatchedConnection, watchOf } from './connection.js';

/** SQLite's drivers have one query runner, and give it to everyone who asks. */
export const sharesRunner = ({ driver }: DataSource): boolean =>
  driver.createQueryRunner('master') === driver.createQueryRunner('master');

/** Runs `work` in a transaction, or in a savepoint of `outer`. */
export async function transact<Result>(
  dataSource: DataSource,
  work: (manager: EntityManager) => Promise<Result>,
  outer: EntityManager | undefined,
): Promise<Result> {
  if (outer) return within(outer, work, false);
  const runner = dataSource.createQueryRunner();
  if (runner.isTransactionActive)
    throw new Error(
      "TypeORM has a transaction of its own open on SQLite's one connection. Run that work in persistence.transaction(), through store.manager.",
    );
  const connection = new WatchedConnection(dataSource, runner);
  try {
    return await within(runner.manager, work, true);
  } finally {
    connection.stop();
    if (runner.isTransactionActive) forgetTransaction(runner);
    await runner.release();
  }
}

async function within<Result>(
  manager: EntityManager,
  work: (manager: EntityManager) => Promise<Result>,
  isOutermost: boolean,
): Promise<Result> {
  const runner = manager.queryRunner!;
  const connection = watchOf(runner);
  const depth = depthOf(runner);
  let isCommitting = false;
  connection?.checkIntact();
  try {
    await runner.startTransaction();
    const result = await work(manager);
    connection?.checkIntact();
    isCommitting = true;
    await runner.commitTransaction();
    return result;
  } catch (error) {
    if (depthOf(runner) > depth) {
      // A savepoint that could not be left still counts in the depth, and it is the whole that has to go.
      if (isOutermost) Object.assign(runner, { transactionDepth: 1 });
      await runner.rollbackTransaction().catch(() => connection?.lose(error));
    } else if (isCommitting) {
      // The commit went through, and a subscriber or sql.js's autoSave threw.
      if (isOutermost) throw new FailedAfterCommit('The transaction was committed', { cause: error });
      connection?.lose(error);
    }
    throw error;
  }
}

const depthOf = (runner: QueryRunner): number => Reflect.get(runner, 'transactionDepth');

/** When a BEGIN or a ROLLBACK fails, TypeORM goes on believing in the transaction, and a shared runner lives on. */
function forgetTransaction(runner: QueryRunner): void {
  Object.assign(runner, { isTransactionActive: false, transactionDepth: 0 });
}
