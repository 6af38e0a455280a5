import {
  abort,
  After,
  Around,
  Before,
  decorate,
  DefineCallbacks,
  runCallbacks,
  runCallbacksAsync,
  SkipCallback,
} from 'proviso';
import { readRecorded, tick } from '../helpers';

const chains = readRecorded('callbacks.jsonl');
const DECORATORS = { before: Before, around: Around, after: After };

const syncMethod = ({ kind, name, aborts }) =>
  function (next) {
    this.trace.push(name);
    if (aborts) abort();
    if (kind !== 'around') return;
    next();
    this.trace.push(`/${name}`);
  };

const asyncMethod = ({ kind, name, aborts }) =>
  async function (next) {
    await tick();
    this.trace.push(name);
    if (aborts) abort();
    if (kind !== 'around') return;
    await next();
    this.trace.push(`/${name}`);
  };

function declare(Class, callbacks, methodOf, classDecorators) {
  for (const callback of callbacks) {
    Class.prototype[callback.name] = methodOf(callback);
    decorate(Class, { [callback.name]: [DECORATORS[callback.kind]('ship', callback.options)] });
  }
  return decorate(Class, {}, classDecorators);
}

function classesOf({ parent, child, skips }, methodOf, answer) {
  class Parent {
    trace = [];
    yes = () => answer(true);
    no = () => answer(false);
  }
  class Child extends Parent {}
  declare(Parent, parent, methodOf, [DefineCallbacks('ship')]);
  declare(
    Child,
    child,
    methodOf,
    skips.map(({ kind, name, options }) => SkipCallback(kind, 'ship', name, options)),
  );
  return [Parent, Child];
}

it('has every recorded chain', () => {
  expect(chains).toHaveLength(120);
});

describe.each([
  ['runCallbacks', runCallbacks, syncMethod, (value) => value],
  ['runCallbacksAsync, with sync callbacks', runCallbacksAsync, syncMethod, (value) => value],
  ['runCallbacksAsync, with async callbacks and guards', runCallbacksAsync, asyncMethod, async (value) => value],
])('%s', (_, run, methodOf, answer) => {
  it.each(chains.map((chain, index) => [index + 1, chain]))('line %i', async (_, chain) => {
    const outcomes = [];
    for (const Class of classesOf(chain, methodOf, answer)) {
      const record = new Class();
      const result = await run(record, 'ship', () => (record.trace.push('action'), answer(chain.returns)));
      outcomes.push({ trace: record.trace.join(' '), result });
    }
    expect(outcomes).toEqual([chain.onParent, chain.onChild]);
  });
});
