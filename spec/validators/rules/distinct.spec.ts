import { Attribute, Distinct, Nested, parse } from 'proviso';
import { check, found, holderOf } from '../../helpers';

it('puts the error on each later element', () => {
  expect(check(Distinct(), ['a', 'b', 'a', 'a']).errors.fullMessages()).toEqual([
    'Value #3 is a duplicate',
    'Value #4 is a duplicate',
  ]);
});

it.each([
  [[1, '1', true, [1], { 0: 1 }, null], true],
  [[new Date(1), new Date(1)], false],
  [
    [
      { a: 1, b: [2] },
      { b: [2], a: 1 },
    ],
    false,
  ],
  [[null, null], false],
  [
    new Map([
      ['a', 1],
      ['b', 1],
    ]),
    false,
  ],
  [null, true],
  ['aa', false],
])('compares the elements of %p by value', (value, isValid) => {
  expect(check(Distinct(), value).valid).toBe(isValid);
});

it('takes decimals by their value', () => {
  expect(found(check([Attribute(['decimal']), Distinct()], ['1.5', '1.50']))).toEqual(['value[1]:duplicate']);
});

describe('by', () => {
  const Line = holderOf(Attribute('string'));
  const lines = (by, ...values) =>
    found(
      parse(
        holderOf(
          Nested(() => [Line]),
          Distinct({ by }),
        ),
        { value: values.map((value) => ({ value })) },
      ),
    );

  it('compares an attribute, or what a function gives, and leaves nil alone', () => {
    expect(lines('value', 'a', undefined, undefined, 'a')).toEqual(['value[3]:duplicate']);
    expect(lines((line) => line.value.toLowerCase(), 'a', 'A')).toEqual(['value[1]:duplicate']);
  });

  it('refuses a misspelt name', () => {
    expect(() => lines('valeu', 'a')).toThrow(/"valeu" is no member of Holder/);
  });

  it('refuses a promise', () => {
    expect(() => lines(async () => 1, 'a')).toThrow(/synchronous/);
  });
});
