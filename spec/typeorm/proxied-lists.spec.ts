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
