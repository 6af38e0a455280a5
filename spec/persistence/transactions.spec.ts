import { abort } from 'proviso';
import { isPersisted, Persistence, Rollback } from 'proviso/persistence';
import { typeormStore } from 'proviso/typeorm';
import { tick } from '../helpers';
import { openDatabase, SQLITE, useDatabase } from '../typeorm/database';
import { fail, finals, Note, note, trace } from './note';

const db = useDatabase([Note]);
const save = (record) => db.persistence.save(record);
const transaction = (work, options?) => db.persistence.transaction(work, options);
const titles = () => db.column(Note, 'title');
const rollback = () => {
  throw new Rollback();
};

let heard;
/** A note that reports its final callbacks, with their contexts. */
const loud = (title, hooks = {}, others = {}) =>
  note(
    title,
    {
      'after:commit': (self, { contexts }) => heard.push(`commit ${contexts} ${self.title}`),
      'after:rollback': (self, { contexts }) => heard.push(`rollback ${contexts} ${self.title}`),
      ...hooks,
    },
    others,
  );

beforeEach(() => {
  trace.length = 0;
  heard = [];
});

it("gives the work's result, or undefined after a Rollback", async () => {
  expect(await transaction(() => 42)).toBe(42);
  expect(await transaction(() => save(note()).then(rollback))).toBeUndefined();
  expect(await titles()).toEqual([]);
});

it('runs final callbacks only once the outermost transaction has ended', async () => {
  await transaction(async () => {
    await transaction(() => save(loud('A')), { savepoint: true });
    await transaction(() => save(loud('B')).then(rollback), { savepoint: true });
    await transaction(() => save(loud('C')));
    expect(heard).toEqual([]);
  });
  expect(heard).toEqual(['rollback create B', 'commit create A', 'commit create C']);
  expect(await titles()).toEqual(['A', 'C']);
});

it('takes released savepoints down with the transaction, and tells each record once', async () => {
  const record = loud('A');
  await transaction(async () => {
    await transaction(() => save(record), { savepoint: true });
    await transaction(() => save(record).then(rollback), { savepoint: true });
    expect(isPersisted(record)).toBe(true);
    rollback();
  });
  expect([heard, isPersisted(record), record.id]).toEqual([['rollback create A'], false, undefined]);
});

it('lets a Rollback in a joined call undo the transaction that it joined', async () => {
  await transaction(async () => {
    await save(note('A'));
    await transaction(rollback);
    await save(note('B'));
  });
  expect(await titles()).toEqual([]);
});

it('undoes a refused save, with what its callbacks wrote, and nothing else', async () => {
  const writeThenAbort = () => save(loud('Audit')).then(() => abort());
  await transaction(async () => {
    await save(loud('A', {}, { slug: 'a' }));
    expect((await save(loud('B', { 'after:save': writeThenAbort }))).saved).toBe(false);
    expect((await save(loud('C', {}, { slug: 'a' }))).errors.added('slug', 'taken')).toBe(true);
    await save(loud('D'));
  });
  expect(await titles()).toEqual(['A', 'D']);
  expect(heard).toEqual(['rollback create B', 'rollback create Audit', 'commit create A', 'commit create D']);
});

it("lets callbacks write through the transaction with TypeORM's own calls", async () => {
  const audit = () => db.store.manager.insert(Note, { title: 'Audit' });
  await expect(save(note('A', { 'before:save': audit, 'after:save': () => fail() }))).rejects.toThrow('boom');
  expect(await titles()).toEqual([]);
  await save(note('A', { 'before:save': audit }));
  expect(await titles()).toEqual(['A', 'Audit']);
  expect(db.store.manager).toBe(db.dataSource.manager);
});

it("leaves a violation by a callback's own write an exception", async () => {
  await save(note('A', {}, { slug: 'a' }));
  const clash = () => db.store.manager.insert(Note, { slug: 'a' });
  await expect(save(note('B', { 'after:save': clash }))).rejects.toThrow(/unique|duplicate/i);
});

describe('after-commit callbacks', () => {
  it('run once for a row, on the last instance that was saved', async () => {
    const first = loud('A');
    await transaction(async () => {
      await save(first);
      const copy = await db.persistence.find(Note, first.id);
      await db.persistence.update(copy, { title: 'B', hooks: first.hooks });
      await db.persistence.touch(await db.persistence.find(Note, first.id));
    });
    expect([finals(), heard]).toEqual([['after:commit'], ['commit create B']]);
  });

  it('tell a destroyed row from a new one with its key', async () => {
    const first = loud('A');
    await transaction(async () => {
      await save(first);
      await db.persistence.destroy(first);
      await save(loud('B', {}, { id: first.id }));
    });
    expect(heard).toEqual(['commit create,destroy A', 'commit create B']);
  });

  it('see the committed row, and can save in a transaction of their own', async () => {
    const follow = async () => save(loud(`After ${await db.count(Note)}`));
    await save(note('A', { 'after:commit': follow }));
    expect([await titles(), heard]).toEqual([['A', 'After 1'], ['commit create After 1']]);
  });

  it('all run though some throw, and no exception is lost', async () => {
    const throwing = (title, event) => note(title, { [event]: () => fail(title) });
    const work = async () => {
      for (const record of [throwing('A', 'after:commit'), loud('B'), throwing('C', 'after:commit')])
        await save(record);
    };
    await expect(transaction(work)).rejects.toMatchObject({ name: 'AggregateError', message: 'A; C' });
    expect([heard, await titles()]).toEqual([['commit create B'], ['A', 'B', 'C']]);
    await expect(transaction(() => save(throwing('D', 'after:rollback')).then(() => fail()))).rejects.toThrow(
      'boom; D',
    );
  });
});

describe('work that is not awaited in turn', () => {
  it('keeps concurrent saves in one transaction apart', async () => {
    const slow = (index) => ({ 'after:create': () => tick(index % 3).then(() => index % 2 && abort()) });
    await transaction(() => Promise.all([0, 1, 2, 3, 4, 5].map((index) => save(note(`N${index}`, slow(index))))));
    expect(await titles()).toEqual(['N0', 'N2', 'N4']);
  });

  it('finishes a save that was only started, inside the transaction', async () => {
    await transaction(() => void save(loud('A', { 'before:save': () => tick(5) })));
    expect([await titles(), heard]).toEqual([['A'], ['commit create A']]);
  });

  it('starts afresh after a commit, but does not carry on after a rollback', async () => {
    const late = async (title, end) => {
      let resume, straggler;
      await transaction(() => {
        straggler = new Promise((resolve) => (resume = resolve)).then(() => save(note(title)));
        end();
      });
      resume();
      return straggler;
    };
    await late('A', () => {});
    await expect(late('B', rollback)).rejects.toThrow('has been rolled back');
    expect(await titles()).toEqual(['A']);
  });

  it('inserts a record once that is saved twice at a time', async () => {
    const record = loud('A');
    await Promise.all([save(record), save(record)]);
    expect([await titles(), heard.sort()]).toEqual([['A'], ['commit create A', 'commit update A']]);
  });

  it('does not show a caller outside what has yet to be committed', async () => {
    let written;
    const hasWritten = new Promise<number>((resolve) => (written = resolve));
    const undone = transaction(async () => {
      written((await save(note())).orThrow().id);
      await tick(10);
      rollback();
    });
    expect(await db.persistence.find(Note, await hasWritten)).toBeUndefined();
    await undone;
  });
});

it('is shared by all who use a data source, and by no other', async () => {
  const other = await openDatabase([Note], SQLITE);
  await transaction(async () => {
    await new Persistence(typeormStore(db.dataSource)).save(note('A'));
    await other.persistence.transaction(async () => {
      await other.persistence.save(note('B'));
      await save(note('C'));
    });
    rollback();
  });
  expect([await titles(), await other.column(Note, 'title')]).toEqual([[], ['B']]);
  await other.close();
});
