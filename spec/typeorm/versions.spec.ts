import { decorate, I18n } from 'proviso';
import { de } from 'proviso/locales';
import { Dependent, OptimisticLock, Persistence, Rollback } from 'proviso/persistence';
import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn, UpdateDateColumn, VersionColumn } from 'typeorm';
import { found } from '../helpers';
import { MemoryStore } from '../testing/store-memory';
import { openDatabase, useDatabase } from './database';

@Entity()
class Counted {
  @PrimaryGeneratedColumn() id: number;
  @Column('integer', { default: 0 }) n: number;
  @VersionColumn() version: number;
}

@Entity()
class Page {
  @PrimaryGeneratedColumn() id: number;
  @Column('integer', { default: 0 }) n: number;
  @UpdateDateColumn() updatedAt: Date;
  @OptimisticLock() @VersionColumn() version: number;
  @ManyToOne(() => Page, 'children') parent;
  @Dependent('destroy') @OneToMany(() => Page, 'parent', { cascade: ['insert', 'update'] }) children;
}

const db = useDatabase([Counted, Page]);
const reload = (record) => db.persistence.find(record.constructor, record.id);

/** A record that someone else has changed since. */
async function stale(Class) {
  const record = await db.create(Class);
  await db.update(await reload(record), { n: 1 });
  return record;
}

describe('a version column', () => {
  it('is never lowered by input', async () => {
    const record = await db.update(await reload(await stale(Counted)), { n: 2, version: 1 });
    expect([record.version, await db.column(Counted, 'version')]).toEqual([3, [3]]);
  });

  it('is not lowered by a stale record, whose write goes through', async () => {
    await db.update(await stale(Counted), { n: 2 });
    expect(await db.manager.find(Counted)).toMatchObject([{ n: 2, version: 3 }]);
  });

  it('can be raised', async () => {
    await db.update(await db.create(Counted), { version: 10 });
    expect(await db.column(Counted, 'version')).toEqual([10]);
  });
});

describe('@OptimisticLock', () => {
  it('refuses a stale save', async () => {
    const result = await db.persistence.update(await stale(Page), { n: 2 });
    expect([result.saved, found(result), await db.column(Page, 'n')]).toEqual([false, ['base:stale'], [1]]);
    expect(result.errors.fullMessages()).toEqual(['Someone else has changed this record in the meantime']);
  });

  it('refuses a stale destroy, in the language of the call', async () => {
    const { errors } = await db.persistence.destroy(await stale(Page), { i18n: new I18n(de), locale: 'de' });
    expect([errors.fullMessages(), await db.count(Page)]).toEqual([[expect.stringContaining('inzwischen')], 1]);
  });

  it.each([1, '1', 3, null])('refuses the version %p from a form, on a record that is fresh', async (version) => {
    const page = await reload(await stale(Page));
    expect(found(await db.persistence.update(page, { n: 2, version }))).toEqual(['base:stale']);
  });

  it('takes the right version as text', async () => {
    expect((await db.update(await reload(await stale(Page)), { n: 2, version: '2' })).version).toBe(3);
  });

  it('lets one of many concurrent saves win', async () => {
    const page = await db.create(Page);
    const copies = await Promise.all(Array.from({ length: 8 }, () => reload(page)));
    const results = await Promise.all(copies.map((copy, index) => db.persistence.update(copy, { n: index + 1 })));
    expect(results.flatMap(found)).toEqual(Array(7).fill('base:stale'));
  });

  it('lets one record be saved, touched and rolled back again and again', async () => {
    const page = await db.update(await db.create(Page), { n: 1 });
    await db.persistence.touch(page);
    await db.persistence.transaction(() => db.update(page, { n: 2 }).then(() => Promise.reject(new Rollback())));
    expect((await db.update(page, { n: 3 })).version).toBe(4);
  });

  it('does not let a touch make a stale record fresh', async () => {
    const page = await stale(Page);
    await db.persistence.touch(page);
    expect(found(await db.persistence.update(page, { n: 2 }))).toEqual(['base:stale']);
  });

  it('refuses a stale child of a cascade once that is changed', async () => {
    const parent = await db.create(Page, { children: [new Page()] });
    await db.update(await reload(parent.children[0]), { n: 1 });
    await db.update(parent, { n: 5 });
    parent.children[0].n = 2;
    expect(found(await db.persistence.save(parent))).toEqual(['base:stale']);
  });

  it('refuses a stale dependant that the record holds', async () => {
    const parent = await db.create(Page, { children: [new Page()] });
    await db.update(await reload(parent.children[0]), { n: 1 });
    expect([found(await db.persistence.destroy(parent)), await db.count(Page)]).toEqual([['base:stale'], 2]);
  });

  it('is not misled by the query cache', async () => {
    const cached = await openDatabase([Page], { cache: { alwaysEnabled: true, duration: 60_000 } });
    const page = await cached.create(Page);
    for (const n of [1, 2, 3]) await cached.update(page, { n });
    expect([page.version, (await cached.persistence.find(Page, 1)).n]).toEqual([4, 3]);
    await cached.close();
  });

  it('refuses misuse', async () => {
    const Misplaced = decorate(class extends Counted {}, { n: [OptimisticLock()] });
    await expect(db.create(Misplaced)).rejects.toThrow("it goes on the entity's @VersionColumn");
    await db.create(Page);
    const partial = await db.manager.findOne(Page, { where: { id: 1 }, select: { id: true, n: true } });
    await expect(db.update(partial, { n: 1 })).rejects.toThrow('the record was loaded without it');
    await expect(new Persistence(new MemoryStore({})).save(new Page())).rejects.toThrow('a store that checks versions');
    expect(() => decorate(class A {}, { v: [(OptimisticLock as (options) => never)({ column: 'v' })] })).toThrow(
      '"column"',
    );
  });
});
