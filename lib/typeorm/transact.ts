import type { DataSource, EntityManager, QueryRunner } from 'typeorm';
import { FailedAfterCommit } from '../persistence/transactions.js';

/** The transactions with a savepoint that could not be undone, and the error that should have undone it. */
const broken = new WeakMap<EntityManager, unknown>();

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
  const { manager } = runner;
  try {
    return await within(manager, work, true);
  } finally {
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
  const depth = depthOf(runner);
  let isCommitting = false;
  checkIntact(manager);
  try {
    await runner.startTransaction();
    const result = await work(manager);
    checkIntact(manager);
    // After an error that someone caught, PostgreSQL answers COMMIT by rolling back, and calls that a success.
    if (isOutermost && manager.dataSource.options.type === 'postgres') await runner.query('SELECT 1');
    isCommitting = true;
    await runner.commitTransaction();
    return result;
  } catch (error) {
    if (depthOf(runner) > depth) {
      // A savepoint that could not be left still counts in the depth, and it is the whole that has to go.
      if (isOutermost) Object.assign(runner, { transactionDepth: 1 });
      await runner.rollbackTransaction().catch(() => broken.set(manager, error));
    } else if (isCommitting) {
      // The commit went through, and a subscriber or sql.js's autoSave threw.
      if (isOutermost) throw new FailedAfterCommit('The transaction was committed', { cause: error });
      broken.set(manager, error);
    }
    throw error;
  }
}

const depthOf = (runner: QueryRunner): number => (runner as unknown as { transactionDepth: number }).transactionDepth;

function checkIntact(manager: EntityManager): void {
  if (broken.has(manager))
    throw new Error('The transaction was lost after an earlier error.', { cause: broken.get(manager) });
}

/** When a BEGIN or a ROLLBACK fails, TypeORM goes on believing in the transaction, and a shared runner lives on. */
function forgetTransaction(runner: QueryRunner): void {
  Object.assign(runner, { isTransactionActive: false, transactionDepth: 0 });
}
