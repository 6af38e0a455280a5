// What the store adds to TypeORM's own work. `npm run bench:databases` runs on sql.js; for a server, see docs/performance.md.
// Each contender has a process and a database of its own, since AsyncLocalStorage slows all of a process. They take turns.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { KIND } from '../typeorm/servers.cjs';

const ROUNDS = Number(process.env.ROUNDS ?? 21);
const WARM_UP_ROUNDS = 15;
const TASKS = {
  find: ['find 20,000 rows', 1.5],
  findModels: ['find 20,000 rows of a `Model`', 1.5],
  insert: ['insert, with a uniqueness query', 1.3],
  insertByUuid: ['insert with a UUID for its key', 1.3],
  update: ['update, with a uniqueness query', 1.3],
  ...(KIND === 'better-sqlite3' && { insertDurably: ["insert, waiting for the disk, which is SQLite's default", 1.3] }),
};

const contenders = ['plain', 'proviso'].map((name) => fork(new URL('database-contender.mjs', import.meta.url), [name]));
const answerOf = async (contender) => (await once(contender, 'message'))[0];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
await Promise.all(contenders.map(answerOf));

console.log(`| ${KIND} | TypeORM, ms | with proviso, ms | ratio | target |\n| --- | --- | --- | --- | --- |`);
for (const [task, [title, target]] of Object.entries(TASKS)) {
  const rounds = [];
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    const times = [];
    for (const contender of contenders) times.push(await (contender.send(task), answerOf(contender)));
    if (round >= 0) rounds.push(times);
  }
  const [plain, ours] = [0, 1].map((index) => median(rounds.map((times) => times[index])));
  const ratio = median(rounds.map(([a, b]) => b / a));
  console.log(`| ${title} | ${plain.toPrecision(3)} | ${ours.toPrecision(3)} | ${ratio.toFixed(2)} | ${target} |`);
}
for (const contender of contenders) contender.send('close');
