import { Attribute, mapOf, parse, recordOf } from 'proviso';
import { found, holderOf } from '../helpers';

const read = (type, value, options?) => parse(holderOf(Attribute(type)), { value }, options);

it('keeps each value under its own key after an unsafe one is dropped', () => {
  const { value } = read(recordOf('integer'), JSON.parse('{"__proto__":1,"a":2}'));
  expect(value).toEqual({ value: { a: 2 } });
});

it('leaves out the empty fields of a form', () => {
  const { value } = read(mapOf('integer'), { a: '', b: '2' }, { coerce: true });
  expect(value).toEqual({ value: new Map([['b', 2]]) });
});

it.each([
  ['a Map for a record', recordOf('integer'), new Map([['a', 1]])],
  ['a list for a map', mapOf('integer'), [1]],
])('refuses %s', (_, type, value) => {
  expect(found(read(type, value))).toEqual(['value:invalid_type']);
});
