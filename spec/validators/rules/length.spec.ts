import fc from 'fast-check';
import { Length, range, ref } from 'proviso';
import { check, codes, holderOf } from '../../helpers';

it('counts code points, whatever the bounds', () => {
  const text = fc.array(fc.constantFrom('a', '😀', '\ud800', 'é'), { maxLength: 8 }).map((parts) => parts.join(''));
  const property = fc.property(text, fc.nat(6), fc.nat(4), (value, minimum, more) => {
    const length = [...value].length;
    const expected = length < minimum ? ['too_short'] : length > minimum + more ? ['too_long'] : [];
    expect(codes(Length({ minimum, maximum: minimum + more }), value)).toEqual(expected);
    expect(codes(Length({ is: minimum }), value)).toEqual(length === minimum ? [] : ['wrong_length']);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

it.each([
  [new Set([1, 2])],
  [
    new Map([
      [1, 1],
      [2, 2],
    ]),
  ],
  [{ a: 1, b: 2 }],
  [new Uint8Array(2)],
  [10n],
])('measures %p', (value) => {
  expect(codes(Length({ is: 2 }), value)).toEqual([]);
  expect(codes(Length({ maximum: 1 }), value)).toEqual(['too_long']);
});

it.each([[new Date()], [Symbol('x')], [() => 1]])('finds %p invalid, as it has no length', (value) => {
  expect(codes(Length({ maximum: 100 }), value)).toEqual(['invalid']);
});

it('counts with a tokenizer', () => {
  const words = Length({ minimum: 2, tokenizer: (text) => text.match(/\w+/g) });
  expect(['one two', 'one', '...'].map((value) => codes(words, value))).toEqual([[], ['too_short'], ['too_short']]);
});

it('treats nil as Rails does', () => {
  expect(codes(Length({ minimum: 0 }), null)).toEqual(['too_short']);
  expect(codes(Length({ maximum: 5, allowNil: false }), null)).toEqual(['too_long']);
  expect(codes(Length({ maximum: 5, allowBlank: false }), '')).toEqual(['too_short']);
  expect(codes(Length({ maximum: 5, allowBlank: false }), null)).toEqual(['too_short', 'too_long']);
  expect(codes(Length({ is: 2, allowBlank: false }), '')).toEqual(['wrong_length']);
});

it('keeps its own minimum under allowBlank: false', () => {
  expect(codes(Length({ minimum: 3, allowBlank: false }), 'ab')).toEqual(['too_short']);
});

it('counts a lone low surrogate as one', () => {
  expect(codes(Length({ is: 2 }), 'a\udc00')).toEqual([]);
});

it('reports is, minimum and maximum in that order', () => {
  expect(codes(Length({ minimum: 2, is: 3, maximum: 4 }), 'a')).toEqual(['wrong_length', 'too_short']);
  expect(codes(Length({ minimum: 2, is: 3, maximum: 4 }), 'ab')).toEqual(['wrong_length']);
});

it('lets message beat tooShort', () => {
  expect(check(Length({ minimum: 2, tooShort: 'is small', message: 'is off' }), 'a').errors.on('value')).toEqual([
    'is off',
  ]);
});

it('takes bounds from the record', () => {
  expect(check(Length({ in: (record) => range(record.least, null) }), 'a', { least: 2 }).errors.details()).toEqual({
    value: [{ error: 'too_short', count: 2 }],
  });
});

it('never passes on a bad bound from the record', () => {
  for (const most of [undefined, null, '5', -1])
    expect(codes(Length({ maximum: ref('most') }), 'a', { most })).toEqual(['invalid']);
  expect(codes(Length({ in: () => undefined }), 'a')).toEqual(['invalid']);
});

it('takes Infinity for a maximum', () => {
  expect(codes(Length({ maximum: Infinity }), 'a')).toEqual([]);
});

it.each([
  [{}, /give "is", "minimum"/],
  [{ minimum: undefined }, /give "is", "minimum"/],
  [{ minimum: -1 }, /"minimum" must be a whole number/],
  [{ maximum: 1.5 }, /"maximum" must be/],
  [{ minimum: 3, maximum: 2 }, /no length fits/],
  [{ is: 1, minimum: 2 }, /no length fits/],
  [{ in: range(1, 2), minimum: 1 }, /bounds once/],
  [{ in: range(1, 2), within: range(1, 2) }, /bounds once/],
  [{ in: range(5, 1) }, /ascending/],
  [{ in: [1, 5] }, /range\(\)/],
  [{ max: 5 }, /@Length on Holder\.value: unknown option "max"\. Valid options: is, minimum, maximum/],
])('refuses %j', (options, message) => {
  expect(() => holderOf(Length(options))).toThrow(message);
});

it('does not pass a value whose tokenizer gives no list', () => {
  expect(codes(Length({ maximum: 3, tokenizer: async (text) => text.split(' ') }), 'a b c d')).toEqual(['invalid']);
});
