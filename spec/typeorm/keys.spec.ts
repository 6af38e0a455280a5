import { AfterCommit } from 'proviso';
import { Column, Entity, JoinTable, ManyToMany, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import { build, found } from '../helpers';
import { byDatabase, useDatabases } from './database';

const open = useDatabases();

async function openWithKey(options) {
  const commits = [];
  @Entity()
  class Label {
    @PrimaryGeneratedColumn() id: number;
  }
  @Entity()
  class Item {
    @PrimaryColumn(options) id;
    @Column('text', { nullable: true }) name: string;
    @ManyToMany(() => Label, { cascade: ['insert'] }) @JoinTable() labels;
    @AfterCommit() note() {
      commits.push(this);
    }
  }
  return { ...(await open([Label, Item])), Item, Label, commits };
}

describe.each([
  [{ type: 'uuid' }, '7F1C1B9E-3A52-4C55-9D0E-0A6F6F1F8C11'],
  [{ type: 'integer' }, '007'],
  [{ type: 'bigint' }, 7],
  [{ type: 'decimal', precision: 6, scale: 2 }, '7.5'],
  [{ type: byDatabase({ postgres: 'char', mariadb: 'char', sqlite: 'character' }), length: 5 }, 'ab'],
])('a key %p that the program spells %p', (options, id) => {
  it('is updated, touched and destroyed as one row', async () => {
    const db = await openWithKey(options);
    const item = await db.create(db.Item, { id, labels: [new db.Label()] });
    db.commits.length = 0;
    await db.persistence.transaction(async () => {
      await db.update(item, { name: 'Ann' });
      await db.persistence.touch(await db.persistence.find(db.Item, id));
    });
    expect([await db.column(db.Item, 'name'), db.commits]).toEqual([['Ann'], [item]]);
    await db.persistence.destroy(item);
    expect([await db.count(db.Item), item.id]).toEqual([0, id]);
  });

  it('is taken for a new record', async () => {
    const db = await openWithKey(options);
    await db.create(db.Item, { id });
    expect(found(await db.persistence.save(build(db.Item, { id })))).toEqual(['id:taken']);
  });
});

it.each([
  ['varchar', 'secret', [0, 0n, false, true]],
  ['integer', 1, ['1abc', true, '', new Date(1)]],
])('does not find a %s key by a value of another type', async (type, id, others) => {
  const db = await openWithKey({ type });
  await db.create(db.Item, { id });
  for (const other of others) expect(await db.persistence.find(db.Item, other as never)).toBeUndefined();
});

it('finds a text key by the number that it spells', async () => {
  const db = await openWithKey({ type: 'varchar' });
  await db.create(db.Item, { id: '7' });
  expect((await db.persistence.find(db.Item, 7)).id).toBe('7');
});
