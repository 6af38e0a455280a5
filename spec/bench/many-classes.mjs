// 200 classes of different shapes in turn, as in an application, where nothing stays monomorphic.
import { decorate, ValidatorEngine } from 'proviso';
import * as z from 'zod';
import { signupRules } from './contenders/models.mjs';
import { signup } from './contenders/zod-schemas.mjs';
import { inputs } from './inputs.mjs';
import { time } from './timing.mjs';

const CLASSES = 200;
/** The optimiser takes its time over 400 generated functions. */
const SETTLED_AFTER_MS = 20_000;

const renamed = (object, suffix) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key + suffix, value]));

const parserWith = (engine) => (suffix) => {
  const rules = renamed(signupRules(), suffix);
  const Class = decorate(new Function(`return class { ${Object.keys(rules).join('; ')} }`)(), rules);
  return (input) => engine.parse(Class, input).valid;
};

const PARSERS = {
  proviso: parserWith(new ValidatorEngine()),
  'proviso-walked': parserWith(new ValidatorEngine({ compile: false })),
  'zod-compiled'(suffix) {
    const schema = z.compile(z.object(renamed(signup.shape, suffix)));
    return (input) => schema.safeParse(input).success;
  },
};

const flat = inputs.flat();
const subjects = Array.from({ length: CLASSES }, (_, index) => {
  const input = JSON.parse(JSON.stringify(renamed(flat[index], index)));
  const start = performance.now();
  const accepts = PARSERS[process.argv[2]](index);
  const declared = performance.now();
  const isValid = accepts(input);
  const firstCallMs = performance.now() - declared;
  if (!isValid || accepts({})) throw new Error('A wrong verdict.');
  return { accepts, input, declaringMs: declared - start, firstCallMs };
});

const median = (key) => subjects.map((subject) => subject[key]).sort((a, b) => a - b)[CLASSES / 2];
const timeAfter = (warmUp) => time(({ accepts, input }) => accepts(input), subjects, warmUp);

console.log(
  JSON.stringify({
    early: timeAfter(0),
    settled: timeAfter(SETTLED_AFTER_MS),
    milliseconds: [median('declaringMs'), median('firstCallMs'), subjects[0].firstCallMs],
  }),
);
