// Hostile input: checks each refusal and prints how long it took. Run it under a small heap.
import assert from 'node:assert/strict';
import { Attribute, decorate, Nested, Numericality, parse } from 'proviso';
import { Line } from './contenders/models.mjs';

class Node {}
decorate(Node, {
  next: [Nested(() => Node)],
  lines: [Nested(() => [Line])],
  payment: [Nested({ discriminator: 'kind', types: () => ({ line: Line }) })],
  data: [Attribute('json')],
  day: [Attribute('date')],
  tags: [Attribute(['string'])],
  number: [Attribute('number')],
  big: [Attribute('bigint')],
  price: [Attribute('decimal')],
  text: [Attribute('string'), Numericality({ lessThan: 100, allowNil: true })],
});

const deep = (key) => JSON.parse(`${`{"${key}":`.repeat(20_000)}{}${'}'.repeat(20_000)}`);
const repeated = (json, count) => JSON.parse(`{"lines":[${Array(count).fill(json).join()}]}`);
const everyNumber = (text) => ({ number: text, big: text, price: text, text });

const REFUSALS = [
  ['wrong shapes', () => ({ next: [], lines: [[]], day: '2019-02-31' }), {}, ['invalid_type']],
  ['a body that is no object', () => 'abc', {}, ['invalid_type']],
  ['an unknown tag', () => ({ payment: { kind: 'nope' } }), {}, ['unknown_tag']],
  ['`__proto__` in JSON', () => JSON.parse('{"data":{"__proto__":{}}}'), { unknown: 'reject' }, ['unknown']],
  ['20,000 levels of records', () => deep('next'), {}, ['too_deep']],
  ['20,000 levels of JSON', () => deep('data'), {}, ['too_deep']],
  ['20,000 levels, class-transformer', () => deep('next'), { classTransformer: true }, ['too_deep']],
  ['500,000 elements of the wrong type', () => repeated('5', 500_000), {}, ['invalid_type']],
  ['500,000 records with a wrong type', () => repeated('{"sku":5}', 500_000), {}, ['invalid_type', 'not_a_number']],
  ['500,000 records that break a rule', () => repeated('{"sku":"","quantity":1,"price":1}', 500_000), {}, ['invalid']],
  ['2,000,000 values', () => ({ tags: Array(2_000_000).fill('a') }), {}, ['too_large']],
  ['a megabyte of digits', () => everyNumber('9'.repeat(2 ** 20)), { coerce: true }, ['invalid_type', 'less_than']],
  ['an enormous exponent', () => everyNumber('1e999999999999'), { coerce: true }, ['invalid_type', 'less_than']],
  ['a huge form index', () => new URLSearchParams('lines[4294967294]=x'), {}, ['invalid_type']],
];

parse(Node, {});
for (const [name, make, options, codes] of REFUSALS) {
  const input = make();
  const start = performance.now();
  const { errors } = parse(Node, input, options);
  const milliseconds = performance.now() - start;
  assert.deepEqual([...new Set([...errors].map(({ code }) => code))], codes, name);
  console.log(`| ${name} | ${errors.size}${errors.truncated ? ', truncated' : ''} | ${milliseconds.toFixed(1)} |`);
}
