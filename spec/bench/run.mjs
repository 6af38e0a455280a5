// Every measurement is a process of its own. Prints the tables of docs/performance.md, and fails if a target is missed.
// Given the names of cases, it measures only their targets.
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
const LOADS = 15;
/** Noise that a ratio may be over its target by. */
const TOLERANCE = 1.1;
const MAX_ASYNC_NANOSECONDS = 100;

const againstZod = (name, target) => [['proviso', name], ['zod-compiled', name], target];
/** A contender and a case of ours, the yardstick, and the largest ratio of the two that meets the target. */
const TARGETS = [
  ...['parse flat', 'parse nested', 'parse a list', '64 classes in turn'].map((name) => againstZod(name, 1)),
  ...['with options', 'reject unknown', 'partial'].map((name) => againstZod(name, 1.25)),
  ...['coerce', 'formats'].map((name) => againstZod(name, 1)),
  [['proviso', 'check flat'], ['ajv', 'check flat'], 0.6],
  [['proviso', 'check nested'], ['ajv', 'check nested'], 1],
  [['proviso', 'reject'], ['valibot', 'reject'], 0.6],
  [['proviso', 'parse with guards'], ['proviso', 'parse flat'], 2],
  ...CASES.slice(0, 4).map((name) => [['proviso-walked', name], ['class-validator', name], 0.1]),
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

const chosen = process.argv.slice(2);
const isChosen = (name) => chosen.length === 0 || chosen.includes(name);
const targets = TARGETS.filter(([[contender, name]]) => isChosen(contender === 'proviso' ? name : 'walked'));
const grid = chosen.length === 0 ? CASES.flatMap((name) => Object.keys(CONTENDERS).map((each) => [each, name])) : [];
const ASYNC = [
  ['proviso', 'parse async'],
  ['proviso', 'parse flat'],
];
const measurements = new Map(
  [...grid, ...targets.flatMap(([ours, theirs]) => [ours, theirs]), ...(isChosen('parse async') ? ASYNC : [])].map(
    (args) => [`${args}`, args],
  ),
);

// Contenders take turns, so that a slow spell of the machine does not fall on one alone.
const best = {};
for (let pass = 0; pass < PASSES; pass++) {
  for (const [key, args] of measurements)
    if (best[key] !== Infinity)
      best[key] = Math.min(best[key] ?? Infinity, Number(run('measure.mjs', args) || Infinity));
}

function judged(title, against, target, measured, ...times) {
  if (measured > target * TOLERANCE) process.exitCode = 1;
  const verdict = measured <= target ? 'met' : measured <= target * TOLERANCE ? 'within a tenth' : '**missed**';
  row(title, against, times.join(' and '), `≤ ${target}`, measured.toFixed(target > 10 ? 0 : 2), verdict);
}

header('time of', 'against', 'ns', 'target', 'measured', '');
for (const [ours, theirs, target] of targets) {
  const title = ours[0] === 'proviso' ? ours[1] : `${ours[1]}, \`compile: false\``;
  const against = theirs[0] === 'proviso' ? theirs[1] : CONTENDERS[theirs[0]];
  judged(title, against, target, best[ours] / best[theirs], whole(best[ours]), whole(best[theirs]));
}
if (isChosen('parse async')) {
  const [awaited, direct] = ASYNC.map((args) => best[args]);
  judged(
    '`await parseAsync`',
    'parse flat, ns more',
    MAX_ASYNC_NANOSECONDS,
    awaited - direct,
    whole(awaited),
    whole(direct),
  );
}
for (const way of isChosen('loading') ? ['require', 'import'] : []) {
  const loads = Array.from({ length: LOADS }, () => ['proviso', 'zod'].map((name) => run('loading.mjs', [name, way])));
  const [ours, theirs] = [0, 1].map((side) => Math.min(...loads.map((pair) => Number(pair[side]))));
  judged(`loading by \`${way}\``, 'Zod', 0.4, ours / theirs, `${ours.toFixed(1)} ms`, `${theirs.toFixed(1)} ms`);
}
if (chosen.length > 0) process.exit();

header('nanoseconds a call', ...CASES);
for (const [contender, title] of Object.entries(CONTENDERS))
  row(title, ...CASES.map((name) => whole(best[[contender, name]])));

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

console.log(`\n${run('limits.mjs', [], ['--max-old-space-size=256'])}`);
