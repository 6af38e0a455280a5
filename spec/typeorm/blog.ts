import { Dependent, Touch } from 'proviso/persistence';
import { Column, DeleteDateColumn, Entity, JoinTable, ManyToMany, ManyToOne, OneToMany } from 'typeorm';
import { PrimaryGeneratedColumn, UpdateDateColumn } from 'typeorm';

/** Two posts, of which the first has one comment. `comments` and `post` are the options of those relations. */
export async function openBlog(open, { comments = {}, post = {}, dataSource = {} } = {}) {
  @Entity()
  class Tag {
    @PrimaryGeneratedColumn() id: number;
    @Column('text', { nullable: true }) name: string;
  }

  @Entity()
  class Post {
    @PrimaryGeneratedColumn() id: number;
    @Column('text') title: string;
    @UpdateDateColumn() updatedAt: Date;
    @Dependent('destroy') @OneToMany(() => Comment, 'post', comments) declare comments;
    @ManyToMany(() => Tag, comments) @JoinTable() declare tags;
  }

  @Entity()
  class Comment {
    @PrimaryGeneratedColumn() id: number;
    @Column('text') body: string;
    @Column('text', { nullable: true, select: false }) secret: string;
    @Column('integer', { nullable: true }) postId: number;
    @DeleteDateColumn() deletedAt: Date;
    @Touch() @ManyToOne(() => Post, 'comments', post) declare post;
  }

  const db = await open([Tag, Post, Comment], dataSource);
  await db.manager.insert(Post, [{ title: 'First' }, { title: 'Second' }]);
  await db.manager.insert(Comment, { body: 'old', secret: 'kept', postId: 1 });
  const rows = () =>
    db.manager.createQueryBuilder(Comment, 'c').withDeleted().addSelect('c.secret').orderBy('c.id').getMany();
  return {
    ...db,
    ...{ Tag, Post, Comment, rows },
    load: (options = {}) => db.manager.findOne(Post, { where: { id: 1 }, relations: { comments: true }, ...options }),
    postIds: async () => (await rows()).map(({ postId }) => postId),
  };
}
