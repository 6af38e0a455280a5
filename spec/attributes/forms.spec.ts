import { Attribute, Nested, parse, Presence, recordOf } from 'proviso';
import { found } from '../helpers';

class Line {
  @Presence() sku: string;
  @Attribute('integer') quantity;
}

class Order {
  @Attribute('string') name;
  @Attribute('integer') age;
  @Attribute('boolean') agreed;
  @Attribute(['string']) tags;
  @Attribute(['integer']) ids;
  @Attribute(recordOf('number')) prices;
  @Attribute('number', { from: 'Total [EUR]' }) total;
  @Nested(() => Line) first;
  @Nested(() => [Line]) lines;
}

const read = (query, options?) => parse(Order, new URLSearchParams(query), options);
const data = (result) => JSON.parse(JSON.stringify(result.orThrow()));

it.each([
  ['name=&age=&agreed=&tags=&first=', { name: '' }],
  ['tags=a', { tags: ['a'] }],
  ['tags=a&tags=b&tags=c', { tags: ['a', 'b', 'c'] }],
  ['tags[]=a', { tags: ['a'] }],
  ['tags=a&tags[]=b', { tags: ['a', 'b'] }],
  ['tags[1]=b&tags[0]=a&tags[10]=c', { tags: ['a', 'b', 'c'] }],
  ['ids[]=&ids[]=1', { ids: [1] }],
  ['ids[]=', { ids: [] }],
  ['agreed=0', { agreed: false }],
  ['agreed=0&agreed=1', { agreed: true }],
  ['prices[a]=1&prices.b=2', { prices: { a: 1, b: 2 } }],
  ['first[sku]=a&first.quantity=2', { first: { sku: 'a', quantity: 2 } }],
  ['lines[0][sku]=a&lines[1].sku=b&lines.0.quantity=2', { lines: [{ sku: 'a', quantity: 2 }, { sku: 'b' }] }],
  ['lines[][sku]=a&lines[][sku]=b&lines[][quantity]=2', { lines: [{ sku: 'a' }, { sku: 'b', quantity: 2 }] }],
  ['lines[99999999999999][sku]=b&lines[4294967294][sku]=a', { lines: [{ sku: 'a' }, { sku: 'b' }] }],
  ['Total [EUR]=5', { total: 5 }],
  ['__proto__[name]=x&constructor[prototype][name]=x&prices[__proto__][x]=1&a[=1&[]=1', { prices: {} }],
])('reads %s', (query, expected) => {
  expect(data(read(query))).toEqual(expected);
  expect({}).not.toHaveProperty('name');
});

it.each([
  ['name=a&name=b', 'name'],
  ['name[$ne]=a', 'name'],
  ['first=a&first[sku]=b', 'first'],
  ['first[sku]=b&first=a', 'first'],
  ['lines[0][sku]=a&lines[0][quantity]=x', 'lines[0].quantity'],
  ['ids=1&ids=x', 'ids[1]'],
])('lets no value of %s win silently', (query, attribute) => {
  expect(found(read(query))).toEqual([`${attribute}:invalid_type`]);
});

it('reads FormData, where a file is no text', () => {
  const form = new FormData();
  form.append('age', ' 5 ');
  expect(data(parse(Order, form))).toEqual({ age: 5 });
  form.append('name', new Blob(['a']));
  expect(found(parse(Order, form))).toEqual(['name:invalid_type']);
});

it('does not coerce a form when told not to', () => {
  expect(found(read('age=5', { coerce: false }))).toEqual(['age:invalid_type']);
});

it('reads the flat objects of query parsers and spreadsheets, and leaves them alone', () => {
  const row = Object.freeze({
    '\ufeffname': 'Ann',
    'age ': '5',
    'tags[]': Object.freeze(['a', 'b']),
    'lines[0].sku': 'x',
    'Total [EUR]': '1',
  });
  expect(data(parse(Order, row, { coerce: true, unknown: 'reject' }))).toEqual({
    name: 'Ann',
    age: 5,
    tags: ['a', 'b'],
    total: 1,
    lines: [{ sku: 'x' }],
  });
  expect(data(parse(Order, { 'lines[0].sku': 'x' }))).toEqual({});
});

it('reports unknown keys, and has an empty field of a patch clear its attribute', () => {
  expect(found(read('first[sku]=a&first[colour]=x&_csrf=1', { unknown: 'reject' }))).toEqual([
    'first.colour:unknown',
    '_csrf:unknown',
  ]);
  expect({ ...read('name=a&age=', { partial: true }).orThrow() }).toStrictEqual({ name: 'a', age: null });
});
