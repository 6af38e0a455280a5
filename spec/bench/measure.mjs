// Times one contender on one case, and checks its verdicts. Prints nothing where it has no such case.
import assert from 'node:assert/strict';
import { faulty, inputs, SHAPES } from './inputs.mjs';
import { time, timeAsync } from './timing.mjs';

const [contender, name] = process.argv.slice(2);
const benchCase = (await import(`./contenders/${contender}.mjs`)).default[name];

if (benchCase) {
  const { prepare = (input) => input, run, warmUp, isAsync } = benchCase;
  const [shape, faultyShape = shape] = SHAPES[name];
  const subjects = inputs[shape]().map((input) => prepare(input));
  const nanoseconds = isAsync ? await timeAsync(run, subjects) : time(run, subjects, warmUp);
  if (shape === 'reject')
    for (const subject of subjects) assert.equal(run(subject).filter((text) => text.length > 5).length, 4);
  else
    for (const input of faulty[faultyShape]()) {
      const verdict = isAsync ? (await run(input)).valid : run(prepare(input));
      assert.equal(verdict, false, `${contender} accepted ${JSON.stringify(input)}`);
    }
  console.log(nanoseconds);
}
