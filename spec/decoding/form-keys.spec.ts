import { Attribute, decorate, Nested, parse, recordOf } from 'proviso';
import { found } from '../helpers';

const Line = decorate(class {}, {
  sku: [Attribute('string')],
  count: [Attribute('integer')],
  tags: [Attribute(['string'])],
});
const Order = decorate(class {}, {
  name: [Attribute('string')],
  tags: [Attribute(['string'])],
  notes: [Attribute([recordOf('string')])],
  first: [Nested(() => Line)],
  lines: [Nested(() => [Line])],
});

/** Text is a form; an object is what a framework has made of one. */
const read = (sent, options?) =>
  parse(Order, typeof sent === 'string' ? new URLSearchParams(sent) : sent, { coerce: true, ...options });

it.each([
  ['spaces around a key', '+name+=a', { name: 'a' }],
  ['a space before a key of an object', { ' name': 'a' }, { name: 'a' }],
  ['a space after a key of an object', { 'name ': 'a' }, { name: 'a' }],
  ['a brace inside a key', 'notes[0][a{b:c]=x', { notes: [{ 'a{b:c': 'x' }] }],
  [
    'indexes too large for an array',
    'tags[9000000000]=c&tags[5000000000]=a&tags[7000000000]=b',
    { tags: ['a', 'b', 'c'] },
  ],
  ['keys that only end in a digit', 'notes[a1]=x', { notes: [{ a1: 'x' }] }],
  ['keys that only start with a digit', 'notes[1a]=x', { notes: [{ '1a': 'x' }] }],
  ['keys of which only some are numbers', 'notes[1]=x&notes[a]=y', { notes: [{ 1: 'x', a: 'y' }] }],
  [
    'a flat key after the record that it is part of',
    { first: { sku: 'a' }, 'first[count]': '2' },
    { first: { sku: 'a', count: 2 } },
  ],
  [
    'a flat key before the record that it is part of',
    { 'first[count]': '2', first: { sku: 'a' } },
    { first: { sku: 'a', count: 2 } },
  ],
  [
    'a flat key beside the list that it is part of',
    { lines: [{ sku: 'a' }], 'lines[1][sku]': 'b' },
    { lines: [{ sku: 'a' }, { sku: 'b' }] },
  ],
  ['columns of one value', { 'lines[][sku]': 'ab', 'lines[][count]': '12' }, { lines: [{ sku: 'ab', count: 12 }] }],
  [
    'columns of two values',
    { 'lines[][sku]': ['a', 'b'], 'lines[][count]': ['1', '2'] },
    {
      lines: [
        { sku: 'a', count: 1 },
        { sku: 'b', count: 2 },
      ],
    },
  ],
  ['a list inside an appended record', { 'lines[][tags][]': ['a', 'b'] }, { lines: [{ tags: ['a', 'b'] }] }],
])('reads %s', (_, sent, expected) => {
  expect(read(sent).orThrow()).toEqual(expected);
});

it.each(['name[', '[]'])('takes %s, which is not well formed, for one unknown key', (key) => {
  const { errors } = read(new URLSearchParams([[key, 'a']]), { unknown: 'reject' });
  expect(errors.toJSON()).toMatchObject([{ code: 'unknown', path: [key] }]);
});

it('refuses columns of different lengths', () => {
  expect(read({ 'lines[][sku]': ['a', 'b', 'c'], 'lines[][count]': ['1', '2'] }).valid).toBe(false);
});

it('refuses a text and a record that compete for one key', () => {
  expect(found(read('first=a&first[sku]=b'))).toEqual(['first:invalid_type']);
});

it('refuses JSON that was sent as a form', () => {
  expect(read('{"name":"Ada"}').errors.toJSON()).toMatchObject([{ details: { reason: 'json_as_form' } }]);
});
