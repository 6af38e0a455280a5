import { abort, AfterSave, Attribute, BeforeDestroy, BeforeSave, I18n, Presence, ValidatorEngine } from 'proviso';
import { Model } from 'proviso/model';
import { Persistence, Rollback } from 'proviso/persistence';
import { Column, Entity, PrimaryGeneratedColumn, UpdateDateColumn } from 'typeorm';
import { found } from '../helpers';
import { useDatabase } from '../typeorm/database';

@Entity()
class Person extends Model {
  static engine = new ValidatorEngine({ i18n: new I18n({ en: { errors: { messages: { blank: 'is missing' } } } }) });

  @Attribute('integer') @PrimaryGeneratedColumn() id: number;
  @Attribute('string') @Presence() @Column('varchar', { unique: true }) name: string;
  @Attribute('integer') @Column('integer', { default: 0 }) age: number;
  @Attribute('datetime') @UpdateDateColumn() updatedAt: Date;
  seen = {};

  @BeforeSave() before() {
    this.seen = { before: this.changes().name };
    if (this.name === 'root') this.refuse('is reserved');
  }
  @AfterSave() after() {
    Object.assign(this.seen, { after: this.previousChanges().name, pending: this.changed() });
  }
  @BeforeDestroy() protect() {
    this.refuse('is in use');
  }
  refuse(message) {
    this.errors.add('name', message);
    abort();
  }
}

const db = useDatabase([Person]);
const create = async (name) => (await db.persistence.save(Person.build({ name }))).orThrow();

it('resets change tracking between the before and the after callbacks', async () => {
  const person = await create('bob');
  expect([person.changed(), person.isPersisted(), person.toParam()]).toEqual([[], true, '1']);
  await db.persistence.update(person, { name: 'robert' });
  expect(person.seen).toEqual({ before: ['bob', 'robert'], after: ['bob', 'robert'], pending: [] });
});

it('brings the changes back after a rollback', async () => {
  const [stored, fresh] = [await create('bob'), Person.build({ name: 'cy' })];
  await db.persistence.transaction(async () => {
    await db.persistence.update(stored, { name: 'robert' });
    await db.persistence.save(fresh);
    throw new Rollback();
  });
  expect(stored.changes()).toEqual({ name: ['bob', 'robert'] });
  expect([fresh.changes(), fresh.toParam()]).toEqual([{ name: [undefined, 'cy'] }, null]);
});

it('loads a record without changes, present or previous', async () => {
  await create('bob');
  for (const person of [await db.persistence.find(Person, 1), await db.dataSource.manager.findOneBy(Person, { id: 1 })])
    expect([person.changes(), person.previousChanges(), person.was('name')]).toEqual([{}, {}, 'bob']);
});

it('does not count a touch as a change, nor forget a change over it', async () => {
  const person = await create('bob');
  await db.persistence.touch(person);
  expect(person.changed()).toEqual([]);
  await db.persistence.touch(person.assign({ name: 'robert' }));
  expect(person.changes().name).toEqual(['bob', 'robert']);
});

it("shares the record's errors with the result, whoever adds them", async () => {
  const bob = await create('bob');
  const person = Person.build();
  for (const [name, message] of [
    ['', 'is missing'],
    ['root', 'is reserved'],
    ['bob', 'has already been taken'],
  ]) {
    const { errors } = await db.persistence.update(person, { name });
    expect([errors.messages(), person.errors.messages()]).toEqual(Array(2).fill({ name: [message] }));
  }
  await db.persistence.update(person, { name: 'cy' }, { validate: false });
  expect(person.errors.isEmpty).toBe(true);
  expect((await db.persistence.destroy(bob)).errors.fullMessages()).toEqual(['Name is in use']);
});

it("prefers the engine that Persistence was given to the class's", async () => {
  const { errors } = await new Persistence(db.store, { engine: new ValidatorEngine() }).save(Person.build());
  expect(errors.on('name')).toEqual(["can't be blank"]);
});

it("puts the defaults that Persistence was given on top of the class's engine", async () => {
  const { errors } = await new Persistence(db.store, { state: 'any' }).save(Person.build());
  expect(errors.on('name')).toEqual(['is missing']);
});

it('does not save over input that could not be cast', async () => {
  expect(found(await db.persistence.save(Person.build({ name: 'bob', age: 'old' })))).toEqual(['age:invalid_type']);
  expect(await db.count(Person)).toBe(0);
});
