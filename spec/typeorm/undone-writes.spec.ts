// Imports no rule: in a bundle, none of them may be there to bring the wording of a stale write along.
import { OptimisticLock, Rollback } from 'proviso/persistence';
import { Column, Entity, PrimaryGeneratedColumn, VersionColumn } from 'typeorm';
import { useDatabase } from './database';

class Counts {
  @Column('integer', { default: 3 }) views: number;
}

class Meta {
  @Column(() => Counts) counts: Counts;
}

@Entity()
class Page {
  #id: number;
  #version: number;
  @Column('varchar') text: string = '';
  @Column(() => Meta) meta = new Meta();

  @PrimaryGeneratedColumn() get id(): number {
    return this.#id;
  }
  set id(id) {
    this.#id = id;
  }

  @OptimisticLock() @VersionColumn() get version(): number {
    return this.#version;
  }
  set version(version) {
    this.#version = version;
  }
}

const db = useDatabase([Page]);

const undone = (work) =>
  db.persistence.transaction(async () => {
    await work();
    throw new Rollback();
  });

describe.each([
  ['the store', (page) => db.update(page)],
  ['TypeORM', (page) => db.store.manager.save(page)],
])('an insert by %s that is undone', (_, insert) => {
  it('takes what was generated off accessors, and off an embedded object that has no column itself', async () => {
    const page = new Page();
    await undone(async () => {
      await insert(page);
      expect([page.id, page.version, page.meta.counts.views]).toEqual([1, 1, 3]);
    });
    expect([page.id, page.version, page.meta.counts]).toEqual([undefined, undefined, undefined]);
  });
});

it('puts back a version behind accessors, so that the update can be tried again', async () => {
  const page = await db.create(Page);
  await undone(() => db.update(page, { text: 'Mine' }));
  expect([page.version, (await db.update(page)).version]).toEqual([1, 2]);
});

it('words a stale write', async () => {
  const page = await db.create(Page);
  await db.update(await db.persistence.find(Page, page.id), { text: 'Theirs' });
  const { errors } = await db.persistence.update(page, { text: 'Mine' });
  expect(errors.fullMessages()).toEqual(['Someone else has changed this record in the meantime']);
});
