import { inspect } from 'node:util';
import { COMBINATIONS, randomClasses } from './random-classes.js';
import { randomInput, randomOptions } from './random-inputs.js';
import { randomOf } from './random.js';
import { load, RELEASES } from './releases.js';

// DIFFERENTIAL_ROUNDS=50 npx jest spec/class-validator/differential searches further.
const ROUNDS = Number(process.env.DIFFERENTIAL_ROUNDS ?? 1);
const CALLS_PER_FAMILY = 8;

/** Text that shows the order of keys, the classes, and which objects are the same. */
function printer() {
  const numbers = new Map();
  return function print(value) {
    if (typeof value === 'function') return `function ${value.name}`;
    if (typeof value !== 'object' || value === null) return inspect(value);
    if (numbers.has(value)) return `#${numbers.get(value)}`;
    numbers.set(value, numbers.size);
    const entries = value instanceof Map ? [...value] : Object.entries(value instanceof Set ? [...value] : value);
    const name = Object.getPrototypeOf(value)?.constructor.name;
    return `${name} {${entries.map(([key, each]) => `${key}: ${print(each)}`).join(', ')}}`;
  };
}

// A constraint that class-validator did not wait for can throw inside it, in a promise that nobody holds.
const { then } = Promise.prototype;
beforeAll(() => {
  Promise.prototype.then = function (...handlers) {
    const derived = then.apply(this, handlers);
    then.call(derived, undefined, () => {});
    return derived;
  };
});
afterAll(() => {
  Promise.prototype.then = then;
});

describe.each(RELEASES)('beside %s', (release) => {
  let theirs, ours, calls, print;
  const note = (label, args) => calls.push(`${label}(${args.map(print).join(', ')})`);

  beforeAll(() => {
    ({ theirs, ours } = load(release));
    // The default container is a list, which thousands of constraints would make slow.
    const instances = new WeakMap();
    theirs.useContainer({ get: (Class) => instances.get(Class) ?? instances.set(Class, new Class()).get(Class) });
  });

  /** All that one call shows: its answer, the calls of user code in order, and the input afterwards. */
  async function observe(library, classes, seed) {
    const random = randomOf(seed);
    const method = random.pick(['validate', 'validate', 'validateSync', 'validateOrReject']);
    const input = randomInput(classes, random);
    const args = [...(random.chance(0.03) ? ['schema'] : []), input, randomOptions(random)];
    calls = [];
    print = printer();
    const describeFailure = (failure) => (Array.isArray(failure) ? print(failure) : failure.name);
    let answer;
    try {
      const result = library[method](...args);
      answer = Array.isArray(result)
        ? print(result)
        : await result.then(print, (failure) => `rejects ${describeFailure(failure)}`);
    } catch (failure) {
      answer = `throws ${describeFailure(failure)}`;
    }
    await new Promise(setImmediate);
    return { seed, method, answer, calls, input: printer()(input) };
  }

  test(
    'random classes, options and inputs get the same answers',
    async () => {
      const answers = [];
      for (let family = 0; family < ROUNDS * COMBINATIONS.length; family++) {
        const random = randomOf(family + RELEASES.indexOf(release) * 1e6);
        const { classes, declareOne } = randomClasses(theirs, random, COMBINATIONS[family % COMBINATIONS.length], note);
        for (let call = 0; call < CALLS_PER_FAMILY; call++) {
          if (random.chance(0.15)) declareOne();
          const seed = random.below(2 ** 31);
          const expected = await observe(theirs, classes, seed);
          expect(await observe(ours, classes, seed)).toEqual(expected);
          answers.push(expected.answer);
        }
        theirs.getMetadataStorage().validationMetadatas.clear();
      }

      // An engine that always said "valid", or never went into a nested object, must not get far.
      const share = (pattern) => answers.filter((answer) => pattern.test(answer)).length / answers.length;
      expect(share(/constraints: Object/)).toBeGreaterThan(0.6);
      expect(share(/^(Array \{\}|undefined)$/)).toBeGreaterThan(0.05);
      expect(share(/children: Array \{0/)).toBeGreaterThan(0.1);
      expect(share(/contexts:/)).toBeGreaterThan(0.1);
      expect(share(/whitelistValidation/)).toBeGreaterThan(0.01);
    },
    ROUNDS * 120_000,
  );
});

test('every combination of the survey is drawn', () => {
  expect(COMBINATIONS).toHaveLength(403);
});
