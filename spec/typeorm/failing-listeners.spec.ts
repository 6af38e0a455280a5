import { setTimeout as sleep } from 'node:timers/promises';
import { abort } from 'proviso';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { useDatabase } from './database';

@Entity()
class Audit {
  @PrimaryGeneratedColumn() id: number;
}

@Entity()
class Order {
  @PrimaryGeneratedColumn() id: number;
  @Column('varchar') name: string = 'old';
}

const db = useDatabase([Order, Audit]);

const listen = (event, listener) => db.dataSource.subscribers.push({ listenTo: () => Order, [event]: listener });

const WRITES = {
  Insert: () => db.persistence.create(Order),
  Update: (order) => db.persistence.update(order, { name: 'new' }),
  Remove: (order) => db.persistence.destroy(order),
};

const EVENTS = Object.keys(WRITES).flatMap((write) => ['before', 'after'].map((moment) => [moment, write]));

describe.each(EVENTS)('where one %s%s subscriber aborts while another is at work', (moment, write) => {
  it.each([
    ['at once', 'alone', () => abort('Closed')],
    ['at once', 'in a transaction', () => abort('Closed')],
    ['later', 'alone', async () => abort('Closed')],
    ['later', 'in a transaction', async () => abort('Closed')],
  ])("%s and %s, the other's write is undone too", async (_, how, aborting) => {
    const order = await db.create(Order);
    let auditing;
    listen(moment + write, async ({ manager }) => await (auditing = sleep(10).then(() => manager.insert(Audit, {}))));
    listen(moment + write, aborting);
    const halt = async () => {
      expect((await WRITES[write](order)).errors.fullMessages()).toEqual(['Closed']);
      await auditing;
    };
    await (how === 'alone' ? halt() : db.persistence.transaction(halt));
    expect([await db.column(Order, 'name'), await db.count(Audit)]).toEqual([['old'], 0]);
  });
});

it('throws the error of the first listener, where several fail', async () => {
  listen('afterInsert', async () => sleep(10).then(() => Promise.reject(new Error('first'))));
  listen('afterInsert', () => {
    throw new Error('second');
  });
  await expect(db.persistence.create(Order)).rejects.toThrow('first');
});
