// Large and hostile inputs, each made at a given size.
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
  number: [Attribute('number')],
  big: [Attribute('bigint')],
  price: [Attribute('decimal')],
  text: [Attribute('string'), Numericality({ lessThan: 100, allowNil: true })],
});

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
];
