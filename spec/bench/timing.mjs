const WARM_UP_MS = 300;
const ROUND_MS = 20;
const ROUNDS = 50;

function round(run, subjects, milliseconds) {
  const start = performance.now();
  let calls = 0;
  let elapsed;
  do {
    for (let index = 0; index < subjects.length; index++)
      if (!run(subjects[index])) throw new Error('A verdict changed.');
    calls += subjects.length;
  } while ((elapsed = performance.now() - start) < milliseconds);
  return (elapsed * 1e6) / calls;
}

/** Nanoseconds a call, in the best of many short rounds, which a busy machine disturbs least. `run` must give something truthy. */
export function time(run, subjects, warmUp = WARM_UP_MS) {
  round(run, subjects, warmUp);
  return Math.min(...Array.from({ length: ROUNDS }, () => round(run, subjects, ROUND_MS)));
}

async function asyncRound(run, subjects, milliseconds) {
  const start = performance.now();
  let calls = 0;
  do {
    for (let index = 0; index < subjects.length; index++)
      if (!(await run(subjects[index])).valid) throw new Error('A verdict changed.');
    calls += subjects.length;
  } while (performance.now() - start < milliseconds);
  return ((performance.now() - start) * 1e6) / calls;
}

/** The same for a `run` that promises a result, the `await` included. */
export async function timeAsync(run, subjects) {
  await asyncRound(run, subjects, WARM_UP_MS);
  let best = Infinity;
  for (let count = 0; count < ROUNDS; count++) best = Math.min(best, await asyncRound(run, subjects, ROUND_MS));
  return best;
}
