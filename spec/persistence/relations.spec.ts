import {
  abort,
  AfterCommit,
  AfterDestroy,
  AfterFind,
  AfterTouch,
  BeforeDestroy,
  decorate,
  runCallbacksAsync,
} from 'proviso';
import { Dependent, isPersisted, Touch } from 'proviso/persistence';
import { Column, Entity, JoinColumn, ManyToOne, OneToMany, OneToOne, PrimaryColumn, UpdateDateColumn } from 'typeorm';
import { build } from '../helpers';
import { useDatabase } from '../typeorm/database';

let log;

abstract class Logged {
  @PrimaryColumn('varchar') id: string;
  @Column('boolean', { default: false }) locked: boolean;
  @UpdateDateColumn() updatedAt: Date;

  @AfterFind() onFind() {
    log.push(`find ${this.id}`);
  }
  @AfterDestroy() onDestroy({ state }) {
    log.push(`destroy ${this.id}${state ? ` by ${state}` : ''}`);
  }
  @AfterTouch() onTouch() {
    log.push(`touch ${this.id}`);
  }
  @AfterCommit() onCommit({ context }) {
    log.push(`commit ${context} ${this.id}`);
  }
}

@Entity()
class Cover extends Logged {}

@Entity()
class Blog extends Logged {
  @Dependent('destroy') @OneToMany(() => Post, (post) => post.blog) posts;
  @Dependent('destroy') @OneToOne(() => Cover) @JoinColumn() cover;
}

@Entity()
class Post extends Logged {
  @Touch() @ManyToOne(() => Blog) blog;
  @Dependent('destroy') @OneToMany(() => Comment, (comment) => comment.post, { lazy: true }) comments;
}

@Entity()
class Comment extends Logged {
  @Column('varchar', { nullable: true }) postId: string;
  @Column({ type: Date, nullable: true }) seenAt: Date;
  @Touch() @ManyToOne(() => Post) post;

  @BeforeDestroy() protect() {
    if (this.locked) abort(`Comment ${this.id} is locked`);
  }
}

@Entity()
class Link extends Logged {
  @Column({ type: Date, nullable: true }) linkedAt: Date;
  @Touch({ attributes: 'linkedAt' }) @Dependent('destroy') @ManyToOne(() => Link, { onDelete: 'SET NULL' }) next;
}

@Entity()
class Mistaken extends Logged {
  @Dependent('destroy') things;
}

const db = useDatabase([Cover, Blog, Post, Comment, Link, Mistaken]);
const create = async (Class, attributes) => (await db.persistence.save(build(Class, attributes))).orThrow();
const logged = (word) => log.filter((line) => line.startsWith(word));
const counts = () => Promise.all([Cover, Blog, Post, Comment].map((Class) => db.count(Class)));

let blog, post, comment;

beforeEach(async () => {
  log = [];
  blog = await create(Blog, { id: 'blog', cover: await create(Cover, { id: 'cover' }) });
  post = await create(Post, { id: 'post', blog });
  comment = await create(Comment, { id: 'c1', postId: 'post' });
  await create(Post, { id: 'other' });
  await create(Comment, { id: 'c2', postId: 'other' });
  log = [];
});

describe('@Dependent', () => {
  it('destroys what is related, loaded or not, with its callbacks and in the order of the foreign keys', async () => {
    await db.persistence.destroy(blog, { state: 'Ann' });
    expect(logged('destroy')).toEqual(['c1', 'post', 'cover', 'blog'].map((id) => `destroy ${id} by Ann`));
    expect(logged('commit')).toEqual(['c1', 'post', 'blog', 'cover'].map((id) => `commit destroy ${id}`));
    expect(log).toContain('find c1');
    expect(logged('touch')).toEqual([]);
    expect(await counts()).toEqual([0, 0, 1, 1]);
  });

  it('uses the instances that the record holds, but only for rows that are related', async () => {
    const stranger = await db.persistence.find(Post, 'other');
    blog.posts = [post, stranger];
    await db.persistence.destroy(blog);
    expect([post, blog.cover, stranger].map(isPersisted)).toEqual([false, false, true]);
  });

  it('destroys nothing if a dependant refuses, and passes on its reason', async () => {
    await create(Comment, { id: 'c3', postId: 'post', locked: true });
    log = [];
    blog.posts = [post];
    const { destroyed, errors } = await db.persistence.destroy(blog);
    expect([destroyed, errors.fullMessages()]).toEqual([false, ['Comment c3 is locked']]);
    expect([await counts(), logged('commit'), isPersisted(post)]).toEqual([[1, 1, 2, 3], [], true]);
  });
});

describe('@Touch', () => {
  it.each([
    ['created', () => create(Comment, { id: 'c3', postId: 'post' })],
    ['changed', () => db.persistence.update(comment, { locked: true })],
    ['touched', () => db.persistence.touch(comment)],
    ['destroyed', () => db.persistence.destroy(comment)],
  ])('touches the parent, and its parent, when the record is %s', async (_, act) => {
    await db.dataSource.manager.update(Blog, 'blog', { updatedAt: new Date(0) });
    await act();
    expect(logged('touch').filter((line) => line !== 'touch c1')).toEqual(['touch post', 'touch blog']);
    expect(logged('commit').slice(1)).toEqual(['commit update post', 'commit update blog']);
    expect((await db.persistence.find(Blog, 'blog')).updatedAt).not.toEqual(new Date(0));
  });

  it('touches nothing for a save that changes nothing', async () => {
    await db.persistence.save(comment);
    expect(logged('touch')).toEqual([]);
  });

  it('touches both parents of a record that moves', async () => {
    await db.persistence.update(comment, { postId: 'other' });
    expect(logged('touch')).toEqual(['touch post', 'touch blog', 'touch other']);
  });

  it('gives the parent one after-commit call for many children, and the held instance the time', async () => {
    blog.updatedAt = new Date(0);
    await db.persistence.transaction(async () => {
      for (const id of ['p1', 'p2']) await create(Post, { id, blog });
    });
    expect(logged('commit')).toEqual(['commit create p1', 'commit update blog', 'commit create p2']);
    expect(blog.updatedAt).not.toEqual(new Date(0));
  });
});

it('ends in a cycle', async () => {
  const first = await create(Link, { id: 'a' });
  await create(Link, { id: 'b', next: first });
  expect(first.linkedAt).toBeInstanceOf(Date);
  await db.persistence.update(first, { next: { id: 'b' } });
  log = [];
  await db.persistence.touch(first);
  expect(logged('touch')).toEqual(['touch a', 'touch b']);
  await db.persistence.destroy(first);
  expect([logged('destroy'), await db.count(Link)]).toEqual([['destroy b', 'destroy a'], 0]);
});

it('refuses misuse', async () => {
  expect(() => decorate(class A {}, { b: [Dependent('nullify' as never)] })).toThrow(
    '@Dependent on A.b: say what becomes',
  );
  expect(() => decorate(class A {}, { b: [Touch({ column: 'c' } as never)] })).toThrow('unknown option "column"');
  expect(() => decorate(class A {}, {}, [Touch()])).toThrow('it goes on a property');
  await expect(runCallbacksAsync(blog, 'destroy')).rejects.toThrow('@Dependent on Blog.posts: it needs a store');
  const mistaken = await create(Mistaken, { id: 'm' });
  await expect(db.persistence.destroy(mistaken)).rejects.toThrow('"things" is no relation of Mistaken');
});
