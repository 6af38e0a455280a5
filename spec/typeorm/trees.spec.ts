import { setTimeout as sleep } from 'node:timers/promises';
import { OptimisticLock } from 'proviso/persistence';
import { Column, Entity, PrimaryGeneratedColumn, Tree, TreeChildren, TreeParent } from 'typeorm';
import { UpdateDateColumn, VersionColumn } from 'typeorm';
import { build, found } from '../helpers';
import { useDatabase } from './database';

describe.each(['materialized-path', 'closure-table', 'nested-set'] as const)('a %s tree', (type) => {
  @Entity()
  @Tree(type)
  class Folder {
    @PrimaryGeneratedColumn() id: number;
    @Column('varchar', { unique: true }) name: string;
    @OptimisticLock() @VersionColumn() version: number;
    @UpdateDateColumn() updatedAt: Date;
    @TreeParent() parent: Folder;
    @TreeChildren({ cascade: true }) children: Folder[];
  }

  const db = useDatabase([Folder]);

  async function plant() {
    const parent = await db.create(Folder, { name: 'root' });
    for (const name of ['a', 'b', 'c']) await db.create(Folder, { name, parent });
    const order = { children: { id: 'ASC' } } as const;
    return db.manager.findOne(Folder, { where: { id: parent.id }, relations: { children: true }, order });
  }

  async function allTables() {
    const tables = [];
    for (const { tableName } of db.dataSource.entityMetadatas)
      tables.push(await db.manager.query(`SELECT * FROM ${tableName} ORDER BY 1, 2`));
    return tables;
  }

  async function expectStampsOfRows(folders) {
    for (const { id, version, updatedAt } of folders)
      expect(await db.manager.findOneBy(Folder, { id })).toMatchObject({ version, updatedAt });
  }

  it.each(['alone', 'in a transaction'])('keeps no part of a move in a save that is refused %s', async (how) => {
    const root = await plant();
    const before = await allTables();
    root.children[2].parent = root.children[1];
    const refuse = async () => {
      expect(found(await db.persistence.update(root, { name: 'a' }))).toEqual(['name:taken']);
      // Time for any statement that comes late.
      await sleep(50);
    };
    await (how === 'alone' ? refuse() : db.persistence.transaction(refuse));
    expect(await allTables()).toEqual(before);
  });

  it('gives new nodes the versions and times of their rows', async () => {
    const root = await db.create(Folder, { name: 'root' });
    await expectStampsOfRows([root]);
    await db.update(root, { name: 'top', children: [build(Folder, { name: 'a' })] });
    await expectStampsOfRows([root, ...root.children]);
  });

  it('gives a changed node the version of its row, where a node above it moves in the same save', async () => {
    const root = await plant();
    const [a, b, c] = root.children;
    await db.update(a, { parent: c });
    a.name = 'renamed';
    c.parent = b;
    await db.update(root);
    await expectStampsOfRows([a, c]);
  });
});
