import { inspect } from 'node:util';
import { parse, parseAsync, validate, validateAsync } from 'proviso';
import { randomProgram } from './random-program';

const PROGRAMS = Number(process.env.PROGRAMS ?? 600);
const CALLS = 12;

/** All that a caller can notice of a run. The value is printed, so that classes and the order of keys count too. */
async function observed(trace, run) {
  trace.length = 0;
  try {
    const { valid, halted, errors, warnings, value } = await run();
    const found = [errors, warnings].map((each) => [each.toJSON(), each.truncated]);
    return { valid, halted, found, value: inspect(value, { depth: null }), trace: [...trace] };
  } catch (error) {
    return { thrown: `${error}`, trace: [...trace] };
  }
}

/** The same draws for each way to run, from a program of its own. */
async function runsOf(seed, compile) {
  const { trace, waits, call, Class, spoil } = randomProgram(seed);
  const [parseIt, validateIt] = waits && seed % 4 > 0 ? [parseAsync, validateAsync] : [parse, validate];
  const runs = [];
  for (let count = 0; count < CALLS; count++) {
    const { spec, input, options, ofBoth } = call();
    let value;
    const parsed = await observed(trace, async () => {
      const result = await parseIt(spec, input, { ...options, compile });
      value = result.value;
      return result;
    });
    runs.push({ seed, input, options, ...parsed });
    if (!(value instanceof Class)) continue;
    spoil(value);
    runs.push({ seed, ofBoth, ...(await observed(trace, () => validateIt(value, { ...ofBoth, compile }))) });
  }
  return runs;
}

it('gives the same results, and calls the same user code in the same order, whether generated or walked', async () => {
  const all = [];
  for (let seed = 1; seed <= PROGRAMS; seed++) {
    const walked = await runsOf(seed, false);
    const generated = await runsOf(seed, true);
    walked.forEach((run, index) => {
      if (JSON.stringify(run) !== JSON.stringify(generated[index])) expect(generated[index]).toEqual(run);
    });
    all.push(...walked.map(({ valid, thrown }) => (thrown ? 'thrown' : `${valid}`)));
  }
  const shareOf = (verdict) => all.filter((each) => each === verdict).length / all.length;
  expect([shareOf('true') > 0.3, shareOf('false') > 0.2, shareOf('thrown') < 0.1]).toEqual([true, true, true]);
}, 600_000);
