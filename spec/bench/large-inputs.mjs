// Large and hostile inputs, each made at a given size.
import { Transform } from 'class-transformer';
import { Attribute, decorate, Each, Inclusion, Nested, Numericality, Presence, recordOf, ref } from 'proviso';
import { Line } from './contenders/models.mjs';

export class Node {
  next;
  children;
}
decorate(Node, {
  next: [Nested(() => Node)],
  children: [Nested(() => [Node])],
  lines: [Nested(() => [Line])],
  payment: [Nested({ discriminator: 'kind', types: () => ({ line: Line }) })],
  data: [Attribute('json')],
  counts: [Attribute(recordOf('integer'))],
  tags: [Attribute(['string']), Each(Presence())],
  offered: [Attribute(['string'])],
  chosen: [Attribute(['string']), Each(Inclusion({ in: ref('offered') }))],
  closed: [Attribute(['date'])],
  days: [Attribute(['date']), Inclusion({ in: ref('closed'), allowNil: true })],
  ids: [Attribute(['integer'], { separator: ',' })],
  name: [Attribute('string')],
  number: [Attribute('number')],
  big: [Attribute('bigint')],
  price: [Attribute('decimal')],
  text: [Attribute('string'), Numericality({ lessThan: 100, allowNil: true })],
});

Transform(({ value }) => value.trim())(Node.prototype, 'name');

const COERCED = { coerce: true };

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const repeated = (json, count) => `[${Array(count).fill(json)}]`;
const deep = (key, levels, innermost = '{}') =>
  JSON.parse(`${`{"${key}":`.repeat(levels)}${innermost}${'}'.repeat(levels)}`);
const linesOf = (json) => (count) => ({ lines: JSON.parse(repeated(json, count)) });
const keys = (count) => Object.fromEntries(times(count, (index) => [`key${index}`, index]));
const words = (count) => times(count, (index) => `word${index}`);
const days = (count) => times(count, (index) => new Date(index * 86_400_000).toISOString().slice(0, 10));
const everyNumber = (text) => ({ number: text, big: text, price: text, text });

/** A title, the larger of its two sizes, what makes it, the codes that it gets without options, and options that it needs. */
export const LARGE_INPUTS = [
  ['levels of records', 20_000, (size) => deep('next', size), ['too_deep']],
  ['levels of JSON', 20_000, (size) => deep('data', size), ['too_deep']],
  [
    'wrong elements, 90 levels down',
    1000,
    (size) => deep('next', 90, `{"tags":${repeated('{}', size)}}`),
    ['invalid_type'],
  ],
  ['empty records', 300_000, (size) => ({ children: JSON.parse(repeated('{}', size)) }), []],
  ['empty records at the root', 300_000, (size) => JSON.parse(repeated('{}', size)), []],
  ['unknown keys', 80_000, keys, []],
  ['keys of JSON', 80_000, (size) => ({ data: keys(size) }), []],
  ['keys of a `recordOf`', 80_000, (size) => ({ counts: keys(size) }), []],
  [
    'elements, each among as many others',
    30_000,
    (size) => ({ offered: words(size), chosen: words(size).reverse() }),
    [],
  ],
  ['dates, each among as many others', 30_000, (size) => ({ closed: days(size), days: days(size).reverse() }), []],
  [
    'errors, with no limit',
    30_000,
    (size) => ({ lines: times(size, () => ({ sku: '', quantity: 1, price: 1 })) }),
    ['invalid'],
    { limits: { maxErrors: Infinity } },
  ],
  ['elements of the wrong type', 500_000, linesOf('5'), ['invalid_type']],
  ['records with a wrong type', 200_000, linesOf('{"sku":{}}'), ['invalid_type', 'not_a_number']],
  ['records that break a rule', 200_000, linesOf('{"sku":"","quantity":1,"price":1}'), ['invalid']],
  ['values', 2_000_000, (size) => ({ offered: Array(size).fill('a') }), ['too_large']],
  ['digits', 2 ** 20, (size) => everyNumber('9'.repeat(size)), ['invalid_type', 'less_than']],
  ['digits of an exponent', 100, (size) => everyNumber(`1e${'9'.repeat(size)}`), ['invalid_type', 'less_than']],
  [
    'form fields with huge indexes',
    30_000,
    (size) => new URLSearchParams(times(size, (index) => [`lines[${4_294_967_294 - index}]`, 'x'])),
    ['invalid_type'],
  ],
  [
    'form fields of appended rows',
    60_000,
    (size) => new URLSearchParams(times(size, (index) => [`children[][${index % 2 ? 'number' : 'price'}]`, '1'])),
    [],
  ],
  [
    'cells in a column of a flat form',
    60_000,
    (size) => ({ 'children[][number]': Array(size).fill('1') }),
    [],
    COERCED,
  ],
  ['gaps in a list', 2 ** 32 - 2, (size) => ({ offered: Object.assign([], { [size]: 'a' }) }), [], COERCED],
  ['separated values', 300_000, (size) => ({ ids: '1,'.repeat(size) }), [], COERCED],
  [
    'levels of JSON text',
    20_000,
    (size) => ({ next: `${'{"next":'.repeat(size)}{}${'}'.repeat(size)}` }),
    ['too_deep'],
    COERCED,
  ],
  [
    'rows under headings, every other one empty',
    60_000,
    (size) => times(size, (index) => ({ Number: index % 2 ? '' : '1', 'Next.Price ': index % 2 ? '' : '2' })),
    [],
    COERCED,
  ],
  ['headings', 80_000, (size) => [keys(size)], [], COERCED],
  ['steps of a heading', 20_000, (size) => [{ [`${'Next.'.repeat(size)}Number`]: '1' }], [], COERCED],
  [
    'spaces in a cell',
    2 ** 20,
    (size) => [{ counts: `1${' '.repeat(size)}x`, ids: `1${' '.repeat(size)}x` }],
    ['invalid_type'],
    COERCED,
  ],
  [
    'values that a @Transform cannot take',
    5000,
    (size) => ({ children: times(size, () => ({ name: null })) }),
    [],
    { classTransformer: true },
  ],
];
