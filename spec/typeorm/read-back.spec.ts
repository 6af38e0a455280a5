import {
  ChildEntity,
  Column,
  DeleteDateColumn,
  Entity,
  ManyToOne,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  RelationId,
  TableInheritance,
  VersionColumn,
} from 'typeorm';
import { KIND, useDatabases } from './database';

const open = useDatabases();

const onSqlite = ['sqljs', 'better-sqlite3'].includes(KIND);

class Versioned {
  @Column('text', { nullable: true }) name: string;
  @Column('integer', { default: 7 }) rank: number;
  @VersionColumn() version: number;
}

@Entity()
class Shelf extends Versioned {
  @PrimaryGeneratedColumn() id: number;
  @DeleteDateColumn() deletedAt: Date;
}

@Entity()
class Slot extends Versioned {
  @PrimaryColumn('integer') aisle: number;
  @PrimaryColumn('varchar') code: string;
}

@Entity()
class Crate extends Versioned {
  @PrimaryColumn('bigint') id;
}

@Entity()
@TableInheritance({ column: { type: 'varchar', name: 'kind' } })
class Box extends Versioned {
  @PrimaryGeneratedColumn() id: number;
  @ManyToOne(() => Shelf) shelf: Shelf;
  @RelationId((box: Box) => box.shelf) shelfId: number;
}

@ChildEntity()
class Tin extends Box {}

const ENTITIES = [Shelf, Slot, Crate, Box, Tin];

describe.each([
  ['a generated key', Shelf, [{}, {}, {}]],
  ['a key of two columns', Slot, [1, 2, 1].map((aisle, index) => ({ aisle, code: index < 2 ? 'a' : '?' }))],
  ['keys that are large, negative or text', Crate, [{ id: 2 ** 53 - 1 }, { id: '5' }, { id: -6 }]],
  ['a shared table', Tin, [{}, {}, {}]],
])('what the database generates, with %s', (_, Class, keys) => {
  it('comes from the row of each record', async () => {
    const db = await open(ENTITIES);
    const records = [];
    for (const [index, key] of keys.entries()) {
      records.push(await db.create(Class, { ...key, rank: index === 1 ? 3 : undefined }));
      for (const record of records) await db.update(record, { name: `round ${index}` });
    }
    expect(records.map(({ rank, version }) => [rank, version])).toEqual([
      [7, 4],
      [3, 3],
      [7, 2],
    ]);
  });
});

it('reads back every row with one statement, which a driver can keep prepared', async () => {
  const db = await open(ENTITIES);
  const selectsOf = async (work) => (await db.statementsOf(work)).filter((sql) => sql.includes('Shelf_version'));
  const first = await selectsOf(() => db.create(Shelf));
  expect(await selectsOf(() => db.create(Shelf))).toEqual(first);
  if (onSqlite) expect(first).toHaveLength(1);
});

it('reads back each kind of write with its own columns', async () => {
  const db = await open(ENTITIES);
  const shelf = await db.create(Shelf);
  await db.update(shelf, { name: 'a' });
  await db.persistence.transaction(() => db.store.manager.softRemove(shelf));
  expect(shelf).toMatchObject({ version: 3, deletedAt: expect.any(Date) });
});

it('reads back the ids of relations', async () => {
  const db = await open(ENTITIES);
  const shelves = [await db.create(Shelf), await db.create(Shelf)];
  const boxes = [await db.create(Box, { shelf: shelves[1] }), await db.create(Box, { shelf: shelves[0] })];
  expect(boxes.map(({ shelfId }) => shelfId)).toEqual([2, 1]);
});

it("leaves the program's own queries for plain objects alone, also those of a subscriber", async () => {
  const db = await open(ENTITIES);
  for (const name of ['a', 'b']) await db.create(Slot, { aisle: 1, code: name, name });
  const namesBy = async (manager, order) => {
    const builder = manager.createQueryBuilder(Slot, 'slot').setOption('create-pojo').orderBy('slot.name', order);
    return (await builder.getMany()).map(({ name }) => name).join('');
  };
  const asked = [];
  const orders = ['ASC', 'DESC', 'ASC', 'DESC'];
  db.dataSource.subscribers.push({
    beforeQuery({ query, manager }) {
      if (query.includes('Shelf_version') && orders.length > 0) asked.push(namesBy(manager, orders.shift()));
    },
  });
  await db.persistence.transaction(async () => {
    for (let count = 0; count < 2; count++) await db.create(Shelf);
    await Promise.all(asked);
    expect([await namesBy(db.store.manager, 'ASC'), await namesBy(db.store.manager, 'DESC')]).toEqual(['ab', 'ba']);
  });
  expect(await Promise.all(asked)).toEqual(onSqlite ? ['ab', 'ba'] : []);
});

if (onSqlite)
  it.each(['text', ''])('finds the row where an old table declares its numeric key as %p', async (type) => {
    const db = await open([Crate], { synchronize: false });
    await db.manager.query(`CREATE TABLE crate (id ${type} PRIMARY KEY, name, rank DEFAULT 7, version)`);
    expect(await db.create(Crate, { id: 2 ** 40 })).toMatchObject({ rank: 7, version: 1 });
  });
