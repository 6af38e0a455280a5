// Crosses each large input with each option, at one size and at ten times that. Run it under a small heap.
// It fails where an answer is wrong, or where the time grows much faster than the input.
import assert from 'node:assert/strict';
import { parse } from 'proviso';
import { LARGE_INPUTS, Node } from './large-inputs.mjs';

const OPTIONS = {
  none: {},
  walked: { compile: false },
  partial: { partial: true },
  only: { only: ['next', 'children', 'lines', 'tags', 'chosen', 'days'] },
  coerce: { coerce: true },
  reject: { unknown: 'reject' },
  first: { stopAtFirstError: true },
  attribute: { stopAtFirstError: 'attribute' },
  classTransformer: { classTransformer: true },
};
/** Ten times the input may take this many times as long. The square would be 100, and the collector adds its share. */
const MAX_GROWTH = 40;
/** Shorter times say more about the machine than about the code. */
const MIN_MILLISECONDS = 15;

/** Processor time, which other programs on the machine disturb less than the clock. */
function timed(input, options) {
  const start = process.cpuUsage();
  const wall = performance.now();
  const { errors } = parse(Array.isArray(input) ? [Node] : Node, input, options);
  errors.fullMessages();
  const { user, system } = process.cpuUsage(start);
  return { errors, milliseconds: Math.min((user + system) / 1000, performance.now() - wall) };
}

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
row('ms for', ...Object.keys(OPTIONS), 'most growth');
row(...Array(Object.keys(OPTIONS).length + 2).fill('---'));

for (const [title, size, make, codes, needed] of LARGE_INPUTS) {
  const [small, large] = [make(Math.round(size / 10)), make(size)];
  const cells = Object.entries(OPTIONS).map(([name, given]) => {
    const options = { ...given, ...needed };
    const before = timed(small, options).milliseconds;
    const { errors, milliseconds } = timed(large, options);
    const found = [...new Set(errors.toJSON().map(({ code }) => code))];
    if (name === 'none' || name === 'walked') assert.deepEqual(found, codes, `${title}, ${name}`);
    const growth = milliseconds / Math.max(before, MIN_MILLISECONDS);
    assert.ok(growth <= MAX_GROWTH, `${title}, ${name}: ${before} ms grew to ${milliseconds} ms`);
    return { milliseconds, growth };
  });
  const growth = Math.max(...cells.map((cell) => cell.growth));
  row(
    `${size.toLocaleString('en')} ${title}`,
    ...cells.map(({ milliseconds }) => Math.round(milliseconds)),
    growth.toFixed(0),
  );
}
