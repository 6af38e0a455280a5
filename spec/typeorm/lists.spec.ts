import { isPersisted, Rollback } from 'proviso/persistence';
import { build } from '../helpers';
import { openBlog } from './blog';
import { useDatabases } from './database';

const open = useDatabases();

describe.each(['join', 'query'])('with relations loaded by %s', (relationLoadStrategy) => {
  it.each(['nullify', 'delete'])('keeps a comment added meanwhile, where orphans are to %s', async (action) => {
    const db = await openBlog(open, { post: { orphanedRowAction: action } });
    const post = await db.load({ relationLoadStrategy });
    await db.create(db.Comment, { body: 'new', postId: 1 });
    await db.update(post, { title: 'Changed' });
    expect(await db.postIds()).toEqual([1, 1]);
  });

  it('keeps a move by someone else', async () => {
    const db = await openBlog(open);
    const comment = await db.manager.findOne(db.Comment, {
      where: { id: 1 },
      relations: { post: true },
      relationLoadStrategy,
    });
    await db.manager.update(db.Comment, 1, { postId: 2 });
    await db.update(comment, { body: 'edited' });
    expect(await db.postIds()).toEqual([2]);
  });

  it('destroys a dependant that was soft-deleted', async () => {
    const db = await openBlog(open, { dataSource: { relationLoadStrategy, poolSize: 2 } });
    await db.manager.softDelete(db.Comment, 1);
    (await db.persistence.destroy(await db.persistence.find(db.Post, 1))).orThrow();
    expect(await db.rows()).toEqual([]);
  });
});

describe('a lazy list', () => {
  it.each([
    ['read', {}],
    ['joined', { comments: true }],
  ])('that was %s keeps a comment added meanwhile, and the edits of others', async (_, relations) => {
    const db = await openBlog(open, { comments: { lazy: true, cascade: true } });
    const post = await db.load({ relations });
    expect((await post.comments).map(isPersisted)).toEqual([true]);
    await db.create(db.Comment, { body: 'new', postId: 1 });
    await db.manager.update(db.Comment, 1, { body: 'edited' });
    await db.update(post, { title: 'Changed' });
    expect(await db.rows()).toMatchObject([{ postId: 1, body: 'edited' }, { postId: 1 }]);
  });

  it('is written once it is changed', async () => {
    const db = await openBlog(open, { comments: { lazy: true } });
    const post = await db.load({ relations: {} });
    (await post.comments).pop();
    await db.update(post);
    expect(await db.postIds()).toEqual([null]);
  });
});

describe('a list that is changed in place', () => {
  it('gains and loses those members alone', async () => {
    const db = await openBlog(open, { comments: { cascade: true } });
    const post = await db.load();
    await db.create(db.Comment, { body: 'theirs', postId: 1 });
    post.comments.splice(0, 1, build(db.Comment, { body: 'mine' }));
    await db.update(post);
    expect(await db.postIds()).toEqual([null, 1, 1]);
  });

  it('does so for a many-to-many, also where someone else added the same', async () => {
    const db = await openBlog(open);
    const [a, b, c] = [await db.create(db.Tag), await db.create(db.Tag), await db.create(db.Tag)];
    const load = () => db.load({ relations: { tags: true } });
    await db.update(await load(), { tags: [a] });
    const post = await load();
    await db.update(await load(), { tags: [a, b, c] });
    post.tags.splice(0, 1, c);
    await db.update(post);
    expect((await load()).tags.map(({ id }) => id).sort()).toEqual([b.id, c.id]);
  });

  it('does not orphan a member that someone else has moved', async () => {
    const db = await openBlog(open, { post: { orphanedRowAction: 'delete' } });
    const post = await db.load();
    await db.manager.update(db.Comment, 1, { postId: 2 });
    post.comments.pop();
    await db.update(post);
    expect(await db.postIds()).toEqual([2]);
  });

  it('is written again after a rollback', async () => {
    const db = await openBlog(open);
    const post = await db.load();
    const comment = post.comments.pop();
    await db.persistence.transaction(() => db.update(post).then(() => Promise.reject(new Rollback())));
    expect(comment.postId).toBe(1);
    await db.update(post);
    expect(await db.postIds()).toEqual([null]);
  });

  it("is compared with what TypeORM's own save left", async () => {
    const db = await openBlog(open);
    const post = await db.load({ relations: { tags: true } });
    post.tags.push(await db.create(db.Tag));
    await db.manager.save(post);
    post.tags.pop();
    await db.update(post);
    expect((await db.load({ relations: { tags: true } })).tags).toEqual([]);
  });
});

describe('the members of a list', () => {
  it.each([true, false])('hear of their new parent, so that a move back is written (cascade: %p)', async (cascade) => {
    const db = await openBlog(open, { comments: { cascade } });
    const comment = await db.persistence.find(db.Comment, 1);
    await db.update(await db.persistence.find(db.Post, 2), { comments: [comment] });
    expect([comment.postId, await db.postIds()]).toEqual([2, [2]]);
    await db.update(comment, { postId: 1 });
    expect(await db.postIds()).toEqual([1]);
  });

  it('are no longer stored once they are deleted as orphans', async () => {
    const db = await openBlog(open, { post: { orphanedRowAction: 'delete' } });
    const post = await db.load();
    const comment = post.comments.pop();
    await db.update(post);
    expect([isPersisted(comment), await db.rows()]).toEqual([false, []]);
  });

  it('stay, if soft-deleted, when the list is replaced', async () => {
    const db = await openBlog(open, { post: { orphanedRowAction: 'delete' } });
    await db.manager.softDelete(db.Comment, 1);
    await db.update(await db.persistence.find(db.Post, 1), { comments: [] });
    expect(await db.postIds()).toEqual([1]);
  });
});

describe.each([true, false])('the lists of a new record, with cascade: %p', (cascade) => {
  it('leave out members that were destroyed', async () => {
    const db = await openBlog(open, { comments: { cascade } });
    const [gone, kept] = [await db.create(db.Tag), await db.create(db.Tag)];
    const comment = await db.persistence.find(db.Comment, 1);
    for (const record of [gone, comment]) await db.persistence.destroy(record);
    const { id } = await db.create(db.Post, { title: 'Third', tags: [gone, kept], comments: [comment] });
    const { tags } = await db.load({ where: { id }, relations: { tags: true } });
    expect([tags.map((tag) => tag.id), await db.rows()]).toEqual([[kept.id], []]);
  });

  it('link a row once, however often they hold it', async () => {
    const db = await openBlog(open, { comments: { cascade } });
    const tag = await db.create(db.Tag);
    const tags = [tag, tag, await db.persistence.find(db.Tag, tag.id)];
    const { id } = await db.create(db.Post, { title: 'Third', tags });
    expect((await db.load({ where: { id }, relations: { tags: true } })).tags).toHaveLength(1);
  });
});
