import { Attribute } from 'proviso';
import { Model } from 'proviso/model';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { useDatabase } from './database';

/** It leads back to itself, so the store's copy of it is its stored form. */
class Money {
  currency = { code: 'EUR', unit: this };
  constructor(public cents: number) {}
}

const transformer = { to: (money) => money?.cents, from: (cents) => new Money(cents) };

@Entity()
class Product extends Model {
  @PrimaryGeneratedColumn() id: number;
  @Column('integer', { transformer }) @Attribute('unknown') price;
}

const db = useDatabase([Product]);
const load = async () => db.persistence.find(Product, (await db.create(Product, { price: new Money(500) })).id);

describe('a loaded Model with a value object that cannot be copied', () => {
  it('is unchanged', async () => {
    expect((await load()).changed()).toEqual([]);
  });

  it('restores the object, and not its stored form', async () => {
    const product = await load();
    product.restore();
    expect(product.price).toBeInstanceOf(Money);
  });
});
