import {
  abort,
  AfterCommit,
  AfterRollback,
  Attribute,
  BeforeCommit,
  BeforeSave,
  Nested,
  Presence,
  validate,
  observe,
} from 'proviso';
import { Model } from 'proviso/model';
import { HaltedError, isPersisted, Rollback, transactionChanges } from 'proviso/persistence';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { build, found, tick } from '../helpers';
import { openBlog } from '../typeorm/blog';
import { useDatabase, useDatabases } from '../typeorm/database';
import { finals, Note, note, trace } from './note';

let log;

class Address {
  @Presence({ on: 'save' }) city: string;
}

@Entity()
class Person extends Model {
  @PrimaryGeneratedColumn() id: number;
  @Attribute('string') @Presence({ on: 'save' }) @Column('varchar', { nullable: true }) name: string;
  @Attribute('string') @Column('varchar', { nullable: true }) city: string;
  @Nested(() => Address) address: Address;
  lastWord;
  seen;

  @BeforeSave({ on: 'save' }) look({ context, contexts }) {
    this.seen = { context, contexts };
  }
  @BeforeCommit() conclude({ context }) {
    log.push(`before ${context} ${this.name}`);
    return this.lastWord?.();
  }
  @AfterCommit({ on: 'save' }) announce(run) {
    log.push(`after ${this.name}`);
    this.seen = { ...this.seen, changes: transactionChanges(run) };
  }
  @AfterRollback() regret() {
    log.push(`rollback ${this.name}`);
  }
}

const db = useDatabase([Person, Note]);
const person = (name, others?) => build(Person, { name, ...others });

beforeEach(() => {
  log = [];
  trace.length = 0;
});

describe("on: 'save'", () => {
  it('applies to a create and to an update, nested records too', async () => {
    expect(found(await db.persistence.save(person('', { address: new Address() })))).toEqual([
      'name:blank',
      'address.city:blank',
    ]);
    expect(found(await db.persistence.update(await db.create(Person, { name: 'Ann' }), { name: '' }))).toEqual([
      'name:blank',
    ]);
  });

  it('does not show in the context', async () => {
    expect((await db.create(Person, { name: 'Ann' })).seen).toMatchObject({ context: 'create', contexts: ['create'] });
  });

  it('does not apply in another context, to a destroy or outside a save', async () => {
    const record = (await db.persistence.save(person(''), { context: 'draft' })).orThrow();
    expect(validate(record, { context: 'create' }).valid).toBe(true);
    log = [];
    await db.persistence.destroy(record);
    expect(log).toEqual(['before destroy ']);
  });
});

describe('@BeforeCommit', () => {
  it('runs once for each row, when all else in the outermost transaction is done', async () => {
    await db.persistence.transaction(async () => {
      await db.update(await db.create(Person, { name: 'Ann' }), { name: 'Anna' });
      await db.persistence.transaction(
        () => db.create(Person, { name: 'Undone' }).then(() => Promise.reject(new Rollback())),
        { savepoint: true },
      );
      void db.create(Person, { name: 'Unawaited' });
      expect(log).toEqual([]);
    });
    expect(log).toEqual([
      'before create Anna',
      'before create Unawaited',
      'rollback Undone',
      'after Anna',
      'after Unawaited',
    ]);
  });

  it('can save in the transaction, itself too, and what it saves has its turn', async () => {
    const ann = person('Ann', {
      async lastWord() {
        await tick();
        await db.update(this, { city: 'Graz' });
        await db.create(Person, { name: 'Audit' });
      },
    });
    await db.update(ann);
    expect(log).toEqual(['before create Ann', 'before create Audit', 'after Ann', 'after Audit']);
  });

  it('undoes a save by abort(), with its reason', async () => {
    const ann = person('Ann', { lastWord: () => abort('Too late') });
    const { saved, halted, errors } = await db.persistence.save(ann);
    expect([saved, halted, errors.fullMessages(), isPersisted(ann), await db.count(Person)]).toEqual([
      false,
      true,
      ['Too late'],
      false,
      0,
    ]);
    expect(log).toEqual(['before create Ann', 'rollback Ann']);
  });

  it('undoes a transaction by abort(), which then throws', async () => {
    const undone = db.persistence.transaction(() =>
      db.create(Person, { name: 'Ann', lastWord: () => abort('Too late') }),
    );
    await expect(undone).rejects.toEqual(expect.any(HaltedError));
    expect(await db.count(Person)).toBe(0);
  });
});

describe('transactionChanges', () => {
  it('gives what all saves of the row changed, on any instance, but for those undone or taken back', async () => {
    const ann = await db.create(Person, { name: 'Ann', city: 'Graz' });
    const last = await db.persistence.transaction(async () => {
      await db.update(ann, { name: 'Anna', city: 'Linz' });
      const copy = await db.update(await db.persistence.find(Person, ann.id), { name: 'Annie' });
      await db.update(copy, { city: 'Graz' });
      await db.persistence.transaction(
        () => db.update(ann, { city: 'Wien' }).then(() => Promise.reject(new Rollback())),
        { savepoint: true },
      );
      return copy;
    });
    expect([last.seen.changes, last.previousChanges()]).toEqual([
      { name: ['Ann', 'Annie'] },
      { city: ['Linz', 'Graz'] },
    ]);
  });

  it('refuses another run, and a record that tracks no changes', async () => {
    const ask = (_, run) => transactionChanges(run);
    await expect(db.persistence.save(note('A', { 'after:save': ask }))).rejects.toThrow('the run of a commit');
    await expect(db.persistence.save(note('A', { 'after:commit': ask }))).rejects.toThrow('Make it a Model');
  });
});

it('runs the observer of one record through its save and commit', async () => {
  const [seen, record] = [[], note('A')];
  const detach = observe(record, {
    aroundSave: async (_, next) => void seen.push('in', (await next()) !== false),
    afterCommit: () => void seen.push('commit'),
  });
  for (const each of [record, note('B')]) await db.persistence.save(each);
  detach();
  expect(seen).toEqual(['in', true, 'commit']);
});

describe('skipCallbacks: true', () => {
  const options = { skipCallbacks: true };
  const open = useDatabases();

  it('leaves out every callback of every call', async () => {
    const record = (await db.persistence.create(Note, { title: 'A' }, options)).orThrow();
    await db.persistence.update(record, { title: 'B' }, options);
    await db.persistence.touch(record, options);
    await db.persistence.save(person('Ann'), options);
    expect((await db.persistence.find(Note, record.id, options)).title).toBe('B');
    await db.persistence.destroyAll(Note, {}, options);
    expect([trace, log, await db.count(Note)]).toEqual([[], [], 0]);
  });

  it('leaves the rules in', async () => {
    expect([found(await db.persistence.save(note(''), options)), trace]).toEqual([['title:blank'], []]);
  });

  it('leaves out @Touch', async () => {
    const blog = await openBlog(open);
    const statements = await blog.statementsOf(() =>
      blog.persistence.create(blog.Comment, { body: 'a', postId: 1 }, options),
    );
    expect(statements.join()).not.toContain('UPDATE');
  });

  it('is not what false means', async () => {
    await db.persistence.save(note(), { skipCallbacks: false });
    expect(finals()).toEqual(['after:commit']);
  });
});
