import { storeConformance } from 'proviso/testing';
import { EntitySchema } from 'typeorm';
import { openDatabase } from './database';

const text = { type: 'varchar', nullable: true } as const;

const open = ({ Author, Book }) =>
  openDatabase([
    new EntitySchema({
      name: 'Author',
      target: Author,
      columns: {
        id: { type: 'integer', primary: true, generated: true },
        email: { ...text, unique: true },
        name: text,
        team: text,
        updatedAt: { type: Date, updateDate: true },
      },
      relations: { books: { type: 'one-to-many', target: 'Book', inverseSide: 'author' } },
    }),
    new EntitySchema({
      name: 'Book',
      target: Book,
      columns: { isbn: { type: 'varchar', primary: true }, authorId: { type: 'integer', nullable: true } },
      relations: { author: { type: 'many-to-one', target: 'Author', inverseSide: 'books' } },
    }),
  ]);

it.each(storeConformance(open))('typeormStore: $name', ({ run }) => expect(run()).resolves.toBeUndefined());
