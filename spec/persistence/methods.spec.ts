import { abort, AfterDestroy, AfterInitialize, Attribute, BeforeDestroy, Presence, Uniqueness } from 'proviso';
import { Model } from 'proviso/model';
import { isPersisted, OptimisticLock, Persistence, RecordNotFound, Rollback } from 'proviso/persistence';
import { Column, Entity, In, PrimaryGeneratedColumn, VersionColumn } from 'typeorm';
import { inspect } from 'node:util';
import { build, found } from '../helpers';
import { MemoryStore } from '../testing/store-memory';
import { useDatabase } from '../typeorm/database';

let log;

@Entity()
class Account extends Model {
  @PrimaryGeneratedColumn() id: number;
  @Attribute('string') @Uniqueness() @Column('varchar') name: string;
  @Presence({ on: 'update' }) @Column('varchar', { nullable: true }) plan: string;
  @Attribute('integer') @Column('integer', { nullable: true }) visits: number;
  @OptimisticLock() @VersionColumn() version: number;

  @AfterInitialize() greet() {
    log.push(`initialize ${this.name}`);
  }
  @BeforeDestroy() protect() {
    if (this.name === 'root') abort('It is needed');
    if (this.name === 'bomb') throw new Error('boom');
  }
  @AfterDestroy() part() {
    log.push(`destroy ${this.name}`);
  }
}

const db = useDatabase([Account]);
const create = (name, plan = 'free') => db.create(Account, { name, plan });

beforeEach(() => void (log = []));

describe('validate', () => {
  it("has a save's context and store, and writes nothing", async () => {
    const ann = await create('Ann', null);
    expect(found(await db.persistence.validate(build(Account, { name: 'Ann' })))).toEqual(['name:taken']);
    expect(found(await db.persistence.validate(Object.assign(ann, { name: 'Anna' })))).toEqual(['plan:blank']);
    expect([found(ann), await db.column(Account, 'name')]).toEqual([['plan:blank'], ['Ann']]);
  });

  it('takes another context', async () => {
    expect((await db.persistence.validate(await create('Ann', null), { context: 'draft' })).valid).toBe(true);
  });
});

describe('create', () => {
  it('builds, initialises and saves', async () => {
    const account = (await db.persistence.create(Account, { name: 'Ann' })).orThrow();
    expect([account, isPersisted(account), log]).toEqual([expect.any(Account), true, ['initialize Ann']]);
  });

  it('gives the record that was refused, but not to a log', async () => {
    await create('Ann');
    const result = await db.persistence.create(Account, { name: 'Ann', plan: 'top-secret' });
    expect([found(result), result.record.plan]).toEqual([['name:taken'], 'top-secret']);
    expect(inspect(result, { depth: 9 }) + JSON.stringify(result)).not.toContain('top-secret');
  });

  it('refuses an attribute that nothing would store', () =>
    expect(db.persistence.create(Account, { nmae: 'Ann' } as never)).rejects.toThrow(
      'create: Account has no member "nmae"',
    ));
});

describe('destroyAll', () => {
  it('destroys those that match, each with its callbacks, and tells of one that refuses', async () => {
    for (const name of ['Ann', 'root']) await create(name);
    await create('Bob', 'pro');
    const results = await db.persistence.destroyAll(Account, { plan: 'free' });
    expect(results.map(({ record, errors }) => `${record.name} ${errors.fullMessages()}`).sort()).toEqual([
      'Ann ',
      'root It is needed',
    ]);
    expect([await db.column(Account, 'name'), log.filter((line) => line.startsWith('destroy'))]).toEqual([
      ['Bob', 'root'],
      ['destroy Ann'],
    ]);
  });

  it.each([
    [{}, []],
    [{ plan: null }, ['Ann']],
    [{ name: In(['Ann', 'Cy']) }, ['Bob']],
    [{ name: 0 }, ['Ann', 'Bob']],
  ])('takes %j', async (where, left) => {
    await Promise.all([create('Ann'), create('Bob', null)]);
    await db.persistence.destroyAll(Account, where);
    expect(await db.column(Account, 'name')).toEqual(left);
  });

  it('is undone whole by an exception', async () => {
    for (const name of ['Ann', 'bomb', 'Cy']) await create(name);
    await expect(db.persistence.destroyAll(Account, {})).rejects.toThrow('boom');
    expect(await db.count(Account)).toBe(3);
  });

  it.each([[undefined], [{ plan: undefined }], [{ plan: { not: 'a' } }], [{ plna: 'free' }], [[]]])(
    'destroys nothing for %p',
    async (where) => {
      await create('Ann');
      await expect(db.persistence.destroyAll(Account, where as never)).rejects.toThrow(/destroyAll: |no column/);
      expect(await db.count(Account)).toBe(1);
    },
  );
});

describe('increment', () => {
  it('counts every concurrent call, from null', async () => {
    const { id } = await create('Ann');
    const copies = await Promise.all(Array.from({ length: 20 }, () => db.persistence.find(Account, id)));
    await Promise.all(copies.map((copy) => db.persistence.increment(copy, 'visits')));
    expect([await db.column(Account, 'visits'), new Set(copies.map(({ visits }) => visits)).size]).toEqual([[20], 20]);
  });

  it('leaves the record unchanged and fresh, so that it can be saved', async () => {
    const account = await db.persistence.increment(await create('Ann'), 'visits', -5);
    expect([account.visits, account.changed()]).toEqual([-5, []]);
    await db.update(account, { visits: null });
    expect(await db.column(Account, 'visits')).toEqual([null]);
  });

  it("writes none of the record's other changes, and keeps them", async () => {
    const account = await db.persistence.increment(Object.assign(await create('Ann'), { name: 'Anna' }), 'visits', 2n);
    expect(await db.column(Account, 'name')).toEqual(['Ann']);
    await db.update(account);
    expect(await db.manager.find(Account)).toMatchObject([{ name: 'Anna', visits: 2 }]);
  });

  it('is taken off the record by a rollback', async () => {
    const account = await create('Ann');
    await db.persistence.transaction(() =>
      db.persistence.increment(account, 'visits').then(() => Promise.reject(new Rollback())),
    );
    expect([account.visits, account.version]).toEqual([null, 1]);
  });

  it('throws where the row is gone', async () => {
    const account = await create('Ann');
    await db.manager.delete(Account, account.id);
    await expect(db.persistence.increment(account, 'visits')).rejects.toThrow(RecordNotFound);
  });

  it.each([
    ['the number to add', 'visits', '1; DROP TABLE account'],
    ['the number to add', 'visits', NaN],
    ['the number to add', 'visits', { by: 2 }],
    ['a whole amount', 'visits', 0.5],
    ['a numeric column', 'name', 1],
    ['a numeric column', 'id', 1],
    ['no column of Account', 'vists', 1],
  ])('asks for %s, given %s and %p', async (message, name, by) =>
    expect(db.persistence.increment(await create('Ann'), name, by as never)).rejects.toThrow(message),
  );

  it('refuses a new record, and a change to the number that has not been saved', async () => {
    await expect(db.persistence.increment(new Account(), 'visits')).rejects.toThrow('only a stored record');
    const account = Object.assign(await create('Ann'), { visits: 7 });
    await expect(db.persistence.increment(account, 'visits')).rejects.toThrow('would be lost');
  });
});

it('says what another store lacks', async () => {
  class Author {}
  const persistence = new Persistence(new MemoryStore({ Author }));
  await expect(persistence.destroyAll(Author, {})).rejects.toThrow('no findAll()');
  await expect(persistence.find(Author, 1, { relations: 'books' })).rejects.toThrow('no findWith()');
  await expect(persistence.increment(new Author(), 'n' as never)).rejects.toThrow('no increment()');
});
