import { Acceptance, Attribute, Exclusion, Inclusion, range, ref } from 'proviso';
import { codes, holderOf } from '../../helpers';

it('fails Exclusion on a collection if any element is reserved', () => {
  const reserved = Exclusion({ in: ['admin'] });
  expect([['ann', 'admin'], new Set(['admin']), ['ann'], []].map((value) => codes(reserved, value))).toEqual([
    ['exclusion'],
    ['exclusion'],
    [],
    [],
  ]);
});

it.each([
  [new Set(['a']), 'a', 'b'],
  [[new Date(5)], new Date(5), new Date(6)],
  [new Set([1n]), 1, 2],
  [[1], 1n, '1'],
  [[undefined], null, 0],
  [[{ id: 1 }], { id: 1 }, { id: 2 }],
  [range('a', 'z'), 'm', 'mm'],
  [range('aa', 'zz'), 'mm', 'm'],
  [range('m', null), 'zebra', 'ant'],
  [range(null, 'm'), 'ant', 'zebra'],
  [range(1, 5), 5n, NaN],
  [range(null, 5, { exclusive: true }), -Infinity, 5],
  [range(new Date(0), null), new Date(1), new Date(NaN)],
])('finds in %p the value %p but not %p', (list, member, stranger) => {
  expect([member, stranger].map((value) => codes(Inclusion({ in: list }), value))).toEqual([[], ['inclusion']]);
  expect([member, stranger].map((value) => codes(Exclusion({ within: list }), value))).toEqual([['exclusion'], []]);
});

it('takes a hole in an array for nil', () => {
  expect(codes(Inclusion({ in: ['a'] }), new Array(1))).toEqual(['inclusion']);
});

it('tells instances apart that keep their state private', () => {
  class Id {
    #value;
    constructor(value) {
      this.#value = value;
    }
    get value() {
      return this.#value;
    }
  }
  expect(codes(Inclusion({ in: [new Id(1)] }), new Id(2))).toEqual(['inclusion']);
});

it.each([Inclusion, Exclusion])('never passes on a list that is none', (Rule) => {
  expect(codes(Rule({ in: ref('list') }), 'a', { list: 'abc' })).toEqual(['invalid']);
  expect(() => holderOf(Rule({ in: 'abc' }))).toThrow(/"in" must be an array/);
  expect(() => holderOf(Rule({}))).toThrow(/exactly one of "in" and "within"/);
  expect(() => holderOf(Rule({ in: [], within: [] }))).toThrow(/exactly one/);
});

it('refuses an Acceptance that accepts nothing', () => {
  expect(() => holderOf(Acceptance({ accept: [] }))).toThrow(/"accept" is empty/);
});

it.each([
  [[0], '0.00', '1'],
  [['1.50'], '1.5', '15'],
  [range(1, 10), '5', '10.01'],
  [range(1, 10, { exclusive: true }), '9.99', '10.0'],
  [range(null, 0), '-1', '1'],
])('finds a decimal in %p by its value', (list, member, stranger) => {
  expect([member, stranger].map((value) => codes([Attribute('decimal'), Inclusion({ in: list })], value))).toEqual([
    [],
    ['inclusion'],
  ]);
  expect([member, stranger].map((value) => codes([Attribute(['decimal']), Exclusion({ in: list })], [value]))).toEqual([
    ['exclusion'],
    [],
  ]);
  expect(codes([Attribute('decimal'), Inclusion({ in: list })], null)).toEqual(['inclusion']);
});

it('keeps a range of letters to letters', () => {
  expect(['BC', 'B<'].map((value) => codes(Inclusion({ in: range('AA', 'ZZ') }), value))).toEqual([[], ['inclusion']]);
});

it('takes a range from the record whose end is missing for invalid', () => {
  expect(codes(Inclusion({ in: (record) => range(record.low, record.high) }), 5, { low: 1 })).toEqual(['invalid']);
});

it('refuses to declare a range whose end is missing', () => {
  expect(() => holderOf(Inclusion({ in: range(1, undefined) }))).toThrow(/"in" must be/);
});
