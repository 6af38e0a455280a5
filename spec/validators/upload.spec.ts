import { Attribute, parse, Presence, Upload } from 'proviso';
import { toJsonSchema } from 'proviso/schema';
import { check, codes, found, holderOf } from '../helpers';

const fileOf = (size, type = 'image/png') => new File([new Uint8Array(size)], 'a', { type });

describe('the type', () => {
  const Holder = holderOf(Attribute('file', { required: true }), Presence());

  it.each([fileOf(1), fileOf(0), new Blob(['a'])])('takes %p as it is', (value) => {
    expect(parse(Holder, { value }).orThrow().value).toBe(value);
  });

  it.each([true, false])('takes an untouched input as missing, with coerce: %s', (coerce) => {
    expect(new Set(found(parse(Holder, { value: new File([], '') }, { coerce })))).toEqual(new Set(['value:blank']));
  });

  it.each(['a.png', { name: 'a', size: 1, type: 'image/png' }, Buffer.from('a')])('refuses %p in validate', (value) => {
    expect(codes(Attribute('file'), value)).toEqual(['invalid_type']);
  });

  it('is binary in JSON Schema', () => {
    expect(toJsonSchema(Holder).properties).toEqual({ value: { type: 'string', format: 'binary' } });
  });
});

it.each([
  [{ maxSize: 10 }, fileOf(10), []],
  [{ maxSize: 10 }, fileOf(11), ['file_too_large']],
  [{ maxSize: '1 KiB' }, fileOf(1024), []],
  [{ maxSize: '1kB' }, fileOf(1024), ['file_too_large']],
  [{ minSize: 1 }, fileOf(0), ['file_too_small']],
  [{ accept: 'image/*' }, fileOf(1), []],
  [{ accept: ['text/CSV'] }, fileOf(1, 'text/csv; charset=utf-8'), []],
  [{ accept: 'image/*' }, fileOf(1, 'imagery/png'), ['invalid_media_type']],
  [{ accept: 'image/*' }, fileOf(1, ''), ['invalid_media_type']],
  [{ maxSize: 1 }, null, []],
  [{ maxSize: 1 }, { size: 0 }, ['invalid_type']],
])('%j gives %p the codes %j', (options, value, expected) => {
  expect(codes(Upload(options as never), value)).toEqual(expected);
});

it('puts an error on the element of a list', () => {
  expect(found(check(Upload({ maxSize: 1 }), [fileOf(1), fileOf(2)]))).toEqual(['value[1]:file_too_large']);
});

it.each([
  [0, '0 B'],
  [999, '999 B'],
  [1000, '1 kB'],
  [1536, '1.5 KiB'],
  ['1.5 MB', '1.5 MB'],
  ['512 kB', '512 kB'],
  ['256 kB', '256 kB'],
  [2 * 1024 * 1024, '2 MiB'],
  [1_239_999, '1.23 MB'],
])('says %j as %s', (maxSize, text) => {
  expect(check(Upload({ maxSize: maxSize as never }), fileOf(3e6)).errors.on('value')).toEqual([
    `is too large (maximum is ${text})`,
  ]);
});

it.each([{}, { maxSize: '2 megs' }, { maxSize: -1 }, { minSize: 2, maxSize: 1 }, { accept: '.png' }, { accept: [] }])(
  'refuses the options %j',
  (options) => {
    expect(() => holderOf(Upload(options as never))).toThrow(/@Upload/);
  },
);
