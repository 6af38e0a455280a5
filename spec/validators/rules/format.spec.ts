import { Format, ref, validate } from 'proviso';
import { build, codes, holderOf } from '../../helpers';

it.each([[['abc']], [{ toString: () => 'abc' }], [Symbol('abc')], [new Date()]])(
  'finds %p invalid, with and without',
  (value) => {
    expect(codes(Format({ with: /./ }), value)).toEqual(['invalid']);
    expect(codes(Format({ without: /!/ }), value)).toEqual(['invalid']);
  },
);

it('matches booleans and bigints as they print', () => {
  expect([true, 10n].flatMap((value) => codes(Format({ with: /^(true|10)$/ }), value))).toEqual([]);
});

it('takes ^ and $, and the m flag only with multiline', () => {
  expect(codes(Format({ with: /^a$/ }), 'a\nb')).toEqual(['invalid']);
  expect(() => holderOf(Format({ with: /^a$/m }))).toThrow(/multiline: true/);
  expect(() => codes(Format({ without: () => /^a$/m }), 'a')).toThrow(/Holder\.value: .*multiline: true/);
  expect(codes(Format({ with: /^a$/m, multiline: true }), 'a\nb')).toEqual([]);
});

it.each([/a/g, /a/y, /a/gy])('keeps no state in %p', (pattern) => {
  const record = build(holderOf(Format({ with: pattern })), { value: 'a' });
  expect([1, 2, 3].map(() => validate(record).valid)).toEqual([true, true, true]);
  expect(pattern.lastIndex).toBe(0);
});

it('keeps a sticky pattern at the start', () => {
  expect(codes(Format({ with: /a|b/y }), 'xb')).toEqual(['invalid']);
});

it('takes the pattern from the record', () => {
  expect(codes(Format({ with: ref('pattern') }), 'a', { pattern: /a/ })).toEqual([]);
  expect(codes(Format({ without: ref('pattern') }), 'a', { pattern: null })).toEqual(['invalid']);
});

it.each([{}, { with: /a/, without: /b/ }, { with: 'a' }])('refuses %p', (options) => {
  expect(() => holderOf(Format(options))).toThrow(/"with"/);
});

it('gives an error where a pattern runs out of stack', () => {
  expect(codes(Format({ with: /^([a-z]|-)+$/ }), `${'a'.repeat(20_000_000)}!`)).toEqual(['invalid']);
});
