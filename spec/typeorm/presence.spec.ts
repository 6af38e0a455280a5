import { AfterFind, Associated, Presence, validate } from 'proviso';
import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { build, found } from '../helpers';
import { useDatabase } from './database';

let log;

@Entity()
class Author {
  @PrimaryGeneratedColumn() id: number;
  @Associated() @OneToMany(() => Book, 'author', { cascade: true }) books;
  @AfterFind() note() {
    log.push('find');
  }
}

/** Its foreign key has a property. */
@Entity()
class Book {
  @PrimaryGeneratedColumn() id: number;
  @Column('integer', { nullable: true }) authorId: number;
  @Presence() @ManyToOne(() => Author, 'books') author;
}

/** Its foreign key has none. */
@Entity()
class Review {
  @PrimaryGeneratedColumn() id: number;
  @Presence() @ManyToOne(() => Book) book;
}

@Entity()
class Quote {
  @PrimaryGeneratedColumn() id: number;
  @Column('integer', { nullable: true }) authorId: number;
  @Presence() @ManyToOne(() => Author, { lazy: true }) declare author;
}

const db = useDatabase([Author, Book, Review, Quote]);
const save = async (record, changes = {}) => found(await db.persistence.update(record, changes));

beforeEach(async () => {
  await db.create(Review, { book: await db.create(Book, { author: await db.create(Author) }) });
  log = [];
});

describe('@Presence on a many-to-one', () => {
  it.each([Book, Review])('counts the stored key of a found %p', async (Class) => {
    expect(await save(await db.persistence.find(Class, 1))).toEqual([]);
  });

  it.each([Book, Quote])('counts a key that was given to a new %p, and misses one that was not', async (Class) => {
    const [given, bare] = [build(Class, { authorId: 1 }), new Class()];
    // Reading a lazy relation sends a query, which must be over before the database closes.
    const loads = [given.author, bare.author];
    expect([await save(given), await save(bare)]).toEqual([[], ['author:blank']]);
    await Promise.all(loads);
  });

  it.each([{ author: null }, { authorId: null }])('refuses %j', async (changes) => {
    expect(await save(await db.persistence.find(Book, 1), changes)).toEqual(['author:blank']);
  });

  it('refuses a key that is cleared while the relation is loaded', async () => {
    expect(await save(await db.persistence.find(Book, 1, { relations: 'author' }), { authorId: null })).toEqual([
      'author:blank',
    ]);
  });

  it('refuses a row without a key', async () => {
    await db.manager.update(Review, 1, { book: null });
    expect(await save(await db.persistence.find(Review, 1))).toEqual(['book:blank']);
  });

  it('counts the parent in whose list a child is saved', async () => {
    expect(await save(build(Author, { books: [new Book()] }))).toEqual([]);
  });

  it('sends no query in a synchronous run', async () => {
    const [book, review] = [await db.persistence.find(Book, 1), await db.persistence.find(Review, 1)];
    expect([book, review].map((record) => found(validate(record, { store: db.store })))).toEqual([[], ['book:blank']]);
  });
});

describe('find with relations', () => {
  it('loads them, also through one another, with their callbacks', async () => {
    const review = await db.persistence.find(Review, 1, { relations: ['book.author', 'book'] });
    expect([review.book.author, log]).toEqual([expect.any(Author), ['find']]);
  });

  it('skips those callbacks too on request', async () => {
    const book = await db.persistence.find(Book, 1, { relations: 'author', skipCallbacks: true });
    expect([book.author.id, log]).toEqual([1, []]);
  });

  it.each(['bok', 'book.autor', 'id', '__proto__.x'])('refuses %s', (relations) =>
    expect(db.persistence.find(Review, 1, { relations })).rejects.toThrow('is no relation of'),
  );
});
