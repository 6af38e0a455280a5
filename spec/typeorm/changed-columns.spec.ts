import { Attribute, Confirmation, parse } from 'proviso';
import { Rollback } from 'proviso/persistence';
import { AfterInsert, BeforeUpdate, Column, DeleteDateColumn, Entity, JoinTable, ManyToMany, ManyToOne } from 'typeorm';
import { OneToMany, PrimaryGeneratedColumn, UpdateDateColumn, VersionColumn } from 'typeorm';
import { build } from '../helpers';
import { useDatabase } from './database';

@Entity()
class Team {
  @PrimaryGeneratedColumn() id: number;
  @OneToMany(() => Member, (member) => member.club, { cascade: ['update'] }) fans;
  @ManyToMany(() => Member) @JoinTable() guests;
}

class Place {
  @Column('text', { nullable: true }) city: string;
}

class Money {
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  add = (cents: number) => (this.#cents += cents);
}

const asMoney = { to: (money) => money?.add(0), from: (cents) => cents && new Money(cents) };

@Entity()
class Member {
  @PrimaryGeneratedColumn() id: number;
  @Column('text', { default: 'none' }) name: string;
  @Column('integer', { nullable: true }) age: number;
  @Column('text', { nullable: true }) code: string;
  @Column('simple-json', { nullable: true }) notes;
  @Column('integer', { nullable: true, transformer: asMoney }) balance: Money;
  @Column({ type: Date, nullable: true }) seenAt: Date;
  @Column(() => Place) place: Place;
  @ManyToOne(() => Team, { eager: true, cascade: ['insert'] }) team: Team;
  @Column('integer', { nullable: true }) clubId: number;
  @ManyToOne(() => Team) club: Team;
  @ManyToOne(() => Team, { lazy: true }) formerTeam;
  @UpdateDateColumn() updatedAt: Date;
  @DeleteDateColumn() deletedAt: Date;
  @VersionColumn() version: number;
  @Attribute('string') password: string;

  @AfterInsert() number() {
    if (this.name === 'numbered') this.code = `M${this.id}`;
  }
  @BeforeUpdate() stamp() {
    if (this.name === 'stamped') this.notes.stamped = true;
  }
}

const db = useDatabase([Team, Member]);
const create = async (attributes?) => (await db.persistence.save(build(Member, attributes))).orThrow();
const createTeam = async () => (await db.persistence.save(new Team())).orThrow();
const update = async (record, changes) => (await db.persistence.update(record, changes)).orThrow();
const reload = ({ id }) => db.dataSource.manager.findOne(Member, { where: { id }, withDeleted: true });

describe('a save', () => {
  it.each(['created', 'loaded'])('of a %s record keeps what someone else changed meanwhile', async (kind) => {
    const [red, blue] = [await createTeam(), await createTeam()];
    const created = await create({ notes: { a: 1 }, team: red, clubId: red.id, place: { city: 'Graz' } });
    const stale = kind === 'created' ? created : await reload(created);
    const theirs = { name: 'Bo', code: 'X', notes: { a: 2 }, team: blue, clubId: blue.id, place: { city: 'Linz' } };
    await update(await reload(created), theirs);
    await update(stale, { age: 5 });
    await update(stale, { age: 6 });
    expect(await reload(created)).toMatchObject({ ...theirs, age: 6, version: 4 });
  });

  it('keeps a relation that was null, and that someone else has set', async () => {
    const stale = await reload(await create());
    const team = await createTeam();
    await update(await reload(stale), { team });
    await update(stale, { age: 5 });
    await update(stale, { age: 6 });
    expect([stale.team, (await reload(stale)).team.id]).toEqual([null, team.id]);
  });

  it.each(['fans', 'guests'])(
    'keeps the %s that someone else added, until the list itself is changed',
    async (name) => {
      const [ann, bob] = [await create(), await create()];
      const { id } = await createTeam();
      const load = () => db.dataSource.manager.findOne(Team, { where: { id }, relations: { [name]: true } });
      const ids = async () => (await load())[name].map((member) => member.id).sort();
      await update(await load(), { [name]: [ann] });
      const stale = await load();
      await update(await load(), { [name]: [ann, bob] });
      stale[name][0].age = 7;
      await update(stale, {});
      expect(await ids()).toEqual([ann.id, bob.id]);
      expect((await reload(ann)).age).toBe(name === 'fans' ? 7 : null);
      await update(stale, { [name]: [] });
      expect(await ids()).toEqual([]);
    },
  );

  it('does not bring back a row that was soft-deleted meanwhile', async () => {
    const member = await create();
    await db.dataSource.manager.softDelete(Member, member.id);
    await update(member, { age: 5 });
    expect((await reload(member)).deletedAt).not.toBeNull();
  });

  it('writes changes in place, also behind private state', async () => {
    const member = await reload(await create({ notes: { list: [] }, seenAt: new Date(0), balance: new Money(1) }));
    member.notes.list.push(1);
    member.seenAt.setTime(1000);
    member.balance.add(2);
    await update(member, {});
    const { notes, seenAt, balance } = await reload(member);
    expect([notes, seenAt.getTime(), balance.add(0)]).toEqual([{ list: [1] }, 1000, 3]);
  });

  it('writes a relation that was cleared, moved or is new', async () => {
    const [red, blue] = [await createTeam(), await createTeam()];
    const member = await reload(await create({ team: red, clubId: red.id }));
    await update(member, { team: blue, club: null });
    expect(await reload(member)).toMatchObject({ team: blue, clubId: null });
    await update(member, { team: new Team(), club: blue });
    expect(await reload(member)).toMatchObject({ team: { id: blue.id + 1 }, clubId: blue.id });
  });

  it("writes what TypeORM's listeners change", async () => {
    const member = await create({ name: 'numbered', notes: {} });
    await update(member, { name: 'stamped' });
    expect(await reload(member)).toMatchObject({ code: `M${member.id}`, notes: { stamped: true } });
  });

  it('writes a change again after a rollback', async () => {
    const member = await create({ age: 1 });
    await db.persistence.transaction(async () => {
      await update(member, { age: 2 });
      throw new Rollback();
    });
    await update(member, {});
    expect((await reload(member)).age).toBe(2);
  });

  it.each([
    ['a save', 'age', (member) => update(member, { age: 2 })],
    ['a touch', 'seenAt', (member) => db.persistence.touch(member, { attributes: 'seenAt' })],
    ["TypeORM's save", 'age', (member) => db.dataSource.manager.save(Object.assign(member, { age: 2 }))],
    ["TypeORM's softRemove", 'deletedAt', (member) => db.dataSource.manager.softRemove(member)],
  ])('writes the old value back after %s', async (_, name, write) => {
    const member = await reload(await create());
    await write(member);
    expect((await reload(member))[name]).not.toBeNull();
    await update(member, { [name]: null });
    expect((await reload(member))[name]).toBeNull();
  });

  it('leaves a lazy relation unloaded', async () => {
    const member = await create();
    db.queries.length = 0;
    await reload(member);
    expect(db.queries.filter(({ sql }) => /"formerTeam"/.test(sql))).toEqual([]);
  });
});

describe('update', () => {
  it('refuses a change that nothing would store, and assigns none', async () => {
    const member = await create();
    await expect(update(member, { age: 5, nmae: 'x' })).rejects.toThrow('update: Member has no member "nmae"');
    expect(member.age).toBeNull();
  });

  it("takes declared attributes without a column, and a DTO's confirmations", async () => {
    class NewPassword {
      @Attribute('string') @Confirmation() password: string;
    }
    const changes = parse(NewPassword, { password: 'a', passwordConfirmation: 'a' }).orThrow();
    expect((await update(await create(), changes)).password).toBe('a');
  });
});
