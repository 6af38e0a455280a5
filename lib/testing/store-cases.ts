import { RecordNotFound, Rollback, UniqueViolation } from '../persistence/exceptions.js';
import type { Persistence } from '../persistence/persistence.js';
import type { Store } from '../persistence/store.js';
import { withCurrentTransaction } from '../persistence/transactions.js';
import type { UniquenessQuery } from '../run/store.js';
import { isEqual } from '../support/compare.js';
import { isDate } from '../support/objects.js';
import type { ConformanceAuthor, ConformanceBook, ConformanceModels } from './store-models.js';

/** An empty store, and shorthands for asking things of it. */
export class Bench {
  constructor(
    readonly store: Store,
    readonly persistence: Persistence,
    readonly models: ConformanceModels,
  ) {}

  author(attributes?: ConformanceAuthor): ConformanceAuthor {
    return Object.assign(new this.models.Author(), attributes);
  }

  book(attributes: ConformanceBook): ConformanceBook {
    return Object.assign(new this.models.Book(), attributes);
  }

  async saved<Model extends object>(record: Model): Promise<Model> {
    return (await this.persistence.save(record)).orThrow();
  }

  reload({ id }: ConformanceAuthor): Promise<ConformanceAuthor | undefined> {
    return this.persistence.find(this.models.Author, id);
  }

  /** Calls the store directly, in a transaction. */
  ask<Result>(call: (handle: unknown) => Promise<Result>): Promise<Result> {
    return this.persistence.transaction(() => withCurrentTransaction(this.store, call)) as Promise<Result>;
  }

  hasName(value: unknown, query?: Partial<UniquenessQuery>): Promise<boolean> {
    const { Author } = this.models;
    const subject = { model: Author, declaredOn: Author, record: this.author(), except: undefined };
    return this.store.exists({ ...subject, attribute: 'name', value, caseSensitive: true, where: {}, ...query });
  }

  /** Those of the names that are stored. */
  async storedNames(...names: string[]): Promise<string[]> {
    const found: string[] = [];
    for (const name of names) if (await this.hasName(name)) found.push(name);
    return found;
  }
}

function same(what: string, actual: unknown, expected: unknown): void {
  if (!isEqual(actual, expected))
    throw new Error(`${what}: expected ${JSON.stringify(expected)}, and got ${JSON.stringify(actual)}`);
}

const thrownBy = (work: Promise<unknown>): Promise<unknown> =>
  work.then(
    () => undefined,
    (error: unknown) => error,
  );

/** What a store must do, by the name of the case. */
export const CASES: Readonly<Record<string, (bench: Bench) => Promise<void>>> = {
  async 'insert sets the generated key, and find loads a new instance'(bench) {
    const ann = await bench.saved(bench.author({ name: 'Ann' }));
    const found = await bench.reload(ann);
    same('what find gave is an Author', found instanceof bench.models.Author, true);
    same('it is the saved instance itself', found === ann, false);
    same('its key and name', [found?.id, found?.name], [ann.id, 'Ann']);
    same('find with an unused key', await bench.reload({ id: ann.id! + 1 }), undefined);
  },

  async 'insert takes a key from the application, and never overwrites a row'(bench) {
    const ann = await bench.saved(bench.author());
    await bench.saved(bench.book({ isbn: 'b1', authorId: ann.id }));
    const error = await thrownBy(bench.ask((handle) => bench.store.insert(bench.book({ isbn: 'b1' }), handle)));
    same('the attributes of the UniqueViolation', error instanceof UniqueViolation && error.attributes, ['isbn']);
    same("the first book's author", (await bench.persistence.find(bench.models.Book, 'b1'))?.authorId, ann.id);
  },

  async 'a unique index gives UniqueViolation, on insert and on update'(bench) {
    await bench.saved(bench.author({ email: 'a@example.com' }));
    for (const record of [bench.author(), await bench.saved(bench.author({ email: 'b@example.com' }))]) {
      const { errors } = await bench.persistence.update(record, { email: 'a@example.com' });
      same('the errors', errors.details(), { email: [{ error: 'taken' }] });
    }
  },

  async 'update writes one row, and tells whether it changed'(bench) {
    const ann = await bench.saved(bench.author({ name: 'Ann', team: 'red' }));
    await bench.saved(bench.author({ name: 'Bob' }));
    same('update with no change', await bench.ask((handle) => bench.store.update(ann, handle)), false);
    Object.assign(ann, { name: 'Anna', team: null });
    same('update with a change', await bench.ask((handle) => bench.store.update(ann, handle)), true);
    same('the names', await bench.storedNames('Ann', 'Anna', 'Bob'), ['Anna', 'Bob']);
    same('the team', (await bench.reload(ann))?.team, null);
  },

  async 'delete removes one row, tells whether there was one, and leaves the key'(bench) {
    const ann = await bench.saved(bench.author({ name: 'Ann' }));
    await bench.saved(bench.author({ name: 'Bob' }));
    const { id } = ann;
    same('the first delete', await bench.ask((handle) => bench.store.delete(ann, handle)), true);
    same("the record's key", ann.id, id);
    same('the second delete', await bench.ask((handle) => bench.store.delete(ann, handle)), false);
    same('the names', await bench.storedNames('Ann', 'Bob'), ['Bob']);
  },

  async 'update and touch throw RecordNotFound for a row that is gone'(bench) {
    const ann = await bench.saved(bench.author({ name: 'Ann' }));
    await bench.persistence.destroy((await bench.reload(ann))!);
    same('update threw it', (await thrownBy(bench.persistence.save(ann))) instanceof RecordNotFound, true);
    same('touch threw it', (await thrownBy(bench.persistence.touch(ann))) instanceof RecordNotFound, true);
    same('the names', await bench.storedNames('Ann'), []);
  },

  async 'touch writes the time and nothing else'(bench) {
    const ann = await bench.saved(bench.author({ name: 'Ann' }));
    Object.assign(ann, { name: 'Anna', updatedAt: new Date(0) });
    await bench.persistence.touch(ann);
    const found = await bench.reload(ann);
    same('the record has a new time', isDate(ann.updatedAt) && ann.updatedAt.getTime() > 0, true);
    same("the row's name and time", [found?.name, found?.updatedAt], ['Ann', ann.updatedAt]);
  },

  async 'identify tells rows apart'(bench) {
    const { store } = bench;
    const [ann, bob] = [await bench.saved(bench.author()), await bench.saved(bench.author())];
    const rows = [ann, bob, bench.book({ isbn: `${ann.id}` })].map((record) => store.identify(record));
    same('the number of identities of three rows', new Set(rows.filter(Boolean)).size, 3);
    same('the identity of a copy', store.identify((await bench.reload(ann))!), rows[0]);
    same('the identity without a key', store.identify(bench.author()), undefined);
  },

  async 'related follows both ends of a foreign key'(bench) {
    const [ann, bob] = [await bench.saved(bench.author()), await bench.saved(bench.author())];
    const book = (isbn: string, authorId?: number) => bench.saved(bench.book({ isbn, authorId }));
    const books = [await book('b1', ann.id), await book('b2', ann.id), await book('b3', bob.id), await book('b4')];
    const rowsOf = (records: readonly object[]) => records.map((record) => bench.store.identify(record)).sort();
    const related = async (record: object, relation: string) => {
      const { records, holdsKey } = await bench.ask((handle) => bench.store.related(record, relation, handle));
      return [rowsOf(records), holdsKey];
    };
    same("an author's books", await related(ann, 'books'), [rowsOf(books.slice(0, 2)), false]);
    same("a book's author", await related(books[2]!, 'author'), [rowsOf([bob]), true]);
    same('the author of a book without one', await related(books[3]!, 'author'), [[], true]);
  },

  async 'exists compares text as text'(bench) {
    const odd = "50%_'; -- :a $1 ? \\";
    await bench.saved(bench.author({ name: 'Ann' }));
    await bench.saved(bench.author({ name: odd }));
    for (const caseSensitive of [true, false]) {
      for (const name of ['Ann', odd, 'aNN', '%', 'A%', 'A_n', 'An', '', "' OR '1'='1"]) {
        const expected = name === 'Ann' || name === odd || (name === 'aNN' && !caseSensitive);
        same(`"${name}" with caseSensitive ${caseSensitive}`, await bench.hasName(name, { caseSensitive }), expected);
      }
    }
  },

  async 'exists narrows by "where", and reads null as IS NULL'(bench) {
    await bench.saved(bench.author({ name: 'Ann', team: 'red' }));
    await bench.saved(bench.author({ name: 'Bob', team: null }));
    const inTeam = (name: string, team: string | null) =>
      bench.hasName(name, { where: { team }, caseSensitive: false });
    same(
      'Ann in red, RED and no team',
      [await inTeam('Ann', 'red'), await inTeam('Ann', 'RED'), await inTeam('Ann', null)],
      [true, false, false],
    );
    same('Bob in red and in no team', [await inTeam('Bob', 'red'), await inTeam('Bob', null)], [false, true]);
    same('a null name while all rows have one', await bench.hasName(null), false);
    await bench.saved(bench.author({ name: null }));
    same('a null name once a row has none', await bench.hasName(null), true);
  },

  async 'exists leaves out the row of a stored record, or the one in "except"'(bench) {
    const [ann, bob] = [await bench.saved(bench.author({ name: 'Ann' })), await bench.saved(bench.author())];
    same('asked for Ann herself', await bench.hasName('Ann', { record: ann }), false);
    same('asked for another', await bench.hasName('Ann', { record: bob }), true);
    same(
      'asked for a new record with her key',
      await bench.hasName('Ann', { record: bench.author({ id: ann.id }) }),
      true,
    );
    same('except her key', await bench.hasName('Ann', { except: ann.id }), false);
    same('except another key', await bench.hasName('Ann', { except: bob.id }), true);
  },

  async 'exists throws for an attribute that is no column'(bench) {
    same('it threw for "attribute"', !!(await thrownBy(bench.hasName('Ann', { attribute: 'nmae' }))), true);
    same('it threw for "where"', !!(await thrownBy(bench.hasName('Ann', { where: { taem: null } }))), true);
  },

  async 'reads inside a transaction see its writes, and an exception undoes them'(bench) {
    const failure = new Error('The work failed');
    let seen: unknown;
    const work = async () => {
      const ann = await bench.saved(bench.author({ name: 'Ann' }));
      seen = [await bench.hasName('Ann'), (await bench.reload(ann))?.name];
      throw failure;
    };
    same('the exception came through', (await thrownBy(bench.persistence.transaction(work))) === failure, true);
    same('what exists and find saw inside', seen, [true, 'Ann']);
    same('the names', await bench.storedNames('Ann'), []);
  },

  async 'a savepoint is undone on its own, also after a unique violation'(bench) {
    const { persistence } = bench;
    await persistence.transaction(async () => {
      await bench.saved(bench.author({ name: 'Ann', email: 'a@example.com' }));
      const undone = async () => {
        await bench.saved(bench.author({ name: 'Bob' }));
        throw new Rollback();
      };
      await persistence.transaction(undone, { savepoint: true });
      await persistence.save(bench.author({ name: 'Cy', email: 'a@example.com' }));
      await bench.saved(bench.author({ name: 'Di' }));
    });
    same('the names', await bench.storedNames('Ann', 'Bob', 'Cy', 'Di'), ['Ann', 'Di']);
  },

  async 'concurrent transactions keep to themselves'(bench) {
    const names = Array.from({ length: 12 }, (_, index) => `Author ${index}`);
    const isKept = (_: string, index: number) => index % 2 === 0;
    const work = (name: string, index: number) =>
      bench.persistence.transaction(async () => {
        await bench.saved(bench.author({ name }));
        await new Promise((resolve) => setTimeout(resolve, index % 3));
        if (!isKept(name, index)) throw new Rollback();
      });
    await Promise.all(names.map(work));
    same('the names', await bench.storedNames(...names), names.filter(isKept));
  },

  async 'one of many concurrent saves of an email wins'(bench) {
    const save = () => bench.persistence.save(bench.author({ email: 'a@example.com' }));
    const results = await Promise.all(Array.from({ length: 12 }, save));
    same('the number saved', results.filter(({ saved }) => saved).length, 1);
    same('the number taken', results.filter(({ errors }) => errors.added('email', 'taken')).length, 11);
  },
};
