// The heap after each million runs, valid and invalid. Needs --expose-gc.
import { parse } from 'proviso';
import { Signup } from './contenders/models.mjs';
import { inputs } from './inputs.mjs';

const subjects = [...inputs.flat(), ...inputs.reject()];

function heapAfter(runs) {
  for (let index = 0; index < runs; index++) parse(Signup, subjects[index % subjects.length]).errors.fullMessages();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

console.log(JSON.stringify([100_000, 1_000_000, 1_000_000].map(heapAfter)));
