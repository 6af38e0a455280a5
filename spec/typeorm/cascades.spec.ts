import { isPersisted, RecordNotFound, Rollback } from 'proviso/persistence';
import {
  Column,
  Entity,
  JoinColumn,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
  PrimaryGeneratedColumn,
} from 'typeorm';
import { Tree, TreeChildren, TreeParent } from 'typeorm';
import { build } from '../helpers';
import { openBlog } from './blog';
import { useDatabases } from './database';

const open = useDatabases();
const cascading = () => openBlog(open, { comments: { cascade: true } });

describe('where only the parent changed', () => {
  it.each<[string, (db, post) => unknown, object[]]>([
    [
      'an edit',
      async (db) => db.update(await db.persistence.find(db.Comment, 1), { body: 'edited' }),
      [{ body: 'edited' }],
    ],
    ['a soft delete', (db) => db.manager.softDelete(db.Comment, 1), [{ deletedAt: expect.any(Date) }]],
    ['a move', (db) => db.manager.update(db.Comment, 1, { postId: 2 }), [{ postId: 2 }]],
    ['the destruction', (db, post) => db.persistence.destroy(post.comments[0]), []],
    ['the deletion by someone else', (db) => db.manager.delete(db.Comment, 1), []],
  ])('%s of a child stays', async (_, meanwhile, expected) => {
    const db = await cascading();
    const post = await db.load();
    await meanwhile(db, post);
    await db.update(post, { title: 'Changed' });
    expect(await db.rows()).toMatchObject(expected);
  });

  it("no statement is about the children's table", async () => {
    const db = await cascading();
    const post = await db.load();
    expect((await db.statementsOf(() => db.update(post, { title: 'Changed' }))).join()).not.toContain('comment');
  });
});

describe('a changed child', () => {
  it('is written where it changed, once, and keeps a column that was not loaded', async () => {
    const db = await cascading();
    const post = await db.load();
    post.comments[0].body = 'mine';
    await db.update(post);
    expect(await db.rows()).toMatchObject([{ body: 'mine', secret: 'kept' }]);
    await db.manager.update(db.Comment, 1, { body: 'theirs' });
    await db.update(post);
    expect(await db.rows()).toMatchObject([{ body: 'theirs', secret: 'kept' }]);
  });

  it('whose row is gone fails the save, and is not inserted again', async () => {
    const db = await cascading();
    const post = await db.load();
    await db.manager.delete(db.Comment, 1);
    post.comments[0].body = 'mine';
    await expect(db.update(post, { title: 'Changed' })).rejects.toThrow(RecordNotFound);
    expect([await db.rows(), await db.column(db.Post, 'title')]).toEqual([[], ['First', 'Second']]);
  });

  it('is refused under another key', async () => {
    const db = await cascading();
    const post = await db.load();
    post.comments[0].id = 7;
    await expect(db.update(post)).rejects.toThrow('save of Comment: the primary key of a stored record was changed');
  });

  it('keeps its change for later where the cascade only inserts', async () => {
    const db = await openBlog(open, { comments: { cascade: ['insert'] } });
    const post = await db.load();
    post.comments[0].body = 'mine';
    await db.update(post, { title: 'Changed' });
    expect(await db.column(db.Comment, 'body')).toEqual(['old']);
    await db.update(post.comments[0]);
    expect(await db.column(db.Comment, 'body')).toEqual(['mine']);
  });
});

it('takes an object with the key of a row for that row, and writes it once', async () => {
  const db = await cascading();
  const post = await db.create(db.Post, { title: 'Third', comments: [{ id: 1, body: 'mine' }, { body: 'new' }] });
  await db.manager.update(db.Comment, 2, { body: 'theirs' });
  await db.update(post, { title: 'Changed' });
  expect(await db.rows()).toMatchObject([
    { postId: 3, body: 'mine', secret: 'kept' },
    { postId: 3, body: 'theirs' },
  ]);
});

it('leaves the children of a destroy that was undone as they were', async () => {
  const db = await cascading();
  const post = await db.load({ relations: { tags: true } });
  await db.update(post, { tags: [new db.Tag()] });
  await db.persistence.transaction(() => db.persistence.destroy(post).then(() => Promise.reject(new Rollback())));
  post.tags[0].name = 'kept';
  await db.update(post);
  expect([isPersisted(post.tags[0]), await db.column(db.Tag, 'name')]).toEqual([true, ['kept']]);
});

it('moves a child between two lists of one save without orphaning it', async () => {
  @Entity()
  class Folder {
    @PrimaryGeneratedColumn() id: number;
    @ManyToOne(() => Folder, 'children', { orphanedRowAction: 'delete' }) parent;
    @OneToMany(() => Folder, 'parent', { cascade: true }) children;
  }
  const db = await open([Folder]);
  const [from, to] = [build(Folder, { children: [new Folder()] }), build(Folder, { children: [] })];
  const root = await db.create(Folder, { children: [from, to] });
  to.children.push(from.children.pop());
  await db.update(root);
  expect(await db.count(Folder, { parent: { id: to.id } })).toBe(1);
});

it("inserts, updates and unbinds the inverse side of a one-to-one, also one with its owner's key", async () => {
  @Entity()
  class Owner {
    @PrimaryGeneratedColumn() id: number;
    @OneToOne(() => Profile, 'owner', { cascade: true }) profile;
    @OneToOne(() => Desk, 'owner', { cascade: true }) desk;
  }
  @Entity()
  class Profile {
    @PrimaryColumn('integer') ownerId: number;
    @Column('text') bio: string;
    @OneToOne(() => Owner, 'profile') @JoinColumn() owner;
  }
  @Entity()
  class Desk {
    @PrimaryGeneratedColumn() id: number;
    @OneToOne(() => Owner, 'desk') @JoinColumn() owner;
  }
  const db = await open([Owner, Profile, Desk]);
  const owner = await db.create(Owner, { profile: build(Profile, { bio: 'a' }), desk: new Desk() });
  expect(await db.count(Desk, { owner: { id: owner.id } })).toBe(1);
  owner.profile.bio = 'b';
  await db.update(owner, { desk: null });
  expect(await db.manager.find(Profile)).toMatchObject([{ ownerId: owner.id, bio: 'b' }]);
  expect([await db.count(Desk), await db.count(Desk, { owner: { id: owner.id } })]).toEqual([1, 0]);
});

it.each(['closure-table', 'materialized-path', 'nested-set'] as const)(
  'moves a node of a %s tree when its parent is changed, and only then',
  async (type) => {
    @Entity()
    @Tree(type)
    class Topic {
      @PrimaryGeneratedColumn() id: number;
      @Column('text') name: string;
      @Column('integer', { nullable: true }) parentId: number;
      @TreeParent() parent;
      @TreeChildren() children;
    }
    const db = await open([Topic]);
    const root = await db.create(Topic, { name: 'root' });
    const [a, b] = [
      await db.create(Topic, { name: 'a', parent: root }),
      await db.create(Topic, { name: 'b', parent: root }),
    ];
    const leaf = await db.create(Topic, { name: 'leaf', parent: a });
    const ancestors = async () =>
      (await db.manager.getTreeRepository(Topic).findAncestors(leaf)).map(({ name }) => name).sort();
    await db.update(await db.persistence.find(Topic, leaf.id), { parentId: b.id });
    await db.update(leaf, { name: 'renamed' });
    expect(await ancestors()).toEqual(['b', 'renamed', 'root']);
    await db.update(leaf, { parent: root });
    expect(await ancestors()).toEqual(['renamed', 'root']);
  },
);

it('shows subscribers the row and the columns that are written', async () => {
  const db = await cascading();
  const post = await db.load();
  await db.manager.update(db.Comment, 1, { body: 'theirs' });
  const heard = [];
  db.dataSource.subscribers.push({
    afterUpdate: ({ databaseEntity, updatedColumns }) =>
      void heard.push([databaseEntity.body, updatedColumns.map(({ propertyName }) => propertyName)]),
  });
  post.comments[0].secret = 'new';
  await db.update(post);
  expect(heard).toEqual([['theirs', ['secret']]]);
});
