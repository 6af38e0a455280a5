// proviso/class-validator beside class-validator on the same classes, first alone and then among 500 others.
import assert from 'node:assert/strict';
import { ValidationPipe } from '@nestjs/common';
import { plainToInstance } from 'class-transformer';
import * as theirs from 'class-validator';
import * as ours from 'proviso/class-validator';
import { decorate, Order, Signup, signupRules } from './contenders/class-validator.mjs';
import { faulty, inputs } from './inputs.mjs';

const ROUND_MS = 4;
const ROUNDS = 200;
/** How many other classes are loaded, and the least speed-up that meets the target. */
const SETTINGS = [
  [0, 5],
  [500, 10],
];
/** What `ValidationPipe({ whitelist: true })` passes. */
const OPTIONS = { forbidUnknownValues: false, whitelist: true };

const instancesOf = (Class, shape) => inputs[shape]().map((input) => plainToInstance(Class, input));
const validating = (library) => (record) => library.validate(record, OPTIONS);
const validatingSync = (library) => (record) => library.validateSync(record, OPTIONS);
const piping = (metatype) => (validatorPackage) => {
  // Nest keeps the package of the newest pipe, so each round makes its own.
  const pipe = new ValidationPipe({ whitelist: true, transform: true, validatorPackage });
  return (body) => pipe.transform(body, { type: 'body', metatype });
};

/** A name, the subjects, what makes the call for a library, and whether the target applies. */
const CASES = [
  ['`validate` flat', instancesOf(Signup, 'flat'), validating, true],
  ['`validate` nested', instancesOf(Order, 'nested'), validating, true],
  ['`validateSync` flat', instancesOf(Signup, 'flat'), validatingSync, true],
  ['`validateSync` nested', instancesOf(Order, 'nested'), validatingSync, true],
  ['`validate` reject', instancesOf(Signup, 'reject'), validating, true],
  ['the whole pipe, flat', inputs.flat(), piping(Signup), false],
  ['the whole pipe, nested', inputs.nested(), piping(Order), false],
];

let turns = 0;

async function round(call, subjects) {
  const start = performance.now();
  let calls = 0;
  do {
    for (const end = calls + 8; calls < end; calls++) {
      const answer = call(subjects[turns++ % subjects.length]);
      if (answer instanceof Promise) await answer;
    }
  } while (performance.now() - start < ROUND_MS);
  return ((performance.now() - start) * 1e6) / calls;
}

/** Nanoseconds a call for each library, in its best round. They take turns. */
async function race(subjects, callOf) {
  const best = [Infinity, Infinity];
  for (let turn = 0; turn < ROUNDS * 2; turn++)
    best[turn % 2] = Math.min(best[turn % 2], await round(callOf([theirs, ours][turn % 2]), subjects));
  return best;
}

for (const record of faulty.nested().map((input) => plainToInstance(Order, input))) {
  assert.notDeepEqual(ours.validateSync(record), []);
  assert.deepEqual(ours.validateSync(record), theirs.validateSync(record));
}

const whole = (number) => Math.round(number).toLocaleString('en');
console.log('| nanoseconds a call | other classes | class-validator | proviso | times as fast | target |');
console.log('| --- | --- | --- | --- | --- | --- |');
for (const [others, target] of SETTINGS) {
  // Each is used once, as in an application that has run for a while.
  for (let index = 0; index < others; index++) {
    const Other = decorate(class {}, signupRules());
    for (const library of [theirs, ours]) library.validateSync(plainToInstance(Other, CASES[0][1][0]));
  }
  for (const [name, subjects, callOf, hasTarget] of CASES) {
    const [slow, fast] = await race(subjects, callOf);
    const verdict = hasTarget ? `${target}, ${slow / fast >= target ? 'met' : '**missed**'}` : '';
    console.log(`| ${name} | ${others} | ${whole(slow)} | ${whole(fast)} | ${(slow / fast).toFixed(1)} | ${verdict} |`);
  }
}
