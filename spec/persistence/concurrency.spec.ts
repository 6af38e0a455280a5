import { abort, AfterCommit, AfterSave, BeforeSave, Presence, Uniqueness } from 'proviso';
import { isPersisted, Rollback } from 'proviso/persistence';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { build, found, tick } from '../helpers';
import { useDatabase } from '../typeorm/database';

let commits;

@Entity()
class User {
  @PrimaryGeneratedColumn() id: number;
  @Presence() @Uniqueness() @Column('varchar', { unique: true }) email: string;
  fate;

  // Lets other saves pass the check before this one writes.
  @BeforeSave() dawdle() {
    return tick(2);
  }
  @AfterSave() meetFate() {
    return this.fate?.();
  }
  @AfterCommit() count() {
    commits.push(this);
  }
}

const db = useDatabase([User]);

beforeEach(() => void (commits = []));

it('leaves one row and 49 taken errors of 50 concurrent saves of one email', async () => {
  const users = Array.from({ length: 50 }, () => build(User, { email: 'ann@example.com' }));
  const results = await Promise.all(users.map((user) => db.persistence.save(user)));
  expect(results.filter(({ saved }) => saved)).toHaveLength(1);
  expect(results.filter(({ saved }) => !saved).map(({ errors }) => errors.fullMessages())).toEqual(
    Array(49).fill(['Email has already been taken']),
  );
  expect([await db.count(User), commits.length]).toEqual([1, 1]);
});

it('gives a row and one after-commit call to every save that reported success, and to no other', async () => {
  const throwing = (error) => () => tick(1).then(() => Promise.reject(error));
  const kinds = [
    (index) => ({ email: `fine${index}` }),
    () => ({ email: 'contested' }),
    () => ({ email: '' }),
    (index) => ({ email: `aborts${index}`, fate: () => abort() }),
    (index) => ({ email: `throws${index}`, fate: throwing(new Error('boom')) }),
    () => ({ email: 'contested', fate: throwing(new Rollback()) }),
  ];
  const users = Array.from({ length: 90 }, (_, index) => build(User, kinds[(index + 5) % kinds.length](index)));
  const outcomes = await Promise.all(
    users.map((user) =>
      db.persistence.save(user).then(
        (result) => (result.saved ? 'saved' : (found(result)[0] ?? 'halted')),
        (error) => error.message,
      ),
    ),
  );
  const winners = users.filter((_, index) => outcomes[index] === 'saved');
  const rowsOf = (records) => records.map(({ id, email }) => `${id} ${email}`).sort();
  expect(new Set(outcomes)).toEqual(new Set(['saved', 'email:taken', 'email:blank', 'halted', 'boom']));
  expect(winners).toHaveLength(16);
  expect(rowsOf(await db.dataSource.manager.find(User))).toEqual(rowsOf(winners));
  expect(rowsOf(commits)).toEqual(rowsOf(winners));
  expect(users.filter((user) => isPersisted(user) || user.id !== undefined)).toEqual(winners);
});

it('gives one after-commit call for concurrent destroys of one row', async () => {
  const { id } = (await db.persistence.save(build(User, { email: 'ann@example.com' }))).orThrow();
  const copies = await Promise.all(Array.from({ length: 8 }, () => db.persistence.find(User, id)));
  commits = [];
  await Promise.all(copies.map((copy) => db.persistence.destroy(copy)));
  expect([await db.count(User), commits.length]).toEqual([0, 1]);
});
