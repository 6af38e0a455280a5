const RealFunction = Function;

afterEach(() => {
  globalThis.Function = RealFunction;
});

/** Uses a fresh copy of the library, with every attempt to generate code going to `onAttempt`. */
function exercise(options, onAttempt) {
  jest.resetModules();
  const { Attribute, decorate, Inclusion, Nested, parse, validate } = jest.requireActual('proviso');
  globalThis.Function = new Proxy(RealFunction, { construct: (_, args) => onAttempt(args) });
  const Line = decorate(class {}, {
    sku: [Attribute('string'), Inclusion({ in: ['option-value'], message: 'option-message' })],
  });
  const Order = decorate(class {}, { lines: [Nested(() => [Line])] });
  const run = (sku) => parse(Order, { lines: [{ sku }] }, options);
  return [run('option-value').valid, run('input-value').valid, validate(run('option-value').value, options).valid];
}

it('never attempts it under compile: false', () => {
  const onAttempt = jest.fn();
  expect(exercise({ compile: false }, onAttempt)).toEqual([true, false, true]);
  expect(onAttempt).not.toHaveBeenCalled();
});

it('falls back by itself after one refusal', () => {
  const onAttempt = jest.fn(() => {
    throw new EvalError('Code generation from strings disallowed for this context');
  });
  expect(exercise({}, onAttempt)).toEqual([true, false, true]);
  expect(onAttempt).toHaveBeenCalledTimes(1);
});

it('writes property names into the source, and no option or input', () => {
  const sources = [];
  exercise({}, (args) => (sources.push(args.join()), new RealFunction(...args)));
  expect(sources.join()).toContain('"sku"');
  expect(sources.join()).not.toMatch(/option-|input-value/);
});
