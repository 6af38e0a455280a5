import fc from 'fast-check';
import { Numericality, range, ref } from 'proviso';
import { check, codes, holderOf } from '../../helpers';

it.each([NaN, Infinity, -Infinity, '1_000', '1e', '.', '1.', '\u00a01', new Date(0), {}])(
  'finds %p not a number',
  (value) => {
    expect(codes(Numericality(), value)).toEqual(['not_a_number']);
    expect(codes(Numericality({ onlyInteger: true }), value)).toEqual(['not_a_number']);
  },
);

it.each([2.5, '2.5', '3.5', '1e-1'])('finds %p neither odd nor even', (value) => {
  expect([...codes(Numericality({ odd: true }), value), ...codes(Numericality({ even: true }), value)]).toEqual([
    'odd',
    'even',
  ]);
});

it.each([
  ['1e3', 'even'],
  ['30e-1', 'odd'],
  ['-0', 'even'],
  [-3n, 'odd'],
  ['3.0', 'odd'],
])('finds %p %s', (value, parity) => {
  expect(codes(Numericality({ [parity]: true }), value)).toEqual([]);
  expect(codes(Numericality({ [parity === 'odd' ? 'even' : 'odd']: true }), value)).toHaveLength(1);
});

it('compares numeric text exactly', () => {
  expect(codes(Numericality({ greaterThan: 1 }), '1.00000000000000000001')).toEqual([]);
  expect(codes(Numericality({ equalTo: 0.1 }), '0.10')).toEqual([]);
  expect(codes(Numericality({ equalTo: '0.1' }), 0.1)).toEqual([]);
  expect(codes(Numericality({ lessThan: 2n ** 64n }), '18446744073709551615')).toEqual([]);
  expect(codes(Numericality({ greaterThan: 0 }), '1e-999999999999')).toEqual([]);
  expect(codes(Numericality({ lessThan: 1e308 }), '1e999999999999')).toEqual(['less_than']);
  expect(codes(Numericality({ lessThan: Infinity, greaterThan: -Infinity }), '1e999999999999')).toEqual([]);
  expect(codes(Numericality({ lessThan: 5 }), '9'.repeat(1_000_000))).toEqual(['less_than']);
});

it('gives one answer for a number, its text and its bigint', () => {
  const bound = fc.option(fc.integer({ min: -12, max: 12 }), { nil: undefined });
  const span = fc.option(fc.tuple(fc.integer({ min: -12, max: 12 }), fc.integer({ min: 1, max: 9 }), fc.boolean()), {
    nil: undefined,
  });
  const property = fc.property(
    fc.integer({ min: -13, max: 13 }),
    bound,
    bound,
    bound,
    bound,
    span,
    fc.boolean(),
    (value, above, from, to, below, within, onlyInteger) => {
      const rule = Numericality({
        greaterThan: above,
        greaterThanOrEqualTo: from,
        lessThan: below,
        lessThanOrEqualTo: to,
        onlyInteger,
        in: within && range(within[0], within[0] + within[1], { exclusive: within[2] }),
      });
      const expected = Object.entries({
        greater_than: value <= above,
        greater_than_or_equal_to: value < from,
        less_than: value >= below,
        less_than_or_equal_to: value > to,
        in: within && (value < within[0] || value > within[0] + within[1] - Number(within[2])),
      }).flatMap(([code, fails]) => (fails ? [code] : []));
      for (const form of [value, `${value}`, BigInt(value)]) expect(codes(rule, form)).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 500 });
});

it.each([false, true])('judges a number at each kind of bound (onlyInteger: %p)', (onlyInteger) => {
  const passing = (bounds) => [4, 5, 6].filter((value) => check(Numericality({ ...bounds, onlyInteger }), value).valid);
  for (const bound of [5, 5n, '5']) {
    expect(passing({ greaterThan: bound })).toEqual([6]);
    expect(passing({ greaterThanOrEqualTo: bound })).toEqual([5, 6]);
    expect(passing({ equalTo: bound })).toEqual([5]);
    expect(passing({ otherThan: bound })).toEqual([4, 6]);
    expect(passing({ lessThanOrEqualTo: bound })).toEqual([4, 5]);
    expect(passing({ lessThan: bound })).toEqual([4]);
    expect(passing({ in: range(null, bound) })).toEqual([4, 5]);
    expect(passing({ in: range(bound, null) })).toEqual([5, 6]);
  }
});

it('takes a number that prints with an exponent for an integer', () => {
  expect(codes(Numericality({ onlyInteger: true, even: true }), 1e21)).toEqual([]);
});

it('does not take a missing bound for zero', () => {
  expect(codes(Numericality({ greaterThan: ref('floor') }), 1, { floor: null })).toEqual(['invalid']);
});

it('keeps strict bounds strict at any magnitude', () => {
  const property = fc.property(fc.double({ noNaN: true }), fc.double(), fc.boolean(), (bound, other, isAtBound) => {
    const value = isAtBound ? bound : other;
    expect(check(Numericality({ greaterThan: bound }), value).valid).toBe(Number.isFinite(value) && value > bound);
    expect(check(Numericality({ lessThan: bound }), value).valid).toBe(Number.isFinite(value) && value < bound);
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});

it('takes bigints for numeric, and serialises them as details', () => {
  expect(codes(Numericality({ onlyNumeric: true, onlyInteger: true }), 5n)).toEqual([]);
  expect(JSON.stringify(check(Numericality({ lessThan: 5n }), 6).errors)).toContain('"details":{"count":"5"}');
});

it('takes options from the record, and never passes on a bad bound', () => {
  expect(codes(Numericality({ onlyInteger: ref('whole') }), 1.5, { whole: true })).toEqual(['not_an_integer']);
  expect(codes(Numericality({ onlyInteger: () => false, odd: false }), 1.5)).toEqual([]);
  for (const cap of [undefined, 'x', NaN])
    expect(codes(Numericality({ lessThan: ref('cap') }), 1, { cap })).toEqual(['invalid']);
  expect(codes(Numericality({ in: () => [1, 2] }), 1)).toEqual(['invalid']);
  expect(codes(Numericality({ lessThan: () => undefined }), 'x')).toEqual(['not_a_number']);
});

it.each([
  { odd: true, even: true },
  { lessThan: 'x' },
  { lessThan: NaN },
  { in: range('a', 'b') },
  { in: range('a', null) },
  { in: range(2, 1) },
  { in: range(1, 1, { exclusive: true }) },
])('refuses %j', (options) => {
  expect(() => holderOf(Numericality(options))).toThrow(/@Numericality on Holder\.value/);
});
