import { Uniqueness } from 'proviso';
import { Rollback } from 'proviso/persistence';
import { Column, Entity, JoinColumn, ManyToOne, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import { build, found } from '../helpers';
import { openBlog } from './blog';
import { useDatabases } from './database';

const open = useDatabases();

describe('a foreign key that is changed while its relation is loaded', () => {
  const eager = () => openBlog(open, { post: { eager: true } });

  it('is written, and the relation follows', async () => {
    const db = await eager();
    const comment = await db.update(await db.persistence.find(db.Comment, 1), { postId: 2 });
    expect([comment.postId, comment.post.title, await db.postIds()]).toEqual([2, 'Second', [2]]);
  });

  it('is written where the relation was null, and stays in the next save', async () => {
    const db = await eager();
    await db.manager.update(db.Comment, 1, { postId: null });
    const comment = await db.update(await db.persistence.find(db.Comment, 1), { postId: 1 });
    await db.update(comment, { body: 'edited' });
    expect(await db.postIds()).toEqual([1]);
  });

  it('can be cleared', async () => {
    const db = await eager();
    const comment = await db.update(await db.persistence.find(db.Comment, 1), { postId: null });
    expect([comment.post, await db.postIds()]).toEqual([null, [null]]);
  });

  it('is still a change after a rollback', async () => {
    const db = await eager();
    const comment = await db.persistence.find(db.Comment, 1);
    await db.persistence.transaction(() =>
      db.update(comment, { postId: 2 }).then(() => Promise.reject(new Rollback())),
    );
    await db.update(comment);
    expect(await db.postIds()).toEqual([2]);
  });

  it('gives way to a related record that was set too, but not to null', async () => {
    const db = await eager();
    await db.create(db.Comment, { body: 'a', postId: 1, post: await db.persistence.find(db.Post, 2) });
    await db.create(db.Comment, { body: 'b', postId: 1, post: null });
    expect(await db.postIds()).toEqual([1, 2, 1]);
  });

  it('is written if a listener changed it', async () => {
    const db = await eager();
    db.dataSource.subscribers.push({ beforeUpdate: ({ entity }) => void (entity.postId = 2) });
    const comment = await db.update(await db.persistence.find(db.Comment, 1), { body: 'edited' });
    expect([comment.post, await db.postIds()]).toEqual([undefined, [2]]);
  });
});

it('leaves a lazy relation alone that was only read, where its key has no property', async () => {
  @Entity()
  class Node {
    @PrimaryGeneratedColumn() id: number;
    @Column('text', { nullable: true }) name: string;
    @ManyToOne(() => Node, { lazy: true }) declare next;
  }
  const db = await open([Node]);
  await db.manager.insert(Node, [{ name: 'a' }, { name: 'b' }]);
  await db.manager.update(Node, 1, { next: { id: 1 } });
  const node = await db.persistence.find(Node, 1);
  await node.next;
  await db.manager.update(Node, 1, { next: { id: 2 } });
  await db.update(node, { name: 'changed' });
  expect((await (await db.persistence.find(Node, 1)).next).id).toBe(2);
});

describe.each(['teamId', 'team'])('under @Uniqueness scoped by %s, of a lazy relation', (scope) => {
  async function openTeams() {
    @Entity()
    class Team {
      @PrimaryGeneratedColumn() id: number;
      @Column('text') name: string;
    }
    @Entity()
    class Member {
      @PrimaryGeneratedColumn() id: number;
      @Uniqueness({ scope }) @Column('text') name: string;
      @Column('integer', { nullable: true }) teamId: number;
      @ManyToOne(() => Team, { lazy: true }) declare team;
    }
    const db = await open([Team, Member]);
    await db.manager.insert(Team, [{ name: 'a' }, { name: 'b' }]);
    return { ...db, Member };
  }

  it('creates and moves keep their key, and the relation is not loaded', async () => {
    const db = await openTeams();
    const statements = await db.statementsOf(async () => {
      for (let id = 1; id <= 20; id++) await db.create(db.Member, { name: `M${id}`, teamId: 1 });
      expect(await db.count(db.Member, { teamId: 1 })).toBe(20);
      for (let id = 1; id <= 20; id++) await db.update(await db.persistence.find(db.Member, id), { teamId: 2 });
    });
    expect(await db.count(db.Member, { teamId: 2 })).toBe(20);
    expect(statements.join()).not.toMatch(/JOIN/);
  });

  it('a move is checked and written though the old team was read', async () => {
    const db = await openTeams();
    await db.create(db.Member, { name: 'Ann', teamId: 2 });
    const member = await db.create(db.Member, { name: 'Ann', teamId: 1 });
    await member.team;
    expect(found(await db.persistence.update(member, { teamId: 2 }))).toEqual(['name:taken']);
    await db.update(member, { name: 'Anna' });
    expect([(await member.team).name, await db.column(db.Member, 'teamId')]).toEqual(['b', [2, 2]]);
  });
});

describe('a relation with a key of two columns, in an embedded class', () => {
  async function openSeats() {
    @Entity()
    class Seat {
      @PrimaryColumn('varchar') hall: string;
      @PrimaryColumn('integer') number: number;
    }
    @Entity()
    class Ticket {
      @PrimaryGeneratedColumn() id: number;
      @Column('text', { nullable: true }) name: string;
      @Column(() => Booking) booking;
    }
    class Booking {
      @ManyToOne(() => Seat)
      @JoinColumn([
        { name: 'hall', referencedColumnName: 'hall' },
        { name: 'number', referencedColumnName: 'number' },
      ])
      seat;
    }
    const db = await open([Seat, Ticket]);
    const seats = [await db.create(Seat, { hall: 'A', number: 1 }), await db.create(Seat, { hall: 'B', number: 2 })];
    const ticket = await db.create(Ticket, { booking: build(Booking, { seat: seats[0] }) });
    const load = () => db.manager.findOne(Ticket, { where: { id: 1 }, relations: { booking: { seat: true } } });
    return { ...db, Ticket, seats, ticket, load };
  }

  it('is written when it is changed, and only then', async () => {
    const db = await openSeats();
    await db.update(await db.load(), { booking: { seat: db.seats[1] } });
    await db.update(db.ticket, { name: 'Ann' });
    expect((await db.load()).booking.seat).toEqual(db.seats[1]);
  });

  it('is no change when it is set to what the row has, without having been loaded', async () => {
    const db = await openSeats();
    const ticket = await db.persistence.find(db.Ticket, 1);
    expect((await db.statementsOf(() => db.update(ticket, { booking: { seat: db.seats[0] } }))).join()).not.toContain(
      'SET',
    );
  });
});
