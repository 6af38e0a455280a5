import { AfterFind, AfterInitialize, Presence } from 'proviso';
import { isPersisted, Persistence, Rollback } from 'proviso/persistence';
import { typeormStore } from 'proviso/typeorm';
import { Column, DataSource, DeleteDateColumn, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { build, tick } from '../helpers';
import { SQLITE, useDatabase } from './database';

let log;

abstract class Logged {
  @PrimaryGeneratedColumn() id: number;

  @AfterFind() async onFind() {
    await tick();
    log.push(`find ${this.constructor.name}`);
  }
  @AfterInitialize() onInitialize() {
    log.push(`initialize ${this.constructor.name}`);
  }
}

@Entity()
class Order extends Logged {
  @Presence() @Column('text') name: string;
  @Column('text', { nullable: true, select: false }) secret: string;
  @OneToMany(() => Line, (line) => line.order, { cascade: true, eager: true }) lines;
  @DeleteDateColumn() deletedAt: Date;
}

@Entity()
class Line extends Logged {
  @Column('varchar', { nullable: true, unique: true }) name: string;
  @ManyToOne(() => Order) order;
}

const order = (attributes?) => build(Order, { name: 'A', ...attributes });

beforeEach(() => void (log = []));

describe('typeormStore', () => {
  const db = useDatabase([Order, Line]);
  const LOADED = ['find Line', 'find Order', 'initialize Line', 'initialize Order'];

  it('knows that what TypeORM itself saved or loaded is stored, until TypeORM removes it', async () => {
    const orders = db.dataSource.getRepository(Order);
    const saved = await orders.save(order());
    await db.persistence.update(saved, { name: 'B' });
    await db.persistence.update(await orders.findOneBy({ name: 'B' }), { name: 'C' });
    expect(await db.column(Order, 'name')).toEqual(['C']);
    expect(isPersisted(await orders.remove(saved))).toBe(false);
    expect(log).toEqual([]);
  });

  it("gives TypeORM's finders the callbacks on request, once for each record", async () => {
    expect(typeormStore(db.dataSource, { finderCallbacks: true })).toBe(db.store);
    const record = (await db.persistence.save(order({ lines: [new Line()] }))).orThrow();
    await db.persistence.update(record, { name: 'B' });
    await db.persistence.touch(record);
    expect(log).toEqual([]);
    for (const load of [
      () => db.dataSource.manager.find(Order),
      () => db.dataSource.manager.find(Order, { relationLoadStrategy: 'query' }),
      () => db.persistence.find(Order, record.id),
    ]) {
      log = [];
      await load();
      expect(log.sort()).toEqual(LOADED);
    }
  });

  it('finds a record with its eager relations, but no soft-deleted one', async () => {
    const record = (await db.persistence.save(order({ lines: [new Line()] }))).orThrow();
    expect((await db.persistence.find(Order, record.id)).lines.map(isPersisted)).toEqual([true]);
    expect(log.sort()).toEqual(LOADED);
    await db.dataSource.manager.softDelete(Order, record.id);
    expect(await db.persistence.find(Order, record.id)).toBeUndefined();
  });

  it('makes the records of a cascade new again after a rollback', async () => {
    const record = order({ lines: [build(Line, { name: 'mine' })] });
    await db.persistence.transaction(async () => {
      await db.persistence.save(record);
      expect(isPersisted(record.lines[0])).toBe(true);
      throw new Rollback();
    });
    expect([isPersisted(record.lines[0]), record.lines[0].id]).toEqual([false, undefined]);
    await db.persistence.save(build(Line, { name: 'other' }));
    await db.persistence.save(record);
    expect(await db.column(Line, 'name')).toEqual(['mine', 'other']);
  });

  it("leaves a violation in a cascade's table an exception", async () => {
    await db.persistence.save(build(Line, { name: 'A' }));
    await expect(db.persistence.save(order({ lines: [build(Line, { name: 'A' })] }))).rejects.toThrow(
      /unique|duplicate/i,
    );
    expect(await db.count(Order)).toBe(0);
  });

  it('does not erase a column that was not loaded, however often the record is saved', async () => {
    await db.persistence.save(order({ secret: 'kept' }));
    const record = await db.persistence.find(Order, 1);
    for (const name of ['B', 'C']) await db.persistence.update(record, { name });
    expect(await db.count(Order, { name: 'C', secret: 'kept' })).toBe(1);
  });

  it('holds a record to be stored where a subscriber throws after the commit, but not after a savepoint', async () => {
    db.dataSource.subscribers.push({ afterTransactionCommit: () => Promise.reject(new Error('boom')) });
    const [kept, lost] = [order(), order({ name: 'B' })];
    await expect(db.persistence.save(kept)).rejects.toThrow('boom');
    const swallow = () => db.persistence.save(lost).catch(() => {});
    await expect(db.persistence.transaction(swallow)).rejects.toThrow('The transaction was lost');
    expect([isPersisted(kept), isPersisted(lost), await db.column(Order, 'name')]).toEqual([true, false, ['A']]);
  });

  it("leaves alone a call of TypeORM's own that outlives a rollback", async () => {
    let resume, straggler;
    await db.persistence.transaction(() => {
      straggler = new Promise((resolve) => (resume = resolve)).then(() => db.dataSource.manager.save(order()));
      throw new Rollback();
    });
    resume();
    expect(isPersisted(await straggler)).toBe(true);
  });

  it('refuses misuse', async () => {
    expect(() => typeormStore(db.dataSource.manager as never)).toThrow("give TypeORM's DataSource");
    expect(() => typeormStore(db.dataSource, { finders: true } as never)).toThrow('unknown option "finders"');
    const unopened = new Persistence(typeormStore(new DataSource({ type: 'sqljs', entities: [Order, Line] })));
    await expect(unopened.save(order())).rejects.toThrow('Await dataSource.initialize() first');
    await expect(unopened.find(Order, 1)).rejects.toThrow('Await dataSource.initialize() first');
  });

  it('can be made once the data source is open', async () => {
    const dataSource = await new DataSource({ type: 'sqljs', entities: [Order, Line], synchronize: true }).initialize();
    typeormStore(dataSource);
    expect(isPersisted(await dataSource.manager.save(order()))).toBe(true);
    await dataSource.destroy();
  });
});

describe("with SQLite's one connection", () => {
  const db = useDatabase([Order, Line], SQLITE);

  it("refuses to save inside a transaction of TypeORM's own, whose end it would not hear of", async () => {
    await expect(db.dataSource.transaction(() => db.persistence.save(order()))).rejects.toThrow('of its own open');
    expect((await db.persistence.save(order())).saved).toBe(true);
  });

  it('fails all of a transaction that the database itself ended, and goes on working', async () => {
    await db.dataSource.query(
      `CREATE TRIGGER veto BEFORE INSERT ON "order" WHEN NEW.name = 'B' BEGIN SELECT RAISE(ROLLBACK, 'vetoed'); END`,
    );
    const first = order();
    const work = async () => {
      await db.persistence.save(first);
      await expect(db.persistence.save(order({ name: 'B' }))).rejects.toThrow('vetoed');
      await expect(db.persistence.save(order({ name: 'C' }))).rejects.toThrow('The transaction was lost');
    };
    await expect(db.persistence.transaction(work)).rejects.toThrow('The transaction was lost');
    await db.persistence.save(order({ name: 'D' }));
    expect([isPersisted(first), await db.column(Order, 'name')]).toEqual([false, ['D']]);
  });
});
