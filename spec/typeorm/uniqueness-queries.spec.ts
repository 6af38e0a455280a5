import { decorate, DefinitionError, Uniqueness, validateAsync } from 'proviso';
import { And, Between, ChildEntity, Column, Entity, In, IsNull, Like, ManyToOne, MoreThan, Not, Raw } from 'typeorm';
import { PrimaryColumn, PrimaryGeneratedColumn, TableInheritance, Unique } from 'typeorm';
import { build, found } from '../helpers';
import { describeOn, useDatabase, useDatabases } from './database';

@Entity()
class Team {
  @PrimaryGeneratedColumn() id: number;
}

@Entity()
@Unique(['team', 'login'])
class User {
  @PrimaryGeneratedColumn() id: number;
  @Column('varchar', { nullable: true, unique: true }) email: string;
  @Column('varchar', { nullable: true }) login: string;
  @Column('varchar', { nullable: true }) name: string;
  @Column('integer', { default: 5 }) rank: number;
  @Column('varchar', {
    nullable: true,
    transformer: { to: (text) => text && `#${text}`, from: (text) => text?.slice(1) },
  })
  status: string;
  @ManyToOne(() => Team) team;
}

const userWith = (name, options = {}) => decorate(class extends User {}, { [name]: [Uniqueness(options)] });

describe('the query', () => {
  const db = useDatabase([Team, User]);
  const problems = async (record) => found(await validateAsync(record, { store: db.store }));

  async function queriesFor(name, options, changes, stored = {}) {
    const team = await db.create(Team);
    const { id } = await db.create(User, { email: 'a', login: 'a', name: 'a', team, ...stored });
    const user = Object.setPrototypeOf(await db.persistence.find(User, id), userWith(name, options).prototype);
    return (await db.statementsOf(() => problems(Object.assign(user, changes)))).length;
  }

  it.each([
    ['email', {}],
    ['email', { scope: 'rank', conditions: { status: null } }],
    ['login', { scope: 'team' }],
  ])('is not sent for an indexed %s under %j that has not changed', async (name, options) => {
    expect(await queriesFor(name, options, { name: 'b' })).toBe(0);
  });

  it.each([
    ['the value has changed', 'email', {}, { email: 'b' }, {}],
    ['the scope has changed', 'login', { scope: 'team' }, { team: { id: 2 } }, {}],
    ['there is no index', 'name', {}, {}, {}],
    ['the index has more columns', 'login', {}, {}, {}],
    ['the value is null', 'email', {}, {}, { email: null }],
    ['case is ignored', 'email', { caseSensitive: false }, {}, {}],
  ])('is sent where %s', async (_, name, options, changes, stored) => {
    expect(await queriesFor(name, options, changes, stored)).toBe(1);
  });

  it('tells "a" from "A" and from "a " by default', async () => {
    await db.create(User, { name: 'a' });
    for (const name of ['A', 'a ', 'ä']) expect(await problems(build(userWith('name'), { name }))).toEqual([]);
  });

  it('does not take text for the number that a database would make of it', async () => {
    await db.create(User, { name: 'secret' });
    expect(await problems(build(userWith('name'), { name: 0 }))).toEqual([]);
  });

  it.each([
    [{ status: Not('draft') }, { status: Not('live') }],
    [{ status: In(['live', 'old']) }, { status: In([]) }],
    [{ status: Not(IsNull()) }, { status: IsNull() }],
    [{ status: Like('%ve') }, { status: Not(In(['live'])) }],
    [{ rank: Between(1, 5) }, { rank: And(MoreThan(1), Not(5)) }],
    [{ rank: Raw((rank) => `${rank} = :a OR 1 = 0`, { a: 5 }) }, { rank: Raw((rank) => `${rank} > :a`, { a: 5 }) }],
  ])("takes TypeORM's operators in conditions, again and again (%#)", async (met, unmet) => {
    await db.create(User, { name: 'a', status: 'live' });
    for (const conditions of [met, () => met, met])
      expect(await problems(build(userWith('name', { conditions }), { name: 'a' }))).toEqual(['name:taken']);
    expect(await problems(build(userWith('name', { conditions: unmet }), { name: 'a' }))).toEqual([]);
  });

  it.each([
    [{ conditions: { status: Not(undefined) } }],
    [{ conditions: { status: In(['a', null]) } }],
    [{ conditions: { status: new Team() } }],
  ])('throws for a condition that would match nothing (%#)', async (options) => {
    await expect(problems(build(userWith('name', options), { name: 'a' }))).rejects.toThrow(DefinitionError);
  });
});

it('throws for an operator where nobody takes one', async () => {
  const Class = userWith('name', { conditions: { status: Not('a') }, exists: async () => false });
  await expect(validateAsync(new Class())).rejects.toThrow('no operator that the store takes');
});

const open = useDatabases();

it('is never answered by the query cache', async () => {
  const db = await open([Team, User], { cache: { alwaysEnabled: true, duration: 60_000 } });
  for (const [name, options] of [
    ['a', {}],
    ['b', { conditions: { rank: MoreThan(1) } }],
  ] as const) {
    const save = async () => found(await db.persistence.save(build(userWith('name', options), { name })));
    expect([await save(), await save()]).toEqual([[], ['name:taken']]);
  }
});

it('searches all classes of one table that have the rule, at any depth', async () => {
  @Entity()
  @TableInheritance({ column: { type: 'varchar', name: 'kind' } })
  class Account {
    @PrimaryGeneratedColumn() id: number;
    @Column('varchar') name: string;
  }
  @ChildEntity()
  class Staff extends Account {}
  decorate(Staff, { name: [Uniqueness()] });
  @ChildEntity()
  class Admin extends Staff {}
  @ChildEntity()
  class Editor extends Staff {}
  @ChildEntity()
  class Guest extends Account {}
  const db = await open([Account, Staff, Admin, Editor, Guest]);
  for (const Class of [Staff, Editor, Admin, Guest]) await db.create(Class, { name: Class.name });
  const saved = [];
  for (const name of ['Staff', 'Editor', 'Admin', 'Guest'])
    saved.push((await db.persistence.save(build(Admin, { name }))).saved);
  expect(saved).toEqual([false, false, false, true]);
});

describeOn(
  ['PostgreSQL'],
  () => {
    @Entity('seat')
    class Seat {
      @PrimaryColumn('integer') id: number;
      @PrimaryColumn('integer') hall: number;
      @Uniqueness({ scope: 'hall' }) @Column('text') guest: string;
    }

    async function openPartitioned() {
      const db = await open([Seat], { synchronize: false });
      await db.dataSource.query(`
      CREATE TABLE seat (id int, hall int, guest text, PRIMARY KEY (id, hall), UNIQUE (hall, guest)) PARTITION BY HASH (hall);
      CREATE TABLE seat_0 PARTITION OF seat FOR VALUES WITH (MODULUS 1, REMAINDER 0)`);
      await db.create(Seat, { id: 1, hall: 1, guest: 'a' });
      return db;
    }

    it('gives taken for the index of a partition', async () => {
      const { persistence } = await openPartitioned();
      expect(found(await persistence.save(build(Seat, { id: 2, hall: 1, guest: 'a' }), { validate: false }))).toEqual([
        'guest:taken',
      ]);
    });

    it("leaves it an exception where a trigger breaks another table's", async () => {
      const db = await openPartitioned();
      await db.dataSource.query(`
      CREATE TABLE log (guest text UNIQUE);
      CREATE FUNCTION note() RETURNS trigger AS 'BEGIN INSERT INTO log VALUES (''x''), (''x''); RETURN NEW; END' LANGUAGE plpgsql;
      CREATE TRIGGER note AFTER INSERT ON seat FOR EACH ROW EXECUTE FUNCTION note()`);
      await expect(db.create(Seat, { id: 2, hall: 1, guest: 'b' })).rejects.toThrow('log_guest_key');
    });
  },
  'with a partitioned table',
);
