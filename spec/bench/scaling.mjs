// Time and retained memory of one parse, by the number of nested records. Needs --expose-gc.
import { parse } from 'proviso';
import { Order } from './contenders/models.mjs';
import { inputs, line } from './inputs.mjs';

const RECORDS = Number(process.argv[2]);
const RUNS = Math.round(2_000_000 / RECORDS);

const json = JSON.stringify({ ...inputs.flat()[0], lines: Array.from({ length: RECORDS }, line) });
const input = JSON.parse(json);
const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);

/** Results are kept, so that a small input pays the collector for its survivors as a large one does. */
function measure(build) {
  build();
  const before = heap();
  const start = performance.now();
  const kept = Array.from({ length: RUNS }, build);
  const milliseconds = (performance.now() - start) / RUNS;
  return { milliseconds, bytes: (heap() - before) / kept.length };
}

const bestOfThree = (build) => [1, 2, 3].map(() => measure(build)).sort((a, b) => a.milliseconds - b.milliseconds)[0];

console.log(
  JSON.stringify({
    ...bestOfThree(() => parse(Order, input).orThrow()),
    jsonMilliseconds: bestOfThree(() => JSON.parse(json)).milliseconds,
  }),
);
