import { Attribute, decorate, Nested, parse } from 'proviso';

const text = (options?) => [Attribute('string', options)];
const Address = decorate(class {}, { postCode: text() });
const rowOf = (fields, row) => parse([decorate(class {}, fields)], [row], { coerce: true }).orThrow()[0];

it('lets an exact key win over the same among spaces', () => {
  expect(rowOf({ name: text() }, { name: 'exact', ' name': 'spaced' })).toEqual({ name: 'exact' });
});

it('gives a heading among spaces to the one of two like attributes that it spells', () => {
  expect(rowOf({ userId: text(), user_id: text() }, { ' user_id ': 'a' })).toEqual({ user_id: 'a' });
});

it('gives a heading to the attribute whose key has the same spaces', () => {
  expect(rowOf({ name: text(), spaced: text({ from: 'Name ' }) }, { 'Name ': 'a' })).toEqual({ spaced: 'a' });
});

it('keeps a row whose only cell is a list with a gap', () => {
  expect(rowOf({ tags: [Attribute(['string'])] }, { tags: ['', 'a'] })).toEqual({ tags: ['a'] });
});

it('matches no step of a heading that is longer than any real one', () => {
  const heading = `Address.Post${' '.repeat(300)}code`;
  expect(rowOf({ address: [Nested(() => Address)] }, { [heading]: '8010' })).toEqual({});
});
