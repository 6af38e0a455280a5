import { Attribute, decorate, Length, Nested, parse, Presence, Satisfies, validate, ValidatorEngine } from 'proviso';
import { holderOf } from '../helpers';

describe.each([
  ['parse', (Class, options) => parse(Class, {}, options)],
  ['validate', (Class, options) => validate(new Class(), options)],
])('%s, called again with options like earlier ones', (_, call) => {
  const Form = holderOf(Attribute('string'), Presence({ on: 'create' }));

  it('gives each call its own state', () => {
    const states = [];
    const Watched = holderOf(
      Attribute('string'),
      Satisfies((_, __, { state }) => states.push(state)),
    );
    for (const options of [{ state: 1 }, { state: null }, { state: undefined }, undefined, { state: 2 }])
      call(Watched, options);
    expect(states).toEqual([1, null, undefined, undefined, 2]);
  });

  it('tells any number of them apart', () => {
    const contexts = ['create', 'a', 'b', 'c', 'd', 'create', 'a'];
    expect(contexts.map((context) => call(Form, { context }).valid)).toEqual(contexts.map((each) => each !== 'create'));
    expect([call(Form, { context: 'create', partial: true }).valid, call(Form, { context: 'create' }).valid]).toEqual([
      true,
      false,
    ]);
  });

  it('sees a change inside an array', () => {
    const options = { context: ['other'] };
    expect(call(Form, options).valid).toBe(true);
    options.context[0] = 'create';
    expect(call(Form, options).valid).toBe(false);
  });

  it.each([[5], [null], [[]], [{ context: 'create', contxt: 1 }]])('still refuses %j', (options) => {
    for (const good of [undefined, {}, { context: 'create' }]) call(Form, good);
    expect(() => call(Form, options)).toThrow(/option/);
  });
});

it("keeps engines apart, and falls back on an engine's state", () => {
  const Watched = holderOf(
    Attribute('string'),
    Satisfies((_, __, { state }) => state === 'good'),
  );
  const [good, bad] = ['good', undefined].map((state) => new ValidatorEngine({ state }));
  expect([good, bad, good].map((engine) => engine.parse(Watched, {}, { state: undefined }).valid)).toEqual([
    true,
    false,
    true,
  ]);
});

describe('the call that is kept on a class', () => {
  const formOf = () => holderOf(Attribute('string'), Presence());

  it('does not show among its keys', () => {
    const Form = formOf();
    parse(Form, {});
    parse([Form], []);
    expect(Object.keys(Form)).toEqual([]);
  });

  it('does not answer for a subclass, or for a class that has copied its statics', () => {
    const Form = formOf();
    parse(Form, { value: 'a' });
    const { prototype, ...statics } = Object.getOwnPropertyDescriptors(Form);
    const classes = [class extends Form {}, Object.defineProperties(formOf(), statics)];
    expect(classes.map((Class) => parse(Class, { value: 'a' }).value.constructor === Class)).toEqual([true, true]);
  });

  it('gives way to a later declaration', () => {
    const Form = formOf();
    expect(parse(Form, { value: 'a' }).valid).toBe(true);
    decorate(Form, { value: [Length({ minimum: 2 })] });
    expect(parse(Form, { value: 'a' }).valid).toBe(false);
  });

  it('gives way to a declaration that was made while the class was first read', () => {
    const Form = formOf();
    const Inner = formOf();
    let isAdded = false;
    const declareLate = () => {
      if (!isAdded) decorate(Form, { value: [Length({ minimum: 2 })] });
      isAdded = true;
      return Inner;
    };
    decorate(Form, { inner: [Nested(declareLate)] });
    parse(Form, { value: 'a' });
    expect(parse(Form, { value: 'a' }).valid).toBe(false);
  });

  it('is done without on a frozen class', () => {
    const Form = Object.freeze(formOf());
    expect([{}, { value: 'a' }].map((input) => parse(Form, input).valid)).toEqual([false, true]);
  });

  it('does not answer for another copy of the package', () => {
    const Form = formOf();
    parse(Form, { value: 'a' });
    jest.isolateModules(() => {
      expect(() => jest.requireActual('proviso').parse(Form, { value: 'a' })).toThrow('has no declarations');
    });
  });
});
