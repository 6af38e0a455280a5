import { decorate } from '../metadata/decorate.js';
import { Uniqueness } from '../validators/rules/uniqueness.js';

/** A row of the first table that `storeConformance` needs. */
export interface ConformanceAuthor {
  /** An integer primary key that the database generates. */
  id?: number;
  /** Nullable text with a unique index. */
  email?: string | null;
  /** Nullable text. */
  name?: string | null;
  /** Nullable text. */
  team?: string | null;
  /** The time of the last update. */
  updatedAt?: Date;
  /** A relation: the books whose `authorId` is this `id`. */
  books?: ConformanceBook[];
}

/** A row of the second table that `storeConformance` needs. */
export interface ConformanceBook {
  /** A text primary key that the application sets. */
  isbn?: string;
  /** A nullable foreign key. */
  authorId?: number | null;
  /** A relation: the author whose `id` is this `authorId`. */
  author?: ConformanceAuthor | null;
}

/** The classes that a store under test has to map to tables. */
export interface ConformanceModels {
  readonly Author: new () => ConformanceAuthor;
  readonly Book: new () => ConformanceBook;
}

/** Fresh classes for each case, so that what an ORM registers about them cannot pile up. */
export const createModels = (): ConformanceModels => ({
  Author: decorate(class Author {}, { name: [Uniqueness({ allowNil: true })] }),
  Book: class Book {},
});
