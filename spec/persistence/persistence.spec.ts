import {
  abort,
  AfterCommit,
  AfterFind,
  AroundSave,
  BeforeSave,
  DefinitionError,
  I18n,
  Length,
  observe,
  Presence,
  ValidationError,
  ValidatorEngine,
} from 'proviso';
import { HaltedError, isPersisted, Persistence, RecordNotFound } from 'proviso/persistence';
import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn, VersionColumn } from 'typeorm';
import { inspect } from 'node:util';
import { build, found } from '../helpers';
import { useDatabase } from '../typeorm/database';
import { fail, finals, Note, note, trace } from './note';

@Entity()
class Account {
  @PrimaryColumn('varchar') id: string;
  @Presence({ on: 'create' }) @Column('text', { nullable: true }) password: string;
  @Presence({ on: 'update' }) @Column('text', { nullable: true }) reason: string;
  @Presence({ on: 'publish' }) @Length({ maximum: 3, warning: true }) @Column('text', { nullable: true }) bio: string;
  @Column({ type: Date, nullable: true }) seenAt: Date;
  @VersionColumn() version: number;
  heard = [];
  skipsWrite = false;

  @BeforeSave() listen({ context, state }) {
    this.heard.push([context, state]);
  }
  @AroundSave() async wrap(next) {
    if (!this.skipsWrite) await next();
  }
  @AfterFind() guard({ state }) {
    if (state === 'stranger') abort('not yours');
  }
  @AfterCommit({ on: 'create' }) created() {
    trace.push('created');
  }
  @AfterCommit({ on: 'update' }) updated() {
    trace.push('updated');
  }
  @AfterCommit({ on: 'destroy' }) destroyed() {
    trace.push(`destroyed ${this.id}`);
  }
}

@Entity()
class Bare {
  @PrimaryGeneratedColumn() id: number;
}

const db = useDatabase([Note, Account, Bare]);
const account = (attributes?) => build(Account, { id: 'a', password: 'secret', ...attributes });
const saved = async (record) => (await db.persistence.save(record)).orThrow();

beforeEach(() => void (trace.length = 0));

describe('save', () => {
  it('validates in the context create, and then update', async () => {
    const record = account({ password: null });
    expect(found(await db.persistence.save(record))).toEqual(['password:blank']);
    expect((await db.persistence.update(record, { password: 'secret' })).saved).toBe(true);
    expect(found(await db.persistence.update(record, { password: null }))).toEqual(['reason:blank']);
    expect(await db.column(Account, 'password')).toEqual(['secret']);
  });

  it('takes a given context instead, which after-commit callbacks do not go by', async () => {
    const record = account({ password: null });
    expect(found(await db.persistence.save(record, { context: 'publish' }))).toEqual(['bio:blank']);
    await db.persistence.update(record, { bio: 'Hi' }, { context: 'publish', state: 'Ann' });
    expect(record.heard).toEqual([['publish', 'Ann']]);
    expect(trace).toEqual(['created']);
  });

  it("adds create to an engine's context, and checks the whole record whatever the engine says", async () => {
    const persistence = new Persistence(db.store, {
      engine: new ValidatorEngine({ context: 'publish', partial: true }),
    });
    expect(found(await persistence.save(account({ password: undefined })))).toEqual(['password:blank', 'bio:blank']);
  });

  it('speaks the language of the engine or of the call', async () => {
    const i18n = new I18n({ de: { errors: { messages: { blank: 'fehlt', taken: 'ist vergeben' } } } });
    const persistence = new Persistence(db.store, { i18n, locale: 'de' });
    await saved(account());
    expect((await persistence.save(note(''))).errors.on('title')).toEqual(['fehlt']);
    expect((await persistence.save(account())).errors.on('id')).toEqual(['ist vergeben']);
    expect((await persistence.save(note(''), { locale: 'en' })).errors.on('title')).toEqual(["can't be blank"]);
  });

  it('holds a record with an id of its own to be new, and never overwrites a row with it', async () => {
    expect(isPersisted(account())).toBe(false);
    await saved(account());
    const intruder = account({ password: 'other' });
    expect(found(await db.persistence.save(intruder))).toEqual(['id:taken']);
    expect(isPersisted(intruder)).toBe(false);
    expect(await db.column(Account, 'password')).toEqual(['secret']);
  });

  it('refuses to write a stored record under another key', async () => {
    const [first] = [await saved(account()), await saved(account({ id: 'b', password: 'other' }))];
    await expect(db.persistence.update(first, { id: 'b', reason: 'x' })).rejects.toThrow(/primary key .* was changed/);
    await expect(db.persistence.destroy(first)).rejects.toThrow(DefinitionError);
    expect(await db.column(Account, 'password')).toEqual(['other', 'secret']);
  });

  it('throws where the row is gone, and does not bring it back', async () => {
    const record = await saved(note());
    await db.dataSource.manager.delete(Note, record.id);
    await expect(db.persistence.save(record)).rejects.toThrow(RecordNotFound);
    expect(await db.count(Note)).toBe(0);
  });

  it('saves an entity that declares nothing, and despite warnings', async () => {
    expect((await saved(new Bare())).id).toBe(1);
    const result = await db.persistence.save(account({ bio: 'Too long' }));
    expect([result.saved, result.warnings.size]).toEqual([true, 1]);
  });

  it('says why it failed', async () => {
    const invalid = await db.persistence.save(note('', {}, { slug: 'top-secret' }));
    expect(invalid.halted).toBe(false);
    expect(invalid.orThrow).toThrow(new ValidationError(invalid.errors));
    expect(inspect(invalid, { depth: 9 }) + JSON.stringify(invalid)).not.toContain('top-secret');

    const reasoned = await db.persistence.save(note('A', { 'before:create': () => abort('It is closed') }));
    expect([reasoned.halted, reasoned.errors.messages()]).toEqual([true, { base: ['It is closed'] }]);

    const unwritten = await db.persistence.save(account({ skipsWrite: true }));
    expect([unwritten.saved, unwritten.halted]).toEqual([false, true]);
    expect(unwritten.orThrow).toThrow(new HaltedError('Failed to save Account: a callback halted it'));
  });

  it.each([
    ['abort()', () => abort()],
    ['an exception', () => fail()],
  ])('leaves a record as it was after %s, to be saved again', async (_, hook) => {
    const record = note('A', { 'after:save': hook });
    const before = { ...record };
    await db.persistence.save(record).catch(() => {});
    expect({ ...record }).toStrictEqual(before);
    expect([isPersisted(record), await db.count(Note), finals()]).toEqual([false, 0, ['after:rollback']]);

    await saved(note('B'));
    record.hooks = {};
    await saved(record);
    expect(await db.column(Note, 'title')).toEqual(['A', 'B']);
  });

  it('lets an after-create callback save the record again', async () => {
    const addSlug = (self) => db.persistence.update(self, { slug: `note-${self.id}` });
    await saved(note('A', { 'after:create': addSlug }));
    expect([await db.column(Note, 'slug'), finals()]).toEqual([['note-1'], ['after:commit']]);
  });

  it('skips callbacks by name, after-commit ones too', async () => {
    const record = account();
    await db.persistence.save(record, { skipCallbacks: ['listen', 'created'] });
    expect([record.heard, trace, await db.count(Account)]).toEqual([[], [], 1]);
  });

  it('shows observers all of it', async () => {
    const seen = [];
    const hooks = [
      'beforeValidation',
      'afterCreate',
      'afterTouch',
      'afterFind',
      'afterDestroy',
      'afterCommit',
      'afterRollback',
    ];
    const stop = observe(Bare, Object.fromEntries(hooks.map((hook) => [hook, () => seen.push(hook)])));
    const record = await saved(new Bare());
    await db.persistence.touch(record);
    await db.persistence.find(Bare, record.id);
    await expect(db.persistence.transaction(() => db.persistence.destroy(record).then(() => fail()))).rejects.toThrow();
    stop();
    expect(seen.join(' ')).toBe(
      'beforeValidation afterCreate afterCommit afterTouch afterCommit afterFind afterDestroy afterRollback',
    );
  });
});

describe('update', () => {
  it('leaves alone what is undefined', async () => {
    const record = await saved(note('A'));
    await db.persistence.update(record, { title: undefined, slug: 'a' });
    expect(await db.persistence.find(Note, record.id)).toMatchObject({ title: 'A', slug: 'a' });
  });

  it('assigns nothing if the call is refused', async () => {
    const record = note('A');
    await expect(db.persistence.update(record, JSON.parse('{"title":"B","__proto__":{}}'))).rejects.toThrow(
      DefinitionError,
    );
    await expect(db.persistence.update(record, { title: 'B' }, { valdate: false } as never)).rejects.toThrow('valdate');
    expect(record.title).toBe('A');
  });
});

describe('destroy', () => {
  it('keeps the id for the callbacks, happens once, and is final', async () => {
    const record = await saved(account());
    expect((await db.persistence.destroy(record)).orThrow()).toBe(record);
    expect((await db.persistence.destroy(record)).destroyed).toBe(true);
    expect(trace).toEqual(['created', 'destroyed a']);
    await expect(db.persistence.save(record)).rejects.toThrow('save of Account: the record was destroyed');
  });

  it('deletes no row for a new record with its id, and announces no row that was gone', async () => {
    const record = await saved(account());
    await db.persistence.destroy(account());
    expect(await db.count(Account)).toBe(1);
    await db.dataSource.manager.delete(Account, 'a');
    expect((await db.persistence.destroy(record)).destroyed).toBe(true);
    expect(trace).toEqual(['created']);
  });

  it('is undone by an abort afterwards', async () => {
    const record = await saved(note('A', { 'after:destroy': () => abort('It is in use') }));
    expect((await db.persistence.destroy(record)).errors.fullMessages()).toEqual(['It is in use']);
    expect((await db.persistence.update(record, { title: 'B' })).saved).toBe(true);
    expect(await db.column(Note, 'title')).toEqual(['B']);
  });
});

describe('touch', () => {
  it('writes the times alone, without validation, and counts as an update', async () => {
    const record = await saved(account());
    record.password = null;
    expect((await db.persistence.touch(record, { attributes: 'seenAt' })).touched).toBe(true);
    expect(record).toMatchObject({ seenAt: expect.any(Date), version: 2 });
    expect(await db.persistence.find(Account, 'a')).toMatchObject({ password: 'secret', seenAt: record.seenAt });
    expect(trace).toEqual(['created', 'updated']);
  });

  it('refuses a new record and an unknown attribute', async () => {
    await expect(db.persistence.touch(note())).rejects.toThrow('only a stored record can be touched');
    await expect(db.persistence.touch(await saved(note()), { attributes: 'seenAt' })).rejects.toThrow(
      'no column of Note',
    );
  });
});

describe('find', () => {
  it.each([
    [99],
    ['abc'],
    [2 ** 40],
    ['1 OR 1=1'],
    [null],
    [undefined],
    [NaN],
    [[1]],
    [{ id: { gt: 0 } }],
    [{ id: undefined }],
  ])('finds nothing for %p, and the transaction goes on', async (key) => {
    await db.persistence.transaction(async () => {
      await saved(note());
      expect(await db.persistence.find(Note, key as never)).toBeUndefined();
    });
    expect(await db.count(Note)).toBe(1);
  });

  it('takes an object for the primary key alone', async () => {
    await saved(note());
    expect(await db.persistence.find(Note, { id: 1 })).toBeInstanceOf(Note);
    await expect(db.persistence.find(Note, { title: 'Hello' })).rejects.toThrow('the primary key of Note is { id }');
    await expect(db.persistence.find(Note, {})).rejects.toThrow(DefinitionError);
  });

  it('throws where an after-find callback aborts', async () => {
    await saved(account());
    await expect(db.persistence.find(Account, 'a', { state: 'stranger' })).rejects.toThrow(
      'Failed to load Account: not yours',
    );
  });
});

it.each<[string, (persistence) => unknown]>([
  ['This one lacks: transaction, identify', () => new Persistence({ exists() {} } as never)],
  ['give a store', () => new Persistence(undefined)],
  ['give the engine as an option', () => new Persistence(db.store, new ValidatorEngine() as never)],
  ['unknown option "maxDeep"', () => new Persistence(db.store, { limits: { maxDeep: 1 } } as never)],
  ['unknown option "local"', () => new Persistence(db.store, { local: 'de' } as never)],
  ['A plain object has no rules', (persistence) => persistence.save({ title: 'A' })],
  ['it needs one instance', (persistence) => persistence.save([note()])],
  ['it needs one instance', (persistence) => persistence.destroy(null)],
  ['Stray is no entity', (persistence) => persistence.save(new (class Stray {})())],
  ['has no callback "lisen"', (persistence) => persistence.save(account(), { skipCallbacks: 'lisen' })],
  ['unknown option "validate"', (persistence) => persistence.destroy(note(), { validate: false })],
  ['give a class', (persistence) => persistence.find('Note', 1)],
  ['give a function', (persistence) => persistence.transaction()],
  ['unknown option "requiresNew"', (persistence) => persistence.transaction(() => {}, { requiresNew: true })],
])('refuses misuse: %s', async (message, call) => {
  const error = await (async () => call(db.persistence))().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toContain(message);
});
