import { AfterCommit, Presence, Uniqueness } from 'proviso';
import { RecordNotFound } from 'proviso/persistence';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { build, found, tick } from '../helpers';
import { describeOn, KIND, SERVERS, useDatabases } from './database';

let commits;

@Entity()
class User {
  @PrimaryGeneratedColumn() id: number;
  @Presence() @Uniqueness() @Column('varchar', { unique: true }) email: string;
  @Column('varchar', { default: '' }) name: string;
  @AfterCommit() note() {
    commits.push(this);
  }
}

const open = useDatabases();

beforeEach(() => void (commits = []));

it('throws where the row is deleted while it is being updated, and announces nothing', async () => {
  const db = await open([User]);
  const user = await db.create(User, { email: 'a' });
  db.dataSource.subscribers.push({ beforeUpdate: () => db.manager.delete(User, user.id) });
  await expect(db.update(user, { name: 'Ann' })).rejects.toThrow(RecordNotFound);
  expect(commits).toHaveLength(1);
});

describeOn(SERVERS, () => {
  it('throws where the update had to wait for the transaction that deleted the row', async () => {
    const db = await open([User]);
    const user = await db.create(User, { email: 'a' });
    let outcome;
    await db.dataSource.transaction(async (manager) => {
      await manager.delete(User, user.id);
      outcome = db.update(user, { name: 'Ann' }).catch((error) => error);
      await tick(100);
    });
    expect([await outcome, commits.length]).toEqual([expect.any(RecordNotFound), 1]);
  });

  it.each(['READ COMMITTED', 'REPEATABLE READ'])(
    'gives taken to 49 of 50 saves of one email under %s',
    async (isolationLevel) => {
      const db = await open([User], { isolationLevel });
      // Opens the pool's connections, so that the saves do overlap.
      const sleep = KIND === 'postgres' ? 'SELECT pg_sleep(0.05)' : 'SELECT SLEEP(0.05)';
      await Promise.all(Array.from({ length: 10 }, () => db.dataSource.query(sleep)));
      const results = await Promise.all(
        Array.from({ length: 50 }, () => db.persistence.save(build(User, { email: 'a' }))),
      );
      expect([results.flatMap(found), await db.count(User), commits.length]).toEqual([
        Array(49).fill('email:taken'),
        1,
        1,
      ]);
    },
  );

  it.each<[string, (db, id) => unknown]>([
    ['a save', async (db, id) => db.update(await db.persistence.find(User, id), { name: 'second' })],
    ["a call of TypeORM's", (db, id) => db.store.manager.update(User, id, { name: 'second' })],
    [
      'a call with another waiting behind it',
      (db, id) =>
        Promise.all([
          db.store.manager.update(User, id, { name: 'second' }),
          db.store.manager.insert(User, { email: `behind ${id}` }),
        ]),
    ],
  ])('commits nothing of a transaction that was undone after a deadlock in %s', async (_, lockSecond) => {
    const db = await open([User]);
    for (const email of ['a', 'b']) await db.create(User, { email });
    let arrived = 0;
    const cross = (first, second) =>
      db.persistence.transaction(async () => {
        await db.update(await db.persistence.find(User, first), { name: 'first' });
        for (arrived++; arrived < 2;) await tick(5);
        try {
          await lockSecond(db, second);
        } catch {
          await db.store.manager.insert(User, { email: 'after the deadlock' });
        }
        throw new Error('undo all');
      });
    await Promise.allSettled([cross(1, 2), cross(2, 1)]);
    expect([await db.column(User, 'email'), await db.column(User, 'name')]).toEqual([
      ['a', 'b'],
      ['', ''],
    ]);
  });
});

describeOn(
  ['PostgreSQL'],
  () => {
    it('takes 13,000 refused saves in one transaction, and holds no lock for any', async () => {
      const db = await open([User]);
      await db.persistence.transaction(async () => {
        for (let row = 1; row <= 13_200; row++)
          await db.persistence.save(build(User, { email: row % 66 ? '' : `${row}` }));
        const [{ count }] = await db.store.manager.query('SELECT count(*) FROM pg_locks WHERE pid = pg_backend_pid()');
        expect(Number(count)).toBeLessThan(20);
      });
      expect(await db.count(User)).toBe(200);
    }, 180_000);
  },
  'in an import',
);

it("does not commit what follows an error that ended SQLite's transaction", async () => {
  const db = await open([User], /sql/.test(KIND) ? {} : { type: 'sqljs' });
  await db.dataSource.query(
    `CREATE TRIGGER veto BEFORE INSERT ON user WHEN NEW.email = 'b' BEGIN SELECT RAISE(ROLLBACK, 'no'); END`,
  );
  const work = async () => {
    for (const email of ['a', 'b', 'c']) await db.store.manager.insert(User, { email }).catch(() => {});
  };
  await expect(db.persistence.transaction(work)).rejects.toThrow('The transaction was lost');
  expect(await db.count(User)).toBe(0);
});
