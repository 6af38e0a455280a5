import { reactive } from 'vue';
import { build } from '../helpers';
import { openBlog } from './blog';
import { useDatabases } from './database';

const open = useDatabases();

describe('a list of a record that Vue has wrapped', () => {
  it('keeps a comment added meanwhile, where it is pushed to and saved through the proxy', async () => {
    const db = await openBlog(open, { comments: { cascade: true } });
    const post = reactive(await db.load());
    await db.create(db.Comment, { body: 'theirs', postId: 1 });
    post.comments.push(build(db.Comment, { body: 'mine' }));
    await db.update(post);
    expect(await db.postIds()).toEqual([1, 1, 1]);
  });

  it('keeps a comment added meanwhile, where an earlier save went through the proxy', async () => {
    const db = await openBlog(open, { comments: { cascade: true }, post: { orphanedRowAction: 'delete' } });
    const post = await db.load();
    await db.update(reactive(post), { title: 'Changed' });
    await db.create(db.Comment, { body: 'theirs', postId: 1 });
    post.comments.push(build(db.Comment, { body: 'mine' }));
    await db.update(post);
    expect((await db.rows()).map(({ body }) => body)).toEqual(['old', 'theirs', 'mine']);
  });

  it('keeps a comment added meanwhile, where the list is unchanged', async () => {
    const db = await openBlog(open, { comments: { cascade: true } });
    const post = reactive(await db.load());
    await db.create(db.Comment, { body: 'theirs', postId: 1 });
    await db.update(post, { title: 'Changed' });
    expect(await db.postIds()).toEqual([1, 1]);
  });
});

describe("a record that one cascade holds both bare and as Vue's proxy", () => {
  const BOTH_WAYS = { comments: { cascade: true }, post: { cascade: ['insert', 'update'] } };

  it.each([
    ['both ways', BOTH_WAYS],
    ['one way', { comments: { cascade: true } }],
  ])('is one new parent, where the cascade goes %s', async (_, options) => {
    const db = await openBlog(open, options);
    const post = build(db.Post, { title: 'Third' });
    post.comments = [build(db.Comment, { body: 'mine', post: reactive(post) })];
    await db.update(post);
    expect([await db.count(db.Post), await db.postIds()]).toEqual([3, [1, 3]]);
  });

  it('is one new member, where the save begins with it', async () => {
    const db = await openBlog(open, BOTH_WAYS);
    const comment = build(db.Comment, { body: 'mine' });
    comment.post = build(db.Post, { title: 'Third', comments: [reactive(comment)] });
    await db.update(comment);
    expect(await db.postIds()).toEqual([1, 3]);
  });

  it.each(['new', 'stored'])('is one member of each list of a %s owner', async (state) => {
    const db = await openBlog(open, BOTH_WAYS);
    const post = state === 'new' ? build(db.Post, { title: 'Third' }) : await db.persistence.find(db.Post, 2);
    const [comment, tag] = [build(db.Comment, { body: 'mine' }), new db.Tag()];
    await db.update(post, { comments: [reactive(comment), comment], tags: [tag, reactive(tag)] });
    const { tags } = await db.load({ where: { id: post.id }, relations: { tags: true } });
    expect([await db.postIds(), await db.count(db.Tag), tags.length]).toEqual([[1, post.id], 1, 1]);
  });

  it('is linked where a list has the form that the cascade met second', async () => {
    const db = await openBlog(open, BOTH_WAYS);
    const tag = new db.Tag();
    const other = build(db.Post, { title: 'Fourth', tags: [reactive(tag)] });
    const moved = build(db.Comment, { body: 'mine', post: other });
    await db.update(build(db.Post, { title: 'Third', tags: [tag], comments: [moved] }));
    const posts = await db.manager.find(db.Post, { relations: { tags: true }, order: { id: 'ASC' } });
    expect(posts.map(({ tags }) => tags.map(({ id }) => id))).toEqual([[], [], [1], [1]]);
  });

  it('is updated once', async () => {
    const db = await openBlog(open, BOTH_WAYS);
    const post = await db.load();
    post.comments[0].post = reactive(post);
    const statements = await db.statementsOf(() => db.update(post, { title: 'Changed' }));
    expect(statements.filter((sql) => /^UPDATE \S*post\W /.test(sql))).toHaveLength(1);
  });
});
