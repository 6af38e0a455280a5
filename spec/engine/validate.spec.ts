import { inspect } from 'node:util';
import { plainToInstance } from 'class-transformer';
import {
  AfterValidation,
  AsyncRuleError,
  Attribute,
  BeforeValidation,
  decorate,
  DefinitionError,
  Each,
  Inclusion,
  Length,
  Nested,
  Normalizes,
  Presence,
  Satisfies,
  Validate,
  validate,
  validateAsync,
  ValidatorEngine,
} from 'proviso';
import { build, check, codes, found, holderOf, PATHS, tick } from '../helpers';

class Person {
  @Presence() @Length({ minimum: 2 }) name;
  @Presence() email;
  @Validate() check({ errors }) {
    errors.add('email', 'is unknown');
    errors.addToBase('Nope');
  }
}

it('gives the record back, and leaves no trace on it', () => {
  const record = Object.freeze(build(holderOf(Presence()), { value: 1 }));
  const { valid, errors, warnings, halted, value, orThrow } = validate(record);
  expect([valid, errors.size, warnings.size, halted]).toEqual([true, 0, 0, false]);
  expect(value).toBe(record);
  expect(typeof orThrow).toBe('function');
  expect(validate(record).orThrow()).toBe(record);
  expect(validate(record).errors).not.toBe(errors);
});

it('shows the value in JSON and in a log only where it is valid', () => {
  const [good, bad] = ['long enough', 'hunter2'].map((value) => check(Length({ minimum: 8 }), value));
  expect(JSON.parse(JSON.stringify(good))).toEqual({
    valid: true,
    halted: false,
    errors: [],
    warnings: [],
    value: { value: 'long enough' },
  });
  expect(inspect(good)).toContain('long enough');
  for (const shown of [JSON.stringify(bad), inspect(bad, { depth: null })]) {
    expect(shown).toContain('too_short');
    expect(shown).not.toContain('hunter2');
  }
});

it("keeps what is added to a result, whatever the run's options were", () => {
  const { errors } = validate(new Person(), { only: 'name', limits: { maxErrors: 2 } });
  errors.add('email', 'taken');
  expect(found({ errors })).toEqual(['name:blank', 'name:too_short', 'email:taken']);
});

it('lets through whatever a rule throws', async () => {
  const Holder = holderOf(Satisfies(() => Promise.reject(undefined)));
  await expect(validateAsync(new Holder())).rejects.toBeUndefined();
});

it('refuses to skip a callback of a class that has none', () => {
  expect(() => validate(new Person(), { skipCallbacks: 'fill' })).toThrow('skipCallbacks: Person has no callbacks.');
});

it('goes by the prototype, whatever the constructor key says', () => {
  expect(codes(Presence(), null, { constructor: Object })).toEqual(['blank']);
});

it.each([
  [null, /got a plain Null/],
  [undefined, /got a plain Undefined/],
  ['text', /plain String/],
  [[new Person()], /plain Array.*use parse/],
  [Promise.resolve(new Person()), /plain Promise/],
  [Person, /plain Function/],
  [{ name: 'Ann' }, /needs an instance of a decorated class, and got a plain Object\. For input, use parse/],
  [Object.create(null), /a plain Object/],
  [new (class Bare {})(), /Bare: the class has no declarations/],
])('refuses to validate %p', async (record, message) => {
  expect(() => validate(record)).toThrow(message);
  await expect(validateAsync(record)).rejects.toThrow(DefinitionError);
});

it.each([
  [{ contxt: 'create' }],
  ['create'],
  [{ context: 5 }],
  [{ only: [] }],
  [{ only: 'nmae' }],
  [{ limits: { maxDepht: 1 } }],
  [{ limits: { maxErrors: 0 } }],
  [{ coerce: true }],
  [{ stopAtFirstError: 'field' }],
  [{ store: null }],
  [{ i18n: {} }],
])('refuses the options %j', (options) => {
  expect(() => validate(new Person(), options)).toThrow(DefinitionError);
});

describe.each(PATHS)('with %o', (defaults) => {
  const engine = new ValidatorEngine(defaults);

  it('checks only some attributes', () => {
    expect(found(engine.validate(new Person(), { only: 'email' }))).toEqual(['email:blank', 'email:invalid']);
    expect(engine.validate(build(Person, { name: 'Ann' }), { only: ['name'] }).valid).toBe(true);
  });

  it('skips undefined attributes under partial', () => {
    expect(found(engine.validate(build(Person, { name: null }), { partial: true }))).toEqual([
      'name:blank',
      'name:too_short',
      'base:invalid',
    ]);
  });

  it('stops at the first error, or at the first of each attribute', () => {
    expect(found(engine.validate(new Person(), { stopAtFirstError: true }))).toEqual(['name:blank']);
    expect(found(engine.validate(new Person(), { stopAtFirstError: 'attribute' }))).toEqual([
      'name:blank',
      'email:blank',
      'base:invalid',
    ]);
    const costly = jest.fn();
    for (const stopAtFirstError of [true, 'attribute'])
      check([Presence(), Satisfies(costly)], null, {}, { ...defaults, stopAtFirstError });
    expect(costly).not.toHaveBeenCalled();
  });

  it("lets a call override an engine's defaults", () => {
    const creating = new ValidatorEngine({ ...defaults, context: 'create', limits: { maxErrors: 1 } });
    const record = new (holderOf(Presence({ on: 'create' }), Presence({ on: 'create' })))();
    expect(creating.validate(record, { context: undefined, limits: { maxDepth: 5 } }).errors).toMatchObject({
      size: 1,
      truncated: true,
    });
    expect(creating.validate(record, { context: 'update' }).valid).toBe(true);
  });

  it('checks explicit types only', () => {
    class Typed {
      @Length({ minimum: 9 }) @Attribute('string') explicit;
      @Presence() reflected: string;
      @Attribute(['integer']) list;
    }
    expect(found(engine.validate(build(Typed, { explicit: 5, reflected: 5, list: [1, 1.5, null] })))).toEqual([
      'explicit:invalid_type',
      'list[1]:invalid_type',
      'list[2]:invalid_type',
    ]);
  });

  describe('nested records', () => {
    class Address {
      @Normalizes((street) => street.trim()) @Presence({ unless: 'isVirtual' }) street;
      @Presence({ on: 'ship' }) zip;
      @Attribute('string', { required: true }) country = 'AT';
      isVirtual() {
        return false;
      }
    }
    class Abroad extends Address {
      @Presence() customs;
    }
    class Leaf {
      @Presence() name;
    }
    class Customer {
      @Nested(() => Address) home;
      @Nested(() => [Leaf]) leaves;
    }
    const customer = (attributes, options?) => found(engine.validate(build(Customer, attributes), options));

    it('get the context, and are checked as the class that they are', () => {
      expect(customer({ home: build(Abroad, { street: 'a' }) }, { context: 'ship' })).toEqual([
        'home.zip:blank',
        'home.customs:blank',
      ]);
      const Named = decorate(class extends Leaf {}, { title: [Presence()] });
      expect(customer({ leaves: [build(Leaf, { name: 'a' }), build(Named, { name: 'a' }), new Leaf()] })).toEqual([
        'leaves[1].title:blank',
        'leaves[2].name:blank',
      ]);
    });

    it('may be plain objects, which get the methods but not the defaults', () => {
      expect(customer({ home: { street: ' ', isVirtual: true }, leaves: [{}] })).toEqual([
        'home.street:blank',
        'home.country:blank',
        'leaves[0].name:blank',
      ]);
      const home = { street: ' a ', country: 'AT' };
      expect(customer({ home })).toEqual([]);
      expect(home).toEqual({ street: 'a', country: 'AT' });
    });

    it('may not be anything else', () => {
      expect(customer({ home: new Leaf(), leaves: [null, [], { name: 'a' }, {}] })).toEqual([
        'home:invalid_type',
        'leaves[0]:invalid_type',
        'leaves[1]:invalid_type',
        'leaves[3].name:blank',
      ]);
      expect(customer({ home: [], leaves: new Set() })).toEqual(['home:invalid_type', 'leaves:invalid_type']);
    });

    it('need no second annotation for plainToInstance', () => {
      const built = plainToInstance(Customer, { home: { street: 'a' }, leaves: [{}] });
      expect([built.home.constructor, built.leaves[0].constructor]).toEqual([Address, Leaf]);
      expect(found(engine.validate(built))).toEqual(['leaves[0].name:blank']);
    });

    it('have errors of their own in their rules, and a base error goes on their path', () => {
      const seen = [];
      const Child = decorate(holderOf(Presence()), {}, [
        Validate((_, { errors }) => (seen.push(errors.size), errors.addToBase('Nope'))),
      ]);
      const { errors } = engine.validate(
        build(
          holderOf(
            Length({ is: 1 }),
            Nested(() => [Child]),
          ),
          { value: [new Child(), new Child()] },
        ),
      );
      expect(seen).toEqual([1, 1]);
      expect(errors.fullMessagesFor('value[1]')).toEqual(['Value #2: Nope']);
    });

    it('stop the whole run at the first error', () => {
      expect(customer({ home: new Address(), leaves: [new Leaf(), new Leaf()] }, { stopAtFirstError: true })).toEqual([
        'home.street:blank',
      ]);
      expect(customer({ leaves: [new Leaf(), new Leaf()] }, { stopAtFirstError: true })).toEqual([
        'leaves[0].name:blank',
      ]);
    });

    it('are each checked once, in a cycle or shared', () => {
      const checked = [];
      class Friend {
        @Presence() name;
        @Nested(() => [Friend]) friends = [];
        @Validate() note() {
          checked.push(this);
        }
      }
      const group = [new Friend(), new Friend(), new Friend()];
      for (const friend of group) friend.friends = group;
      expect(found(engine.validate(group[0]))).toEqual([
        'name:blank',
        'friends[1].name:blank',
        'friends[1].friends[2].name:blank',
      ]);
      expect(checked).toHaveLength(3);
      const leaf = new Leaf();
      expect(customer({ leaves: [leaf, leaf] })).toEqual(['leaves[0].name:blank']);
    });

    it.each([
      ['a custom rule', (spy) => decorate(holderOf(Presence()), {}, [Validate(spy)])],
      ['a custom rule under @Each', (spy) => holderOf(Each(Presence(), Satisfies(spy)))],
      ['a callback', (spy) => decorate(holderOf(Presence()), {}, [BeforeValidation(spy)])],
    ])('run %s once, where a valid one is shared', (_, declare) => {
      const spy = jest.fn(() => true);
      const Child = declare(spy);
      const child = build(Child, { value: ['a'] });
      expect(
        codes(
          Nested(() => [Child]),
          [child, child],
          {},
          defaults,
        ),
      ).toEqual([]);
      expect(spy).toHaveBeenCalledTimes(1);
    });

    it('are reported once, where two lists share a bad one', () => {
      const Twice = decorate(class {}, { a: [Nested(() => [Leaf])], b: [Nested(() => [Leaf])] });
      const leaf = new Leaf();
      expect(found(engine.validate(build(Twice, { a: [leaf], b: [leaf] })))).toEqual(['a[0].name:blank']);
    });

    it('get all their rules in a list, also after a wrong type', () => {
      const Child = decorate(class {}, { count: [Attribute('integer')], name: [Presence()] });
      expect(
        found(
          check(
            Nested(() => [Child]),
            [build(Child, { count: 'x' })],
            {},
            defaults,
          ),
        ),
      ).toEqual(['value[0].count:invalid_type', 'value[0].name:blank']);
    });

    it('each have their warnings in a list', () => {
      const Child = holderOf(Presence({ warning: true }));
      const children = ['', 'a', ''].map((value) => build(Child, { value }));
      const { warnings } = check(
        Nested(() => [Child]),
        children,
        {},
        defaults,
      );
      expect(found({ errors: warnings })).toEqual(['value[0].value:blank', 'value[2].value:blank']);
    });

    it('are each awaited once in a list, where a built-in rule has an async option', async () => {
      const list = jest.fn(async () => ['a']);
      const Child = holderOf(Inclusion({ in: list }));
      const children = ['a', 'b', 'a'].map((value) => build(Child, { value }));
      const result = await engine.validateAsync(build(holderOf(Nested(() => [Child])), { value: children }));
      expect(found(result)).toEqual(['value[1].value:inclusion']);
      expect(list).toHaveBeenCalledTimes(3);
    });

    it('may be frozen plain objects', () => {
      expect(customer({ leaves: [Object.freeze({ name: 'a' })] })).toEqual([]);
    });

    it('may form a cycle with built-in rules alone', () => {
      class Link {
        @Presence() name = 'a';
        @Nested(() => Link) next;
      }
      const first = new Link();
      first.next = build(Link, { name: '', next: first });
      expect(found(engine.validate(first))).toEqual(['next.name:blank']);
    });

    it('are checked against each class that a shared plain object stands for', () => {
      const shared = { name: 'a' };
      expect(customer({ leaves: [shared], home: shared })).toEqual(['home.street:blank', 'home.country:blank']);
    });
  });

  describe('promises', () => {
    const rejection = () => Promise.reject(new Error('nobody listens'));

    it.each([
      [
        'a rule',
        () => holderOf(Satisfies(rejection)),
        /^@Satisfies on Holder\.value returned a promise.*validateAsync/,
      ],
      ['a guard', () => holderOf(Presence({ if: rejection })), /guard of @Presence on Holder\.value/],
      ['a list', () => holderOf(Inclusion({ in: rejection })), /@Inclusion on Holder\.value/],
      ['a record rule', () => decorate(class Holder {}, {}, [Validate(rejection)]), /@Validate on Holder/],
      ['a callback', () => decorate(class Holder {}, {}, [BeforeValidation(rejection)]), /@BeforeValidation on Holder/],
      [
        'an after callback',
        () => decorate(class Holder {}, {}, [AfterValidation(rejection)]),
        /@AfterValidation on Holder/,
      ],
    ])('from %s throw in a synchronous run, and reject an async one', async (_, declare, message) => {
      const record = new (declare())();
      expect(() => engine.validate(record)).toThrow(AsyncRuleError);
      expect(() => engine.validate(record)).toThrow(message);
      await expect(engine.validateAsync(record)).rejects.toThrow('nobody listens');
    });

    it('run nothing more once a synchronous run has thrown', async () => {
      const rule = jest.fn();
      expect(() => check(Satisfies(rule, { if: async () => true }), 1, {}, defaults)).toThrow(AsyncRuleError);
      await tick();
      expect(rule).not.toHaveBeenCalled();
    });

    it('are awaited in order, each rule running once', async () => {
      const trace = [];
      const slow = (name, ms) =>
        Satisfies(async () => void (trace.push(name), await tick(ms), trace.push(`/${name}`)), { code: name });
      const Child = holderOf(slow('child', 1));
      const Holder = holderOf(
        slow('a', 5),
        Presence({ if: async () => false }),
        Inclusion({ in: async () => [], if: [async () => true, () => true] }),
        Nested(() => [Child]),
        slow('b', 0),
      );
      const result = await engine.validateAsync(build(Holder, { value: [new Child(), new Child()] }));
      expect(trace.join(' ')).toBe('a /a child /child child /child b /b');
      expect(found(result)).toEqual([
        'value:a',
        'value:inclusion',
        'value[0].value:child',
        'value[1].value:child',
        'value:b',
      ]);
    });

    it('keep concurrent runs of one record apart', async () => {
      class Account {
        @Satisfies((_, __, run) => tick(run.state).then(() => true)) @Presence({ on: 'create' }) password;
        @Presence({ on: 'update' }) id;
        @Validate() async check(run) {
          await tick(5 - run.state);
          run.errors.addToBase(`In ${run.context}`);
        }
      }
      const account = new Account();
      const results = await Promise.all([
        engine.validateAsync(account, { context: 'create', state: 5 }),
        engine.validateAsync(account, { context: 'update', state: 0 }),
      ]);
      expect(results.map(({ errors }) => errors.fullMessages())).toEqual([
        ["Password can't be blank", 'In create'],
        ["Id can't be blank", 'In update'],
      ]);
    });
  });
});

it('lets orThrow be destructured', () => {
  const { orThrow, value } = check(Presence(), 1);
  expect(orThrow()).toBe(value);
});
