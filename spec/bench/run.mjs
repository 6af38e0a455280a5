// Every measurement is a process of its own. Prints the tables of docs/performance.md.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const PASSES = 3;
const CASES = ['parse flat', 'parse nested', 'check flat', 'check nested', 'reject', 'parse with guards'];
const CONTENDERS = {
  proviso: 'proviso',
  'proviso-walked': 'proviso, `compile: false`',
  'class-validator': 'class-validator with class-transformer',
  zod: 'Zod',
  'zod-compiled': 'Zod, `z.compile`',
  valibot: 'Valibot',
  ajv: 'Ajv',
  arktype: 'ArkType (yes or no only)',
  plain: 'plain code, no library',
};
/** Ours, the case, the yardstick, and the largest ratio of the two that meets the target. */
const TARGETS = [
  ['proviso', 'parse flat', 'zod-compiled', 1.25],
  ['proviso', 'parse nested', 'zod-compiled', 1],
  ['proviso', 'check flat', 'ajv', 1],
  ['proviso', 'check nested', 'ajv', 1],
  ['proviso', 'reject', 'valibot', 1],
  ...CASES.slice(0, 4).map((name) => ['proviso-walked', name, 'class-validator', 0.1]),
];

const run = (script, args = [], flags = []) =>
  execFileSync(process.execPath, [...flags, fileURLToPath(new URL(script, import.meta.url)), ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  }).trim();
const whole = (number) => (Number.isFinite(number) ? Math.round(number).toLocaleString('en') : '');
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function header(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => '---'));
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);

// Contenders take turns, so that a slow spell of the machine does not fall on one alone.
const best = {};
for (let pass = 0; pass < PASSES; pass++) {
  for (const name of CASES) {
    for (const contender of Object.keys(CONTENDERS)) {
      const times = (best[contender] ??= {});
      if (pass > 0 && times[name] === Infinity) continue;
      times[name] = Math.min(times[name] ?? Infinity, Number(run('measure.mjs', [contender, name]) || Infinity));
    }
  }
}

header('nanoseconds a call', ...CASES);
for (const [contender, title] of Object.entries(CONTENDERS))
  row(title, ...CASES.map((name) => whole(best[contender][name])));

header('time of', 'against', 'target', 'measured', '');
for (const [ours, name, theirs, target] of TARGETS) {
  const ratio = best[ours][name] / best[theirs][name];
  row(
    `${CONTENDERS[ours]}: ${name}`,
    CONTENDERS[theirs],
    `≤ ${target}`,
    ratio.toFixed(2),
    ratio <= target ? 'met' : '**missed**',
  );
}

header(
  '200 classes in turn',
  'ns a call, first second',
  'after 20 s',
  'ms to declare one',
  'its first call',
  'first call of the process',
);
for (const contender of ['proviso', 'proviso-walked', 'zod-compiled']) {
  const { early, settled, milliseconds } = JSON.parse(run('many-classes.mjs', [contender]));
  row(CONTENDERS[contender], whole(early), whole(settled), ...milliseconds.map((each) => each.toFixed(2)));
}

header('nested records', 'ms', 'ns a record', 'the same for `JSON.parse`', 'bytes kept a record');
for (const count of [10_000, 30_000, 100_000]) {
  const { milliseconds, jsonMilliseconds, bytes } = JSON.parse(run('scaling.mjs', [count], ['--expose-gc']));
  row(
    whole(count),
    milliseconds.toFixed(2),
    ...[milliseconds * 1e6, jsonMilliseconds * 1e6, bytes].map((total) => whole(total / count)),
  );
}

header('heap in KB after 100,000 runs', 'after a million more', 'after two million more');
row(...JSON.parse(run('memory.mjs', [], ['--expose-gc'])).map((bytes) => whole(bytes / 1024)));

header('refused under a 256 MB heap', 'errors', 'ms');
console.log(run('refusals.mjs', [], ['--max-old-space-size=256']));
