import fc from 'fast-check';
import { Rollback } from 'proviso/persistence';
import {
  Column,
  Entity,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  PrimaryGeneratedColumn,
  UpdateDateColumn,
} from 'typeorm';
import { isDeepStrictEqual } from 'node:util';
import { build } from '../helpers';
import { addColumns, COLUMN_TYPES, shown } from './column-types';
import { useDatabase } from './database';

@Entity()
class Tag {
  @PrimaryGeneratedColumn() id: number;
  @Column('text') name: string;
}

class Place {
  @Column('text', { nullable: true }) city: string;
}

@Entity()
class Order {
  @PrimaryGeneratedColumn() id: number;
  @UpdateDateColumn() updatedAt: Date;
  @Column(() => Place) place: Place;
  @Column('integer', { nullable: true }) ownerId: number;
  @ManyToOne(() => Tag) owner;
  @ManyToOne(() => Tag, { lazy: true }) declare payer;
  @ManyToMany(() => Tag) @JoinTable() tags;
  @OneToMany(() => Line, 'order', { cascade: true }) lines;
}

@Entity()
class Line {
  @PrimaryGeneratedColumn() id: number;
  @Column('integer') serial: number;
  @ManyToOne(() => Order, 'lines') order;
}

addColumns(Column, Order);
addColumns(Column, Line);

const db = useDatabase([Tag, Order, Line]);
const NAMES = Object.keys(COLUMN_TYPES);
const TAGS = [1, 2, 3];

/** A record and all that it holds, flat: `{ 'line 2 text': 'a', 'tag 1': true }`. What is absent is not there. */
async function factsOf(order) {
  const facts = { city: order.place.city, owner: order.ownerId, payer: (await order.payer)?.id ?? null };
  const addValues = (prefix, record) => {
    for (const name of NAMES) facts[`${prefix} ${name}`] = structuredClone(shown(name, record[name] ?? null));
  };
  addValues('order', order);
  for (const { id } of order.tags) facts[`tag ${id}`] = true;
  for (const line of order.lines) {
    facts[`line ${line.serial}`] = true;
    addValues(`line ${line.serial}`, line);
  }
  return facts;
}

/** Has its own copy of the order, and knows what it has changed by comparing with what it saw last. */
class Writer {
  order;
  seen;
  hasSetOwner = false;

  constructor(readonly id: number) {}

  async load(relationLoadStrategy) {
    const relations = { owner: true, tags: true, lines: true };
    this.order = await db.manager.findOne(Order, { where: { id: this.id }, relations, relationLoadStrategy });
    this.order.lines.sort((a, b) => a.serial - b.serial);
    this.seen = await factsOf(this.order);
  }

  /** The order itself, or one of its lines. */
  target(index) {
    return [this.order, ...this.order.lines][index % (this.order.lines.length + 1)];
  }

  /** Saves, and puts its deliberate changes into `expected`. */
  async save(expected) {
    const now = await factsOf(this.order);
    await db.update(this.order);
    for (const key of new Set([...Object.keys(now), ...Object.keys(this.seen)])) {
      if (isDeepStrictEqual(now[key], this.seen[key])) continue;
      if (key in now) expected[key] = now[key];
      else delete expected[key];
    }
    this.seen = now;
    this.hasSetOwner = false;
  }
}

let serial = 0;
const some = fc.nat(5);
const number = fc.integer({ min: 1, max: 4 });
const tag = fc.constantFrom(...TAGS);
const name = fc.constantFrom(...NAMES);

const step = (weight, title, values, run) => ({
  weight,
  arbitrary: fc.tuple(fc.nat(1), ...values).map(([who, ...given]) => ({
    who,
    run: (writer, expected) => run(writer, ...given, expected),
    toString: () => `${'AB'[who]} ${title} ${given.join(' ')}`,
  })),
});

const STEPS = fc.oneof(
  step(4, 'loads', [fc.constantFrom('join', 'query')], (writer, strategy) => writer.load(strategy)),
  step(6, 'saves', [], (writer, expected) => writer.save(expected)),
  step(1, 'saves in vain', [], ({ order }) =>
    db.persistence.transaction(() => db.update(order).then(() => Promise.reject(new Rollback()))),
  ),
  step(8, 'sets', [some, name, fc.option(number)], (writer, index, name, n) => {
    const { valueOf, show, edit } = COLUMN_TYPES[name];
    // Another spelling of a loaded value, such as 7 for "7", is a write that the facts would not show. So these never repeat.
    writer.target(index)[name] = n && valueOf(show && !edit ? 10 + ++serial : n);
  }),
  step(
    3,
    'edits in place',
    [some, fc.constantFrom(...NAMES.filter((name) => COLUMN_TYPES[name].edit)), number],
    (writer, index, name, n) => {
      const value = writer.target(index)[name];
      if (value) COLUMN_TYPES[name].edit(value, n);
    },
  ),
  step(1, 'sets the city', [number], ({ order }, n) => (order.place.city = `city ${n}`)),
  step(1, "sets the owner's key", [fc.option(tag)], (writer, id) => {
    const { order } = writer;
    // The relation stays as it was loaded, unless this writer has changed that too.
    if (writer.hasSetOwner) order.owner = id && { id };
    order.ownerId = id;
  }),
  step(1, 'sets the owner', [fc.option(tag)], (writer, id) => {
    Object.assign(writer.order, { owner: id && { id }, ownerId: id });
    writer.hasSetOwner = true;
  }),
  step(1, 'sets the payer', [fc.option(tag)], ({ order }, id) => void (order.payer = id && { id })),
  step(2, 'toggles the tag', [tag], ({ order: { tags } }, id) => {
    const at = tags.findIndex((each) => each.id === id);
    return at < 0 ? tags.push({ id }) : tags.splice(at, 1);
  }),
  step(1, 'adds a line', [], ({ order }) => order.lines.push(build(Line, { serial: ++serial }))),
  step(1, 'removes a line', [some], ({ order: { lines } }, index) => lines.splice(index % (lines.length || 1), 1)),
);

it('leaves every column with its last deliberate write, however two writers interleave', async () => {
  await db.manager.insert(
    Tag,
    TAGS.map((id) => ({ name: `Tag ${id}` })),
  );
  const filled = () => Object.fromEntries(NAMES.map((name) => [name, COLUMN_TYPES[name].valueOf(9)]));
  const property = fc.asyncProperty(fc.array(STEPS, { minLength: 30, maxLength: 50 }), async (steps) => {
    const lines = [0, 1].map(() => build(Line, { ...filled(), serial: ++serial }));
    const { id } = await db.create(Order, {
      ...filled(),
      place: { city: 'Graz' },
      ownerId: 1,
      payer: { id: 1 },
      tags: [{ id: 1 }],
      lines,
    });
    const [reader, ...writers] = [new Writer(id), new Writer(id), new Writer(id)];
    await writers[0].load('join');
    await writers[1].load('query');
    const expected = { ...writers[0].seen };
    for (const { who, run } of steps) await run(writers[who], expected);
    for (const writer of writers) await writer.save(expected);
    await reader.load('join');
    // What is written to a line that the other writer has removed is not in the order.
    const isInOrder = ([key]) => !key.startsWith('line ') || expected[key.split(' ', 2).join(' ')];
    expect(reader.seen).toEqual(Object.fromEntries(Object.entries(expected).filter(isInOrder)));
  });
  await fc.assert(property, {
    seed: Number(process.env.PROVISO_SEED ?? 18),
    numRuns: Number(process.env.PROVISO_RUNS ?? 40),
  });
}, 600_000);
