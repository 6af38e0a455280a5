import { Presence } from 'proviso';
import { Model, serialize } from 'proviso/model';
import { build } from '../helpers';

class Tag {
  id = 1;
  label = 'a';
}

class Collection {
  #items;
  constructor(...items) {
    this.#items = items;
  }
  *[Symbol.iterator]() {
    yield* this.#items;
  }
}

class Post extends Model {
  tags;
  *related() {
    yield new Tag();
  }
}

const TAG = { id: 1, label: 'a' };

it.each([
  ['a collection', new Collection(new Tag())],
  ['one with fields and a toJSON', Object.assign(new Collection(new Tag()), { dirty: false, toJSON: () => 'all' })],
  ['a plain iterable', { [Symbol.iterator]: () => [new Tag()].values() }],
])('includes %s as a list, with the selection', (_, tags) => {
  expect(build(Post, { tags }).serialize({ include: { tags: { only: 'id' } } })).toStrictEqual({ tags: [{ id: 1 }] });
});

it('shows as a list a collection that has no fields to show', () => {
  expect(build(Post, { tags: new Collection(new Tag()) }).toJSON()).toStrictEqual({ tags: [TAG] });
});

it('reads the generator that a method gives', () => {
  expect(new Post().serialize({ methods: 'related' })).toStrictEqual({ related: [TAG] });
  expect(new Post().serialize({ include: { related: { only: 'id' } } })).toStrictEqual({ related: [{ id: 1 }] });
});

it('leaves out a reference back from a collection', () => {
  const post = new Post();
  post.tags = new Collection(post, build(Tag, { post }));
  expect(post.serialize({ include: 'tags' })).toStrictEqual({ tags: [TAG] });
});

it('does not use up an iterator that a field holds', () => {
  const post = build(Post, { tags: [new Tag()].values() });
  post.toJSON();
  expect(() => post.serialize({ include: 'tags' })).toThrow('would use it up');
  expect([...post.tags]).toHaveLength(1);
});

it('keeps an iterable record a record', () => {
  class Order extends Collection {
    @Presence() number = 7;
  }
  expect(serialize({ order: new Order(1) }, { include: 'order' })).toStrictEqual({ order: { number: 7 } });
});
