import { Attribute, mapOf, parse, Presence, recordOf, validate } from 'proviso';
import { build, found, holderOf } from '../helpers';

const INVALID = Symbol('invalid');

/** The value, INVALID, or the reason why it is ambiguous. */
function cast(type, value, coerce?) {
  const result = parse(holderOf(Attribute(type)), { value }, { coerce });
  if (result.valid) {
    expect(validate(result.value).valid).toBe(true);
    return result.value.value;
  }
  const [error, ...others] = result.errors;
  expect([error.code, others]).toEqual(['invalid_type', []]);
  return error.details.reason ?? INVALID;
}

const at = (text) => new Date(text);
const casesOf = (table) => Object.entries(table).flatMap(([type, rows]) => rows.map((row) => [type, ...row]));

it.each(
  casesOf({
    string: [
      ['', ''],
      [5, INVALID],
      [['a'], INVALID],
      [null, null],
    ],
    number: [
      [1.5, 1.5],
      ['1', INVALID],
      [NaN, INVALID],
      [Infinity, INVALID],
      [true, INVALID],
    ],
    integer: [
      [5, 5],
      [1.5, INVALID],
      [2 ** 53, INVALID],
      ['5', INVALID],
    ],
    boolean: [
      [false, false],
      ['true', INVALID],
      [1, INVALID],
    ],
    bigint: [
      ['-12345678901234567890', -12345678901234567890n],
      [5, 5n],
      [5n, 5n],
      [2 ** 53, INVALID],
      ['1.0', INVALID],
      ['', INVALID],
      [' 1', INVALID],
      ['0x10', INVALID],
    ],
    decimal: [
      ['19.90', '19.90'],
      [19.9, '19.9'],
      [1e-7, '0.0000001'],
      [-5n, '-5'],
      [0, '0'],
      [0.1 + 0.2, INVALID],
      ['1e3', INVALID],
      ['.5', INVALID],
      ['', INVALID],
    ],
    date: [
      ['2024-02-29', at('2024-02-29')],
      ['0001-01-01', at('0001-01-01')],
      ['2024-02-29T00:00:00.000Z', at('2024-02-29')],
      [at('1969-07-20'), at('1969-07-20')],
      ['2019-02-31', INVALID],
      ['2023-02-29', INVALID],
      ['2024-13-01', INVALID],
      ['2024-00-10', INVALID],
      ['2024-3-4', INVALID],
      ['2024-02-29T10:00:00Z', INVALID],
      ['2024-02-29T00:00:00+01:00', INVALID],
      [at('2024-02-29T10:00:00Z'), INVALID],
      [0, INVALID],
    ],
    datetime: [
      ['2024-03-04T10:00:00+01:30', at('2024-03-04T08:30:00Z')],
      ['2024-03-04T10:00:00.123456-01:00', at('2024-03-04T11:00:00.123Z')],
      ['2024-03-04T10:00:00.5Z', at('2024-03-04T10:00:00.500Z')],
      ['2024-03-04T10:00:00', 'missing_offset'],
      ['2024-03-04', 'missing_offset'],
      ['2019-02-31T10:00:00Z', INVALID],
      ['2024-03-04T24:00:00Z', INVALID],
      ['2024-03-04T10:60:00Z', INVALID],
      ['2024-03-04T10:00:60Z', INVALID],
      ['2024-03-04T10:00:00+24:00', INVALID],
      ['2024-03-04 10:00:00Z', INVALID],
      [at('x'), INVALID],
      ['March 4, 2024', INVALID],
    ],
    json: [
      [{ a: [1, null, { toString: 'x' }] }, { a: [1, null, { toString: 'x' }] }],
      ['', ''],
      [{ a: undefined }, {}],
      [[undefined], INVALID],
      [{ a: NaN }, INVALID],
      [at(0), INVALID],
    ],
  }),
)('JSON: %s reads %p as %p', (type, input, expected) => {
  expect(cast(type, input)).toEqual(expected);
});

it.each(
  casesOf({
    string: [
      [' a ', ' a '],
      ['', ''],
      [1010, '1010'],
      [['a'], 'a'],
      [['a', 'b'], INVALID],
      [true, INVALID],
    ],
    number: [
      [' 1.5 ', 1.5],
      ['\u00a05\u202f', 5],
      ['+5', 5],
      ['\u22125', -5],
      ['.5', 0.5],
      ['1e3', 1000],
      ['', undefined],
      ['  ', undefined],
      ['12abc', INVALID],
      ['0x10', INVALID],
      ['Infinity', INVALID],
      ['1e999999999', INVALID],
      ['1e-999', INVALID],
      ['-', INVALID],
      [['1', '2'], INVALID],
      ['1,5', 'ambiguous_separator'],
      ['1,234.5', 'ambiguous_separator'],
      ['1 000', 'ambiguous_separator'],
    ],
    integer: [
      ['007', 7],
      ['10.0', 10],
      ['-0', 0],
      ['1.5', INVALID],
      ['1.0000000000000000001', INVALID],
      ['9007199254740993', INVALID],
      ['', undefined],
    ],
    boolean: [
      ...['true', 'YES', ' On ', '1', 1, ['0', '1']].map((input) => [input, true]),
      ...['false', 'No', '\u00a0OFF', '0', 0].map((input) => [input, false]),
      ['', undefined],
      ['maybe', INVALID],
      [2, INVALID],
    ],
    bigint: [
      [' +5 ', 5n],
      ['1e20', 10n ** 20n],
      ['1.5', INVALID],
      ['1e999999999', INVALID],
      ['', undefined],
    ],
    decimal: [
      [' +19.90 ', '19.90'],
      ['-.5', '-0.5'],
      ['1.5e-3', '0.0015'],
      ['1e999999999', INVALID],
      ['', undefined],
    ],
    date: [
      [' 2024-03-04\u00a0', at('2024-03-04')],
      ['2024/3/4', at('2024-03-04')],
      ['2024-03-04 00:00:00', at('2024-03-04')],
      ['', undefined],
      ['2024/2/30', INVALID],
      ['2024-03/04', INVALID],
      ['3/4/24', INVALID],
      ['2024-03-04 10:00', INVALID],
      ['03/04/2024', 'ambiguous_date_order'],
      ['25.12.2024', 'ambiguous_date_order'],
    ],
    datetime: [
      ['2024-03-04 10:00Z', at('2024-03-04T10:00Z')],
      ['2024/3/4 12:05 AM UTC', at('2024-03-04T00:05Z')],
      ['2024-03-04 1:05:09 pm +0200', at('2024-03-04T11:05:09Z')],
      ['2024-03-04 13:00 PM Z', INVALID],
      ['2024-03-04T10:00', 'missing_offset'],
    ],
    json: [
      ['', undefined],
      ['5', '5'],
    ],
  }),
)('coerce: %s reads %p as %p', (type, input, expected) => {
  expect(cast(type, input, true)).toEqual(expected);
});

it.each([
  ['number', '1,5', { decimal: ',' }, 1.5],
  ['number', '1.234,5', { decimal: ',' }, 1234.5],
  ['number', '1\u202f234\u202f567,5', { decimal: ',' }, 1234567.5],
  ['number', '1.5', { decimal: ',' }, INVALID],
  ['number', '0.500', { decimal: ',' }, INVALID],
  ['number', '1,234.5', { decimal: '.' }, 1234.5],
  ['number', '1,5', { decimal: '.' }, INVALID],
  ['decimal', '1.500', { decimal: ',' }, '1500'],
  ['decimal', '19,90', { decimal: ',' }, '19.90'],
  ['date', '03/04/2024', { dateOrder: 'DMY' }, at('2024-04-03')],
  ['date', '03/04/2024', { dateOrder: 'MDY' }, at('2024-03-04')],
  ['date', '03/04/2024', { dateOrder: 'YMD' }, 'ambiguous_date_order'],
  ['date', '2024-03-04', { dateOrder: 'DMY', timeZone: 'Asia/Tokyo' }, at('2024-03-04')],
  ['date', '25/12/2024', { dateOrder: 'MDY' }, INVALID],
  ['datetime', '2024-07-01T12:00', { timeZone: 'Europe/Vienna' }, at('2024-07-01T10:00Z')],
  ['datetime', '2024-01-01 12:00', { timeZone: 'America/St_Johns' }, at('2024-01-01T15:30Z')],
  ['datetime', '2024-01-01', { timeZone: 'UTC' }, at('2024-01-01')],
  ['datetime', '2024-07-01T12:00Z', { timeZone: 'Europe/Vienna' }, at('2024-07-01T12:00Z')],
  ['datetime', '2024-03-31 02:30', { timeZone: 'Europe/Vienna' }, 'skipped_time'],
  ['datetime', '2024-03-31 03:00', { timeZone: 'Europe/Vienna' }, at('2024-03-31T01:00Z')],
  ['datetime', '2024-10-27 02:30', { timeZone: 'Europe/Vienna' }, 'repeated_time'],
])('%s reads %p under %j as %p', (type, input, coerce, expected) => {
  expect(cast(type, input, coerce)).toEqual(expected);
});

it('names the cause of an ambiguity', () => {
  const message = (type, value) => parse(holderOf(Attribute(type)), { value }, { coerce: true }).errors.on('value')[0];
  expect(message('number', '1,5')).toMatch(/separator/);
  expect(message('date', '03/04/2024')).toMatch(/day and month/);
  expect(message('datetime', '2024-03-04 10:00')).toMatch(/time zone offset/);
});

it.each([{ decimal: ';' }, { timeZone: 'Mars/Base' }, { dateorder: 'DMY' }])('refuses coerce: %j', (coerce) => {
  expect(() => cast('string', '', coerce)).toThrow(/parse coerce: /);
});

it('shares nothing mutable with the input', () => {
  for (const [type, value] of [
    ['datetime', at(0)],
    ['date', at(0)],
    ['json', {}],
    [['string'], []],
    [recordOf('string'), {}],
    [mapOf('string'), new Map()],
  ]) {
    expect(cast(type, value)).toEqual(value);
    expect(cast(type, value)).not.toBe(value);
  }
});

it('builds lists, records and maps of values', () => {
  expect(cast([['date']], [['2024-03-04']])).toEqual([[at('2024-03-04')]]);
  expect(cast(mapOf('bigint'), { a: '1' })).toEqual(new Map([['a', 1n]]));
  expect([cast(recordOf('string'), ['a']), cast(['string'], 'a'), cast(['string'], [null])]).toEqual([
    INVALID,
    INVALID,
    INVALID,
  ]);
  expect(found(validate(build(holderOf(Attribute(mapOf('string'))), { value: { a: 'a' } })))).toEqual([
    'value:invalid_type',
  ]);
});

it('takes the type that the compiler recorded', () => {
  class Reflected {
    @Attribute() text: string;
    @Presence() count: number;
    @Attribute({ required: true }) flag: boolean;
    @Attribute() big: bigint;
    @Attribute() day: Date;
    @Attribute() moment: Date;
  }
  const input = { text: 'a', count: 1, flag: false, big: '1', day: '2024-03-04', moment: '2024-03-04T10:00:00Z' };
  expect({ ...parse(Reflected, input).orThrow() }).toEqual({
    ...input,
    big: 1n,
    day: at(input.day),
    moment: at(input.moment),
  });
  expect(
    parse(Reflected, { text: 1, count: '1', flag: 'no', big: 'x', day: '2019-02-31', moment: '2024-03-04T10:00:00' })
      .errors.size,
  ).toBe(6);
});

describe('a custom type', () => {
  const url = { name: 'url', cast: (input) => new URL(input), accepts: (value) => value instanceof URL };

  it('casts, and takes an exception for a refusal', () => {
    expect([cast(url, 'http://a.example/').host, cast(url, 'nope'), cast([url], ['http://a.example/']).length]).toEqual(
      ['a.example', INVALID, 1],
    );
    expect(validate(build(holderOf(Attribute(url)), { value: 'x' })).errors.toJSON()).toMatchObject([
      { details: { expected: 'url' }, message: 'has the wrong type' },
    ]);
  });

  it('may be a function, but not an async one', () => {
    const words = (input) => (typeof input === 'string' ? input.split(' ') : undefined);
    expect([cast(words, 'a b'), cast(words, 5), cast(words, null)]).toEqual([['a', 'b'], INVALID, null]);
    expect(() => cast(async (input) => input, 1)).toThrow(/must be synchronous/);
  });
});

it('does not blow a short exponent up into a long number', () => {
  const read = (type, value) => parse(holderOf(Attribute(type)), { value }, { coerce: true }).valid;
  expect([
    read('bigint', '1e400'),
    read('bigint', '1e4000'),
    read('decimal', '1e-4000'),
    read('decimal', 5e-324),
  ]).toEqual([true, false, false, true]);
});
