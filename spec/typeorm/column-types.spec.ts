import { Column, Entity, OneToMany, ManyToOne, PrimaryGeneratedColumn, VersionColumn } from 'typeorm';
import { build, found } from '../helpers';
import { addColumns, COLUMN_TYPES, encrypted, shown, TIME } from './column-types';
import { describeOn, KIND, SERVERS, useDatabase, useDatabases } from './database';

describe('a column of any type', () => {
  @Entity()
  class Sample {
    @PrimaryGeneratedColumn() id: number;
    @Column('text', { nullable: true }) name: string;
    @VersionColumn() version: number;
  }
  addColumns(Column, Sample);

  const db = useDatabase([Sample]);
  const types = Object.entries(COLUMN_TYPES);
  const valuesOf = (n) => Object.fromEntries(types.map(([name, { valueOf }]) => [name, valueOf(n)]));
  const show = (record, some = types) => Object.fromEntries(some.map(([name]) => [name, shown(name, record[name])]));
  const reload = () => db.persistence.find(Sample, 1);

  describe.each(['created', 'loaded'])('of a %s record', (kind) => {
    let record;
    beforeEach(async () => {
      record = await db.create(Sample, valuesOf(1));
      if (kind === 'loaded') record = await reload();
    });

    it('keeps what someone else wrote', async () => {
      await db.update(await reload(), valuesOf(2));
      await db.update(record, { name: 'Ann' });
      expect(show(await reload())).toEqual(show(valuesOf(2)));
    });

    it('gives a save nothing to write', async () => {
      await db.update(record);
      expect((await reload()).version).toBe(1);
    });

    it('is written after a change in place', async () => {
      const editable = types.filter(([, { edit }]) => edit);
      for (const [name, { edit }] of editable) edit(record[name], 3);
      await db.update(record);
      expect(show(await reload(), editable)).toEqual(show(valuesOf(3), editable));
    });
  });

  it("keeps what someone else wrote after TypeORM's own save", async () => {
    const record = await db.manager.save(build(Sample, valuesOf(1)));
    await db.update(await reload(), valuesOf(2));
    await db.update(record, { name: 'Ann' });
    expect(show(await reload())).toEqual(show(valuesOf(2)));
  });

  it("is written again after TypeORM's own save was rolled back", async () => {
    const record = await db.create(Sample);
    const undone = db.dataSource.transaction(async (manager) => {
      await manager.save(Object.assign(record, { name: 'Ann' }));
      throw new Error('undone');
    });
    await expect(undone).rejects.toThrow('undone');
    await db.update(record);
    expect((await reload()).name).toBe('Ann');
  });

  it('is still a change if it was changed while the save ran', async () => {
    const record = await db.create(Sample);
    db.dataSource.subscribers.push({
      afterQuery: ({ query }) => void (query.startsWith('UPDATE') && (record.text = 'late')),
    });
    await db.update(record, { name: 'Ann' });
    await db.update(record);
    expect((await reload()).text).toBe('late');
  });
});

const open = useDatabases();

function entityWith(options) {
  @Entity()
  class Item {
    @PrimaryGeneratedColumn() id: number;
    @Column('text', { nullable: true }) name: string;
    @Column('integer', { default: 1 }) n: number;
    @Column({ nullable: true, ...options }) value;
  }
  return Item;
}

const ON_POSTGRES = [
  ['jsonb', { default: {} }, { a: 1 }],
  ['text', { array: true, default: '{}' }, ['a']],
];

it.each([
  ['decimal', { precision: 12, scale: 2, default: 0 }, '100.00'],
  ['bigint', { default: 0 }, '100'],
  [TIME, { default: () => 'CURRENT_TIMESTAMP' }, new Date(2e12)],
  ...(KIND === 'postgres' ? ON_POSTGRES : []),
])("does not write back the default of a %s column over someone else's value", async (type, options: object, value) => {
  const Item = entityWith({ type, ...options });
  const db = await open([Item]);
  const item = await db.create(Item);
  await db.update(await db.persistence.find(Item, 1), { value });
  const theirs = await db.column(Item, 'value');
  await db.update(item, { name: 'Ann' });
  expect(await db.column(Item, 'value')).toEqual(theirs);
});

describeOn(SERVERS, () => {
  it('never writes a generated column', async () => {
    const Item = entityWith({ type: 'integer', nullable: false, generatedType: 'STORED', asExpression: 'n * 2' });
    const db = await open([Item]);
    const item = await db.update(await db.create(Item), { n: 2 });
    await db.update(await db.persistence.find(Item, 1), { n: 5 });
    expect((await db.update(item, { name: 'Ann' })).value).toBe(10);
  });
});

describeOn(
  ['PostgreSQL'],
  () => {
    it.each([
      [{ type: 'text' }, 'a\0'],
      [{ type: 'varchar', array: true }, ['a', '\0']],
      [{ type: 'simple-array' }, ['\0']],
      [{ type: 'jsonb' }, { a: ['\\\0'] }],
      [{ type: 'jsonb' }, { a: '\ud800' }],
    ])('calls it invalid where %p cannot hold %j, and the transaction goes on', async (options, value) => {
      const Item = entityWith(options);
      const db = await open([Item]);
      await db.persistence.transaction(async () => {
        expect(found(await db.persistence.save(build(Item, { value })))).toEqual(['value:invalid']);
        expect(found(await db.persistence.update(await db.create(Item), { value }))).toEqual(['value:invalid']);
      });
      expect(await db.column(Item, 'value')).toEqual([null]);
    });

    it.each([
      [{ type: 'text', transformer: encrypted }, 'a\0'],
      [{ type: 'json' }, { a: '\0' }],
      [{ type: 'jsonb' }, { a: '\\u0000 😀' }],
    ])('stores in %p what only looks like a NUL in text', async (options, value) => {
      const Item = entityWith(options);
      const db = await open([Item]);
      await db.create(Item, { value });
      expect(await db.column(Item, 'value')).toEqual([value]);
    });

    it('blames the relation for a NUL in a cascaded record', async () => {
      @Entity()
      class Node {
        @PrimaryGeneratedColumn() id: number;
        @Column('text') name: string;
        @ManyToOne(() => Node, 'children') parent;
        @OneToMany(() => Node, 'parent', { cascade: true }) children;
      }
      const db = await open([Node]);
      const node = build(Node, { name: 'a', children: [build(Node, { name: '\0' })] });
      expect(found(await db.persistence.save(node))).toEqual(['children:invalid']);
    });
  },
  'with a NUL',
);
