import {
  AsyncRuleError,
  Attribute,
  decorate,
  DefinitionError,
  Each,
  Format,
  parseAsync,
  Presence,
  ref,
  Uniqueness,
  validate,
  validateAsync,
  Validates,
  ValidatorEngine,
} from 'proviso';
import { build, found, holderOf, PATHS } from '../../helpers';

describe.each(PATHS)('@Uniqueness with %p', (path) => {
  const exists = jest.fn();
  const options = { ...path, store: { exists } };
  const run = async (decorators, attributes) =>
    found(await validateAsync(build(holderOf(...[decorators].flat()), attributes), options));
  const lastQuery = () => exists.mock.lastCall[0];

  beforeEach(() => void exists.mockReset().mockResolvedValue(true));

  it('asks the store, and reports taken', async () => {
    const User = decorate(class User {}, { email: [Validates({ uniqueness: true })] });
    const record = build(User, { email: 'a' });
    const { errors } = await new ValidatorEngine(options).validateAsync(record);
    expect(errors.fullMessages()).toEqual(['Email has already been taken']);
    expect(exists.mock.calls).toEqual([
      [{ model: User, declaredOn: User, record, attribute: 'email', value: 'a', caseSensitive: true, where: {} }],
    ]);
    exists.mockResolvedValue(false);
    expect((await validateAsync(record, options)).valid).toBe(true);
  });

  it('passes on its options, with nil as null', async () => {
    class Row {}
    const rule = Uniqueness({
      model: Row,
      attribute: 'code',
      scope: ['a', 'b'],
      caseSensitive: false,
      conditions: (record: { a: number }) => ({ c: record.a + 1, d: undefined }),
      except: ref('id'),
    });
    await run(rule, { value: undefined, a: 1, b: undefined, id: 7 });
    expect(lastQuery()).toMatchObject({ model: Row, attribute: 'code', value: null, caseSensitive: false, except: 7 });
    expect(lastQuery().where).toEqual({ a: 1, b: null, c: 2, d: null });
    await run(rule, { value: 'x', a: 1, b: 2, id: null });
    expect(lastQuery().except).toBeUndefined();
  });

  it('names the ancestor that declares it', async () => {
    const Parent = holderOf(Each(Uniqueness()));
    class Child extends Parent {}
    expect(found(await validateAsync(build(Child, { value: ['a'] }), options))).toEqual(['value[0]:taken']);
    expect([lastQuery().model, lastQuery().declaredOn]).toEqual([Child, Parent]);
  });

  it('names the class that declares it, among ancestors with other rules', async () => {
    const Base = decorate(class Base {}, { name: [Presence({ on: 'create' })] });
    const Parent = decorate(class Parent extends Base {}, { value: [Each(Presence(), Uniqueness())] });
    class Child extends Parent {}
    class Grandchild extends Child {}
    await validateAsync(build(Grandchild, { value: ['a'] }), options);
    expect(lastQuery().declaredOn).toBe(Parent);
  });

  it('takes bigints, constant conditions and a composite key', async () => {
    const rule = Uniqueness({ conditions: { deletedAt: null }, except: ref('key') });
    expect(await run(rule, { value: 5n, key: { a: 1, b: 'x' } })).toEqual(['value:taken']);
    expect(lastQuery()).toMatchObject({ value: 5n, where: { deletedAt: null }, except: { a: 1, b: 'x' } });
    expect(await run(rule, { value: 5n, key: { a: 1, b: { not: 'x' } } })).toEqual(['value:invalid']);
    expect(exists).toHaveBeenCalledTimes(1);
  });

  it('leaves an unset scope to a store that knows its columns', async () => {
    const store = { exists, columnValue: (_, name, value) => (name === 'teamId' ? 7 : value) };
    await validateAsync(build(holderOf(Uniqueness({ scope: 'teamId' })), { value: 'a' }), { ...path, store });
    expect(lastQuery().where).toEqual({ teamId: 7 });
  });

  it('still asks where "only" leaves out a required scope that is missing', async () => {
    const Page = decorate(holderOf(Uniqueness({ scope: 'siteId' })), {
      siteId: [Attribute('integer', { required: true })],
    });
    expect(found(await validateAsync(build(Page, { value: 'a' }), { ...options, only: 'value' }))).toEqual([
      'value:taken',
    ]);
  });

  it('sends no query for an attribute that has failed or is exempt', async () => {
    expect(await run([Format({ with: /@/ }), Uniqueness()], { value: 'a' })).toEqual(['value:invalid']);
    expect(await run([Uniqueness(), Attribute('string')], { value: 1 })).toEqual(['value:invalid_type']);
    expect(await run(Uniqueness({ allowNil: true }), { value: null })).toEqual([]);
    expect(exists).not.toHaveBeenCalled();
  });

  it.each([[{ not: 'a' }], [['a']], [NaN], [Infinity], [new Date(NaN)], [Symbol('a')], [new (class Operator {})()]])(
    'lets %p into no part of a query',
    async (bad) => {
      expect(await run(Uniqueness(), { value: bad })).toEqual(['value:invalid']);
      for (const given of [{ scope: 'a' }, { conditions: () => ({ a: bad }) }, { except: () => ({ id: bad }) }])
        expect(await run(Uniqueness(given), { value: 'x', a: bad })).toEqual(['value:invalid']);
      expect(exists).not.toHaveBeenCalled();
    },
  );

  describe('with a scope of the wrong type', () => {
    class Page {
      @Attribute('string') @Uniqueness({ scope: 'siteId' }) slug;
      @Attribute('integer') siteId;
    }
    const input = { slug: 'home', siteId: 'seven' };

    afterEach(() => expect(exists).not.toHaveBeenCalled());

    it('leaves it at that error', async () => {
      expect(found(await parseAsync(Page, input, options))).toEqual(['siteId:invalid_type']);
      expect(found(await validateAsync(build(Page, input), options))).toEqual(['siteId:invalid_type']);
    });

    it('does not pass where "only" hides that error', async () => {
      const only = { ...options, only: 'slug' };
      expect(found(await parseAsync(Page, input, only))).toEqual(['slug:invalid']);
      expect(found(await validateAsync(build(Page, input), only))).toEqual(['slug:invalid']);
    });
  });

  it('asks "exists" in place of any store', async () => {
    const own = jest.fn(({ value }, { state }) => value === state);
    const Holder = holderOf(Uniqueness({ exists: own }));
    expect(found(await validateAsync(build(Holder, { value: 'a' }), { ...path, state: 'a' }))).toEqual(['value:taken']);
    expect(found(await validateAsync(build(Holder, { value: 'b' }), { ...options, state: 'a' }))).toEqual([]);
    expect(exists).not.toHaveBeenCalled();
  });

  it.each([[undefined], [null], [0], [1], [[]], [{ id: 1 }]])('throws where the answer is %p', async (answer) => {
    exists.mockResolvedValue(answer);
    for (const rule of [Uniqueness(), Uniqueness({ exists: async () => answer as never })])
      await expect(run(rule, { value: 'a' })).rejects.toThrow('Holder.value: "exists" must give true or false');
  });

  it("lets the store's exception through", async () => {
    exists.mockRejectedValue(new Error('The database is down'));
    await expect(run(Uniqueness(), { value: 'a' })).rejects.toThrow('The database is down');
  });

  it('throws for a misspelt scope, a missing store and a synchronous run', async () => {
    await expect(run(Uniqueness({ scope: 'taem' }), { value: 'a', team: 1 })).rejects.toThrow('"taem" is no member');
    const record = build(holderOf(Uniqueness()), { value: 'a' });
    await expect(validateAsync(record, path)).rejects.toThrow('a "store", or the rule an "exists" function');
    expect(() => validate(record, options)).toThrow(AsyncRuleError);
    expect(exists).not.toHaveBeenCalled();
  });

  it('throws for conditions that make no sense', async () => {
    for (const conditions of [() => 'active', () => ({ a: 2 })])
      await expect(run(Uniqueness({ scope: 'a', conditions } as never), { value: 'x', a: 1 })).rejects.toThrow(
        DefinitionError,
      );
  });
});

it.each([
  { scope: 1 },
  { conditions: { a: undefined } },
  { conditions: { a: [1] } },
  { conditions: { a: 1, b: [1] } },
  { scope: 'a', conditions: { a: 1 } },
  { model: () => Object },
  { except: [1] },
  { case_sensitive: false },
])('refuses %p at declaration', (options) => {
  expect(() => holderOf(Uniqueness(options as never))).toThrow(DefinitionError);
});

it('needs a patch to send the scope of a unique value', async () => {
  class Page {
    @Attribute('string') @Uniqueness({ scope: 'siteId', exists: () => false }) slug;
    @Attribute('integer') siteId;
  }
  const patch = async (input) => found(await parseAsync(Page, input, { partial: true }));
  expect([await patch({ slug: 'a' }), await patch({ slug: 'a', siteId: null }), await patch({})]).toEqual([
    ['siteId:blank'],
    [],
    [],
  ]);
});
