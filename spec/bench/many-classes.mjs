// 200 classes of different shapes in turn, as in an application, where nothing stays monomorphic.
import { ValidatorEngine } from 'proviso';
import { signupClass } from './contenders/models.mjs';
import { signupSchema } from './contenders/zod-compiled.mjs';
import { inputs, renamed } from './inputs.mjs';
import { time } from './timing.mjs';

const CLASSES = 200;
/** The optimiser takes its time over 200 generated functions. */
const SETTLED_AFTER_MS = 20_000;

const parserWith = (engine) => (suffix) => {
  const Class = signupClass(suffix);
  return (input) => engine.parse(Class, input).valid;
};

const PARSERS = {
  proviso: parserWith(new ValidatorEngine()),
  'proviso-walked': parserWith(new ValidatorEngine({ compile: false })),
  'zod-compiled'(suffix) {
    const schema = signupSchema(suffix);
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
