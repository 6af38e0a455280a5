import { Attribute, decorate, parseAsync, ref, StrictValidationFailed, Uniqueness, validateAsync } from 'proviso';
import {
  ChildEntity,
  Column,
  DeleteDateColumn,
  Entity,
  Index,
  ManyToOne,
  Not,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  TableInheritance,
  Unique,
} from 'typeorm';
import { build, found } from '../helpers';
import { KIND, useDatabase } from './database';

@Entity()
class Team {
  @PrimaryGeneratedColumn() id: number;
}

@Entity()
class Member {
  @PrimaryGeneratedColumn() id: number;
  @Column('text', { name: 'e_mail', nullable: true }) email: string;
  @Column('text', { default: 'guest' }) role: string;
  @Column('integer', { nullable: true }) seat: number;
  @Column('uuid', { nullable: true }) token: string;
  @Column('boolean', { nullable: true }) active: boolean;
  @Column({ type: Date, nullable: true }) joinedAt: Date;
  @Column('text', { nullable: true, transformer: { to: (text) => text && `#${text}`, from: (text) => text?.slice(1) } })
  tag: string;
  @Column('integer', { nullable: true }) teamId: number;
  @ManyToOne(() => Team) team;
  @ManyToOne(() => Team) formerTeam;
  @DeleteDateColumn() deletedAt: Date;
}

@Entity()
@TableInheritance({ column: { type: 'varchar', name: 'kind' } })
class Vehicle {
  @PrimaryGeneratedColumn() id: number;
  @Uniqueness() @Column('text') plate: string;
  @Column('text', { nullable: true }) nickname: string;
}

@ChildEntity()
class Car extends Vehicle {}
decorate(Car, { nickname: [Uniqueness({ allowNil: true })] });

@ChildEntity()
class Bus extends Vehicle {}

@Entity()
@Unique(['slug', 'team'])
@Unique(['row', 'number'])
@Index('page_title', { synchronize: false })
class Page {
  @PrimaryGeneratedColumn() id: number;
  @Uniqueness({ scope: 'team', allowNil: true, code: 'in_use', message: '%{value} is in use' })
  @Column('text', { name: 'Url Slug', nullable: true })
  slug: string;
  @Uniqueness({ allowNil: true, strict: true }) @Column('varchar', { nullable: true, unique: true }) key: string;
  @Column('text', { nullable: true }) title: string;
  @Column('integer', { nullable: true }) row: number;
  @Column('integer', { nullable: true }) number: number;
  @ManyToOne(() => Team) team;
}

@Entity()
class Seat {
  @PrimaryColumn('varchar') hall: string;
  @PrimaryColumn('integer') number: number;
  @Uniqueness() @Column('text') guest: string;
}

const db = useDatabase([Team, Member, Vehicle, Car, Bus, Page, Seat]);
const create = async (Class, attributes = {}) => (await db.persistence.save(build(Class, attributes))).orThrow();
const problems = async (record) => found(await validateAsync(record, { store: db.store }));
const memberWith = (options, name = 'email') => decorate(class extends Member {}, { [name]: [Uniqueness(options)] });
const isTaken = async (options, attributes, name = 'email') =>
  (await problems(build(memberWith(options, name), attributes))).join() === `${name}:taken`;

describe('the check', () => {
  it("leaves out the record's own row, also under a key of two columns", async () => {
    const seat = await create(Seat, { hall: 'A', number: 1, guest: 'Ann' });
    const neighbour = await create(Seat, { hall: 'A', number: 2, guest: 'Bob' });
    expect(await problems(seat)).toEqual([]);
    expect(await problems(await db.persistence.find(Seat, { hall: 'A', number: 1 }))).toEqual([]);
    expect(await problems(Object.assign(neighbour, { guest: 'Ann' }))).toEqual(['guest:taken']);
  });

  it('binds values as parameters', async () => {
    const email = "x' OR '1'='1 %_ :value0 $1";
    await create(Member, { email });
    db.queries.length = 0;
    expect(await isTaken({ caseSensitive: false }, { email: email.toUpperCase() })).toBe(true);
    expect(db.queries).toEqual([{ sql: expect.not.stringContaining("'1'"), parameters: [email.toUpperCase()] }]);
  });

  it.each([[{}], [{ $ne: null }], [['a']], [Not('b')], [() => '1 OR 1=1']])('sends no query for %p', async (value) => {
    await create(Member, { email: 'a' });
    db.queries.length = 0;
    expect(await problems(build(memberWith({}), { email: value }))).toEqual(['email:invalid']);
    for (const scope of ['role', 'team'])
      expect(await problems(build(memberWith({ scope }), { email: 'a', [scope]: value }))).toEqual(['email:invalid']);
    expect(db.queries).toEqual([]);
  });

  it('does not let undefined match every row', async () => {
    await create(Member, { email: 'a', seat: 1 });
    expect(await isTaken({}, {})).toBe(false);
    expect(await isTaken({ scope: 'seat' }, { email: 'a' })).toBe(false);
    expect(await isTaken({ conditions: () => ({ seat: undefined }) }, { email: 'a' })).toBe(false);
    await create(Member, { email: 'a' });
    expect(await isTaken({ scope: 'seat' }, { email: 'a' })).toBe(true);
  });

  it.each([
    ['seat', 7, 8],
    ['seat', 7, 'seven'],
    ['seat', 7, 2 ** 40],
    ['seat', 7, 7n ** 30n],
    ['token', '7f1c1b9e-3a52-4c55-9d0e-0a6f6f1f8c11', 'no uuid'],
    ['email', 'a', 'b\0'],
    ['active', true, false],
    ['joinedAt', new Date(1e12), new Date(1e12 + 1)],
    ['tag', 'a', '#a'],
  ])('compares %s as it is stored: %p and not %p', async (name, value, other) => {
    await db.persistence.transaction(async () => {
      await create(Member, { [name]: value });
      expect(await problems(build(memberWith({}, name), { [name]: other }))).toEqual([]);
      expect(await isTaken({ caseSensitive: false }, { [name]: value }, name)).toBe(true);
    });
  });

  it.each(['team', 'teamId'])('reads the scope %s from the related record or the key', async (scope) => {
    const [red, blue] = [await create(Team), await create(Team)];
    await create(Member, { email: 'a', team: red });
    const inTeam = (attributes) => isTaken({ scope }, { email: 'a', ...attributes });
    for (const same of [{ team: red }, { team: { id: red.id } }, { teamId: red.id }])
      expect(await inTeam(same)).toBe(true);
    for (const other of [{ team: blue }, { team: null }, { team: new Team() }, { team: blue, teamId: red.id }])
      expect(await inTeam(other)).toBe(false);
  });

  it('takes an unset scope from the stored row, or from the default', async () => {
    const team = await create(Team);
    await create(Member, { email: 'a', formerTeam: team });
    const { id } = await create(Member, { email: 'b', formerTeam: team });
    const loaded = await db.persistence.find(Member, id);
    Object.setPrototypeOf(loaded, memberWith({ scope: 'formerTeam' }).prototype).email = 'a';
    expect(await problems(loaded)).toEqual(['email:taken']);
    expect(await isTaken({ scope: 'role' }, { email: 'a' })).toBe(true);
  });

  it('counts soft-deleted rows unless the conditions say otherwise', async () => {
    await db.dataSource.manager.softRemove(await create(Member, { email: 'a' }));
    expect(await isTaken({}, { email: 'a' })).toBe(true);
    expect(await isTaken({ conditions: { deletedAt: null } }, { email: 'a' })).toBe(false);
  });

  it('searches the rows of the class that declares the rule', async () => {
    await create(Bus, { plate: 'X', nickname: 'Bo' });
    const car = await create(Car, { plate: 'Y', nickname: 'Cy' });
    expect(await problems(car)).toEqual([]);
    expect(await problems(build(Car, { plate: 'X', nickname: 'Bo' }))).toEqual(['plate:taken']);
    expect(await problems(build(Car, { plate: 'Z', nickname: 'Cy' }))).toEqual(['nickname:taken']);
  });

  it.each([{ scope: 'taem' }, { conditions: { taem: 1 } }, { attribute: 'taem' }])('throws for %p', async (options) => {
    await expect(isTaken(options, { email: 'a' })).rejects.toThrow(
      '"taem" is no column of Member. Its columns are: id, email',
    );
  });
});

describe('a DTO', () => {
  class Edit {
    @Attribute('string') id: string;
    @Attribute('string') @Uniqueness({ model: Member, attribute: 'email', scope: 'seat', except: ref('id') }) login;
    @Attribute('integer') seat: number;
  }
  const edit = async (input, options?) => found(await parseAsync(Edit, input, { store: db.store, ...options }));

  beforeEach(async () => {
    await create(Member, { email: 'a', seat: 1 });
    await create(Member, { email: 'b', seat: 1 });
  });

  it('searches the model, without the row that it updates', async () => {
    expect(await edit({ login: 'a', seat: 1 })).toEqual(['login:taken']);
    expect(await edit({ login: 'a', seat: 1, id: '1' })).toEqual([]);
    expect(await edit({ login: 'a', seat: 1, id: '2' })).toEqual(['login:taken']);
    expect(await edit({ login: 'a', seat: 1, id: 'no key' })).toEqual(['login:taken']);
  });

  it('takes a scope that a patch did not send from that row', async () => {
    expect(await edit({ login: 'a', id: '2' }, { partial: true })).toEqual(['login:taken']);
    expect(await edit({ login: 'a', id: '2', seat: null }, { partial: true })).toEqual([]);
  });

  it('needs a model', async () => {
    const Form = decorate(class Form {}, { email: [Uniqueness()] });
    await expect(problems(new Form())).rejects.toThrow('on a DTO give @Uniqueness a "model"');
  });
});

describe('a unique index that beats the check', () => {
  const force = (attributes) => db.persistence.save(build(Page, attributes), { validate: false });

  it('gives the very error of the rule', async () => {
    const attributes = { slug: 'home', team: await create(Team) };
    await create(Page, attributes);
    const checked = await db.persistence.save(build(Page, attributes));
    expect(checked.errors.toJSON()).toMatchObject([{ code: 'in_use', fullMessage: 'Slug home is in use' }]);
    expect((await force(attributes)).errors.toJSON()).toEqual(checked.errors.toJSON());
  });

  it('throws for a strict rule', async () => {
    await create(Page, { key: 'k' });
    await expect(force({ key: 'k' })).rejects.toThrow(StrictValidationFailed);
  });

  it('blames the last attribute of an index that has no rule', async () => {
    await create(Page, { row: 1, number: 2 });
    expect(found(await force({ row: 1, number: 2 }))).toEqual(['number:taken']);
  });

  it('finds the attribute in an expression', async () => {
    // MariaDB indexes no expression, but its collation ignores case.
    const index = KIND === 'mariadb' ? '(title(50))' : '(lower(title)) WHERE "row" IS NULL';
    await db.dataSource.query(`CREATE UNIQUE INDEX page_title ON page ${index}`);
    await create(Page, { title: 'A (slug)=(b)' });
    expect(found(await force({ title: 'a (slug)=(B)' }))).toEqual(['title:taken']);
  });

  it('is not mistaken for other constraints', async () => {
    await expect(force({ team: { id: 99 } })).rejects.toThrow(/foreign key/i);
  });
});
