// Times one contender on one case, and checks its verdicts. Prints nothing where it has no such case.
import assert from 'node:assert/strict';
import { faulty, inputs } from './inputs.mjs';
import { time } from './timing.mjs';

const [contender, name] = process.argv.slice(2);
const benchCase = (await import(`./contenders/${contender}.mjs`)).default[name];

if (benchCase) {
  const { prepare = (input) => input, run } = benchCase;
  const shape = name === 'reject' ? 'reject' : name.endsWith('nested') ? 'nested' : 'flat';
  const subjects = inputs[shape]().map((input) => prepare(input));
  const nanoseconds = time(run, subjects);
  if (shape === 'reject')
    for (const subject of subjects) assert.equal(run(subject).filter((text) => text.length > 5).length, 4);
  else
    for (const input of faulty[shape]())
      assert.equal(run(prepare(input)), false, `${contender} accepted ${JSON.stringify(input)}`);
  console.log(nanoseconds);
}
