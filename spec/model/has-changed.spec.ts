import { Attribute } from 'proviso';
import { Model } from 'proviso/model';

class Post extends Model {
  @Attribute('string') status = 'draft';
  @Attribute('string') title = 'Hi';
  @Attribute('datetime') at?: Date;
  @Attribute(['string']) tags = ['a'];
}

const post = () => Post.build({ status: 'published', at: new Date(5), tags: ['a', 'b'] });

it.each([
  ['status', { to: 'published' }, true],
  ['status', { to: 'archived' }, false],
  ['status', { from: 'draft' }, true],
  ['status', { from: 'published' }, false],
  ['status', { from: 'draft', to: 'published' }, true],
  ['status', { from: 'draft', to: 'archived' }, false],
  ['status', { to: undefined }, false],
  ['status', {}, true],
  ['title', { from: 'Hi', to: 'Hi' }, false],
  ['at', { from: null, to: new Date(5) }, true],
  ['at', { to: new Date(6) }, false],
  ['tags', { from: ['a'], to: ['a', 'b'] }, true],
  ['tags', { to: ['b', 'a'] }, false],
])('answers hasChanged(%j, %j) with %j', (name, options, answer) => {
  expect(post().hasChanged(name as never, options as never)).toBe(answer);
});

it.each([
  ['status', { too: 'published' }, 'unknown option "too"'],
  ['status', 'published', 'must be an object'],
  ['status', 1, 'must be an object'],
  [undefined, { to: 'published' }, 'need the name of an attribute'],
])('refuses hasChanged(%j, %j)', (name, options, message) => {
  expect(() => post().hasChanged(name as never, options as never)).toThrow(message);
});

it('serves as the callback of filter', () => {
  const record = post();
  expect((['status', 'title'] as const).filter(record.hasChanged, record)).toEqual(['status']);
});
