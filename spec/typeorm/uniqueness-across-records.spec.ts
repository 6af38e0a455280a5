import { Associated, Attribute, decorate, Nested, parseAsync, ref, Uniqueness } from 'proviso';
import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn, Unique } from 'typeorm';
import { reactive } from 'vue';
import { build, found } from '../helpers';
import { useDatabase } from './database';

class Contact {
  @Uniqueness({ allowNil: true }) @Column('varchar', { nullable: true, unique: true }) email: string;
  @Uniqueness({ allowNil: true, scope: ['country', 'region'] }) @Column('varchar', { nullable: true }) phone: string;
  @Column('varchar', { nullable: true }) country: string;
}

@Entity()
class Order {
  @PrimaryGeneratedColumn() id: number;
  @Column('varchar', { default: 'north' }) region: string;
  @Nested(() => Contact) @Column(() => Contact) buyer: Contact;
  @Nested(() => Contact) @Column(() => Contact) payer: Contact;
  @Nested(() => Courier) @Column(() => Courier) courier;
  @Associated() @OneToMany(() => Line, 'order', { cascade: true }) lines;
}

class Courier {
  @Uniqueness({ model: Order, attribute: 'courier.code', allowNil: true })
  @Column('varchar', { nullable: true })
  code: string;
}

@Entity()
@Unique(['order', 'sku'])
class Line {
  @PrimaryGeneratedColumn() id: number;
  @Uniqueness({ scope: 'order' }) @Column('varchar') sku: string;
  @Column('boolean', { default: false }) isVoid: boolean;
  @ManyToOne(() => Order, 'lines') order;
}

const db = useDatabase([Order, Line]);
const save = async (attributes) => found(await db.persistence.save(build(Order, attributes)));
const contact = (attributes) => build(Contact, attributes);
const lines = (...skus) => skus.map((sku) => build(Line, { sku }));

describe('in an embedded class', () => {
  it('searches the column of that very embedding', async () => {
    await db.create(Order, { buyer: contact({ email: 'a' }) });
    expect(await save({ buyer: contact({ email: 'a' }) })).toEqual(['buyer.email:taken']);
    expect(await save({ buyer: contact({ email: 'b' }), payer: contact({ email: 'a' }) })).toEqual([]);
  });

  it("leaves out its owner's row", async () => {
    const order = await db.create(Order, { buyer: contact({ phone: '1' }), courier: build(Courier, { code: 'a' }) });
    expect(found(await db.persistence.save(order))).toEqual([]);
  });

  it('takes a model and a path', async () => {
    await db.create(Order, { courier: build(Courier, { code: 'a' }) });
    expect(await save({ courier: build(Courier, { code: 'a' }) })).toEqual(['courier.code:taken']);
  });

  it("is scoped by its own attributes and by its owner's", async () => {
    await db.create(Order, { buyer: contact({ phone: '1', country: 'AT' }) });
    expect(await save({ buyer: contact({ phone: '1', country: 'AT' }) })).toEqual(['buyer.phone:taken']);
    expect(await save({ buyer: contact({ phone: '1', country: 'DE' }) })).toEqual([]);
    expect(await save({ region: 'south', buyer: contact({ phone: '1', country: 'AT' }) })).toEqual([]);
  });

  it('gives the same error where the index refuses', async () => {
    await db.create(Order, { buyer: contact({ email: 'a' }) });
    const order = build(Order, { buyer: contact({ email: 'a' }) });
    expect(found(await db.persistence.save(order, { validate: false }))).toEqual(['buyer.email:taken']);
  });
});

describe('in a cascade', () => {
  it("takes a new child and Vue's proxy of it for one row", async () => {
    const [line] = lines('a');
    expect([await save({ lines: [line, reactive(line)] }), await db.count(Line)]).toEqual([[], 1]);
  });

  it("takes a new parent and Vue's proxy of it for one scope", async () => {
    const order = build(Order, { lines: lines('a', 'a') });
    order.lines[1].order = reactive(order);
    expect(found(await db.persistence.validate(order))).toEqual(['lines:invalid']);
  });

  it('refuses two new children with one value', async () => {
    expect(await save({ lines: lines('a', 'b', 'a') })).toEqual(['lines:invalid']);
  });

  it('lets the children of other parents, and of none, have it', async () => {
    await db.create(Line, { sku: 'a' });
    expect([await save({ lines: lines('a') }), await save({ lines: lines('a') })]).toEqual([[], []]);
  });

  it('checks a child that is added to a list against the stored ones', async () => {
    const { id } = await db.create(Order, { lines: lines('a') });
    const order = await db.persistence.find(Order, id);
    expect(found(await db.persistence.update(order, { lines: lines('a') }))).toEqual(['lines:invalid']);
  });

  it('checks a stored child that moves against those of its new parent', async () => {
    const [from, to] = [await db.create(Order, { lines: lines('a') }), await db.create(Order, { lines: lines('a') })];
    to.lines.push(from.lines[0]);
    expect(found(await db.persistence.save(to))).toEqual(['lines:invalid']);
  });

  it('sends no query for children that are unchanged', async () => {
    const order = await db.create(Order, { lines: lines('a', 'b') });
    expect((await db.statementsOf(() => db.update(order, { region: 'south' }))).join()).not.toContain('sku');
  });
});

describe('in a list', () => {
  const listOf = async (options, rows) => {
    const Row = decorate(class Row {}, {
      id: [Attribute('integer')],
      sku: [Attribute('string'), Uniqueness({ model: Line, ...options })],
      isVoid: [Attribute('boolean')],
    });
    return found(await parseAsync([Row], rows, { store: db.store }));
  };

  it('refuses each later record with the value of an earlier one', async () => {
    expect(
      await listOf(
        {},
        ['a', 'b', 'a', 'A', 'a'].map((sku) => ({ sku })),
      ),
    ).toEqual(['[2].sku:taken', '[4].sku:taken']);
  });

  it('goes by caseSensitive', async () => {
    expect(await listOf({ caseSensitive: false }, [{ sku: 'a' }, { sku: 'A' }])).toEqual(['[1].sku:taken']);
  });

  it("goes by the scope, with the column's default for one that was not sent", async () => {
    const rows = [{ sku: 'a', isVoid: true }, { sku: 'a' }, { sku: 'a', isVoid: false }];
    expect(await listOf({ scope: 'isVoid' }, rows)).toEqual(['[2].sku:taken']);
  });

  it('counts only records that meet the conditions', async () => {
    const rows = [{ sku: 'a', isVoid: true }, { sku: 'a' }, { sku: 'a' }];
    expect(await listOf({ conditions: { isVoid: false } }, rows)).toEqual(['[2].sku:taken']);
  });

  it('lets two records of one row agree', async () => {
    const rows = [1, 1, 2].map((id) => ({ id, sku: 'a' }));
    expect(await listOf({ except: ref('id') }, rows)).toEqual(['[2].sku:taken']);
  });

  it('lets several leave the value out, but not several give null', async () => {
    expect(await listOf({}, [{}, {}, { sku: null }, { sku: null }])).toEqual(['[3].sku:taken']);
  });

  it('takes the enclosing DTO for a scope that nested ones are not told', async () => {
    class NewLine {
      @Attribute('string') @Uniqueness({ model: Line, scope: 'order' }) sku: string;
      @Attribute('integer') order: number;
    }
    class NewOrder {
      @Nested(() => [NewLine]) lines: NewLine[];
    }
    const orders = [['a'], ['a', 'a']].map((skus) => ({ lines: skus.map((sku) => ({ sku })) }));
    expect(found(await parseAsync([NewOrder], orders, { store: db.store }))).toEqual(['[1].lines[1].sku:taken']);
  });

  it('does so with an "exists" function too, and forgets it all with the run', async () => {
    const Row = decorate(class Row {}, { sku: [Attribute('string'), Uniqueness({ exists: async () => false })] });
    expect(found(await parseAsync([Row], [{ sku: 'a' }, { sku: 'a' }]))).toEqual(['[1].sku:taken']);
    expect(found(await parseAsync([Row], [{ sku: 'a' }]))).toEqual([]);
  });
});
