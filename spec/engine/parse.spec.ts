import {
  abort,
  AfterInitialize,
  Associated,
  AsyncRuleError,
  Attribute,
  BeforeValidation,
  Confirmation,
  decorate,
  DefinitionError,
  Each,
  ExactlyOneOf,
  Length,
  mapOf,
  Nested,
  Normalizes,
  Numericality,
  parse,
  parseAsync,
  Presence,
  recordOf,
  Satisfies,
  Validate,
  validate,
  ValidationError,
  ValidatorEngine,
} from 'proviso';
import { OmitOf, PartialOf } from 'proviso/schema';
import { found, holderOf, PATHS, tick } from '../helpers';

class Address {
  @Presence() street: string;
  @Attribute('string') city = 'Vienna';
}

class Line {
  @Presence() sku: string;
  @Attribute('integer') @Numericality({ greaterThan: 0 }) quantity = 1;
}

class Card {
  @Length({ is: 4 }) last4: string;
}

class Bank {
  @Attribute('string') kind: string;
  @Presence() iban: string;
}

class Order {
  @Presence() name: string;
  @Attribute('string', { input: false }) token = 'server-made';
  @Nested(() => Address) address;
  @Nested(() => [Line]) lines = [];
  @Nested({ discriminator: 'kind', types: () => ({ card: Card, bank: Bank }) }) payment;
  @Attribute('json') extra;
  isAdmin = false;

  @Length({ maximum: 40 }) get title() {
    return `Order of ${this.name}`;
  }
}

const paths = ({ errors }) => [...errors].map(({ path, code }) => [path, code]);

describe.each(PATHS)('parse with %o', (defaults) => {
  const engine = new ValidatorEngine(defaults);
  const order = (input, options?) => engine.parse(Order, { name: 'Ann', ...input }, options);

  it('builds instances from the declared attributes alone', () => {
    const input = {
      token: 'mine',
      isAdmin: true,
      title: 'x',
      stray: 1,
      address: { street: 'Ring', stray: 1 },
      lines: [{ sku: 'a' }],
    };
    const value = order(input).orThrow();
    expect(value).toBeInstanceOf(Order);
    expect(value.address).toBeInstanceOf(Address);
    expect(value.lines[0]).toBeInstanceOf(Line);
    expect(JSON.parse(JSON.stringify(value))).toEqual({
      name: 'Ann',
      token: 'server-made',
      isAdmin: false,
      address: { street: 'Ring', city: 'Vienna' },
      lines: [{ sku: 'a', quantity: 1 }],
    });
  });

  it.each([
    [{ address: [] }, ['address']],
    [{ address: 'abc' }, ['address']],
    [{ address: new Date() }, ['address']],
    [{ lines: 'abc' }, ['lines']],
    [{ lines: { 0: { sku: 'a' } } }, ['lines']],
    [{ lines: [[]] }, ['lines', 0]],
    [{ lines: [{ sku: 'a' }, null] }, ['lines', 1]],
    [{ lines: [{ sku: 'a', quantity: '2' }] }, ['lines', 0, 'quantity']],
    [{ name: { $ne: null } }, ['name']],
    [{ payment: 'card' }, ['payment']],
    [{ extra: { a: [1, () => 1] } }, ['extra', 'a', 1]],
  ])('gives one invalid_type for %j', (input, path) => {
    expect(paths(order(input))).toEqual([[path, 'invalid_type']]);
  });

  it('leaves an attribute of the wrong type unset, and still checks the good elements beside a bad one', () => {
    const result = order({ name: 5, lines: [{ sku: '' }, 7] });
    expect(found(result)).toEqual(['name:invalid_type', 'lines[1]:invalid_type', 'lines[0].sku:blank']);
    expect(result.value).toMatchObject({ name: undefined, lines: [] });
  });

  it('reports type errors and rule errors in the order of the attributes', () => {
    expect(
      order({ name: '', address: { street: 1 }, lines: [{ sku: 'a' }, { quantity: 0 }] }).errors.fullMessages(),
    ).toEqual([
      "Name can't be blank",
      'Address street must be text',
      "Lines #2 sku can't be blank",
      'Lines #2 quantity must be greater than 0',
    ]);
  });

  it.each([[null], [undefined], ['abc'], [[]], [[{ name: 'Ann' }]], [7], [true], [new Map()]])(
    'refuses the body %j without throwing',
    (body) => {
      const result = engine.parse(Order, body);
      expect(paths(result)).toEqual([[[], 'invalid_type']]);
      expect(() => result.orThrow()).toThrow(new ValidationError(result.errors));
      expect(result.errors.fullMessages()).toEqual(['Order must be an object']);
    },
  );

  it('parses a list of records', () => {
    expect(engine.parse([Line], [{ sku: 'a' }]).orThrow()).toStrictEqual([Object.assign(new Line(), { sku: 'a' })]);
    const result = engine.parse([Line], [{ sku: 'a' }, {}, 5]);
    expect(found(result)).toEqual(['[2]:invalid_type', '[1].sku:blank']);
    expect(result.errors.fullMessages()).toEqual(['Line #3 must be an object', "Line #2 sku can't be blank"]);
    expect(paths(engine.parse([Line], {}))).toEqual([[[], 'invalid_type']]);
  });

  describe('unions', () => {
    it('builds the tagged class and keeps the tag, declared or not', () => {
      expect(
        order({ payment: { kind: 'card', last4: '1234' } }, { unknown: 'reject' }).orThrow().payment,
      ).toStrictEqual(Object.assign(new Card(), { kind: 'card', last4: '1234' }));
      expect(order({ payment: { kind: 'bank', iban: 'AT' } }).orThrow().payment).toBeInstanceOf(Bank);
      expect(found(order({ payment: { kind: 'bank' } }))).toEqual(['payment.iban:blank']);
    });

    it.each([['nope'], [undefined], ['constructor'], ['__proto__'], [['card']], [null]])(
      'lists the allowed tags for %j',
      (kind) => {
        expect(order({ payment: { kind } }).errors.toJSON()).toMatchObject([
          {
            path: ['payment', 'kind'],
            code: 'unknown_tag',
            details: { allowed: ['card', 'bank'] },
            fullMessage: 'Payment kind must be one of: card, bank',
          },
        ]);
      },
    );
  });

  describe('collections of records', () => {
    class Atlas {
      @Nested(() => [[Line]]) grid;
      @Nested(() => recordOf(Address)) byName;
      @Nested(() => mapOf([Line])) byShop;
      @Nested(() => [{ discriminator: 'kind', types: () => ({ card: Card }) }]) cards;
    }

    it('builds them', () => {
      const input = {
        grid: [[{ sku: 'a' }]],
        byName: { home: { street: 'Ring' } },
        byShop: { x: [{ sku: 'b' }] },
        cards: [{ kind: 'card', last4: '1234' }],
      };
      const atlas = engine.parse(Atlas, input).orThrow();
      expect(
        [atlas.grid[0][0], atlas.byName.home, atlas.byShop.get('x')[0], atlas.cards[0]].map((each) => each.constructor),
      ).toEqual([Line, Address, Line, Card]);
      expect(engine.validate(atlas).valid).toBe(true);
    });

    it('gives exact paths', () => {
      const result = engine.parse(Atlas, {
        grid: [[], [{}]],
        byName: { 'a.b': {}, c: null },
        byShop: { x: [{}] },
        cards: [{}],
      });
      expect(found(result)).toEqual([
        'grid[1][0].sku:blank',
        'byName.c:invalid_type',
        'byName["a.b"].street:blank',
        'byShop.x[0].sku:blank',
        'cards[0].kind:unknown_tag',
      ]);
      expect(paths(result)[2][0]).toEqual(['byName', 'a.b', 'street']);
    });
  });

  describe('prototypes', () => {
    const poison =
      '"__proto__": { "isAdmin": true }, "constructor": { "prototype": { "isAdmin": true } }, "prototype": 1';

    it.each([{}, { coerce: true }, { classTransformer: true }, { partial: true }])(
      'are never reached, with %o',
      (options) => {
        const input = JSON.parse(
          `{ "name": "Ann", ${poison}, "address": { "street": "x", ${poison} }, "extra": { "a": [{ "b": 1, ${poison} }], ${poison} } }`,
        );
        const value = engine.parse(Order, input, options).orThrow();
        expect(Object.getPrototypeOf(value)).toBe(Order.prototype);
        expect(JSON.stringify(value)).not.toMatch(/proto|constructor|true/);
        expect(value.extra).toStrictEqual({ a: [{ b: 1 }] });
        expect(({} as never as Order).isAdmin).toBeUndefined();
      },
    );

    it('drops such keys from records and maps, or reports them', () => {
      const Holder = holderOf(Attribute(recordOf('json')));
      const input = JSON.parse(`{ "value": { "a": 1, ${poison} } }`);
      expect(engine.parse(Holder, input).orThrow()).toEqual({ value: { a: 1 } });
      expect(found(engine.parse(Holder, input, { unknown: 'reject' }))).toEqual([
        'value.__proto__:unknown',
        'value.constructor:unknown',
        'value.prototype:unknown',
      ]);
    });

    it('reads nothing that the input inherits', () => {
      expect(found(engine.parse(Order, Object.create({ name: 'Ann' })))).toEqual(['name:blank']);
      expect(engine.parse(Order, Object.assign(Object.create(null), { name: 'Ann' })).valid).toBe(true);
      expect(
        engine.parse(decorate(class {}, { valueOf2: [Attribute('string')], toLocale: [Attribute('string')] }), {})
          .valid,
      ).toBe(true);
    });

    it('reads nothing from a polluted Object.prototype', () => {
      expect(order({}).valid).toBe(true);
      Object.defineProperty(Object.prototype, 'street', { value: 'polluted', configurable: true, writable: true });
      try {
        expect(found(order({ address: {} }))).toEqual(['address.street:blank']);
      } finally {
        delete (Object.prototype as Address).street;
      }
    });
  });

  it('reports unknown keys on request, at any depth', () => {
    const result = order(
      { token: 'x', title: 'x', lines: [{ sku: 'a', colour: 'red' }], ...JSON.parse('{"__proto__": 1}') },
      { unknown: 'reject' },
    );
    expect(found(result)).toEqual(['lines[0].colour:unknown', 'token:unknown', 'title:unknown', '__proto__:unknown']);
    expect(Object.keys(result.errors.messages())).toContain('__proto__');
  });

  describe('missing values', () => {
    const codesFor = (options) =>
      [undefined, null, false].map((value) =>
        found(engine.parse(holderOf(Attribute('boolean', options)), { value })).join(),
      );

    it.each([
      [undefined, ['', '', '']],
      [{ required: true }, ['value:blank', 'value:blank', '']],
      [{ nullable: false }, ['', 'value:blank', '']],
      [{ required: true, nullable: true }, ['value:blank', '', '']],
    ])('with %o', (options, expected) => {
      expect(codesFor(options)).toEqual(expected);
    });

    it("takes '' for a value, and says blank only once", () => {
      expect(engine.parse(holderOf(Attribute('string', { required: true })), { value: '' }).valid).toBe(true);
      expect(found(engine.parse(holderOf(Presence(), Attribute('string', { required: true })), {}))).toEqual([
        'value:blank',
      ]);
      expect(found(engine.parse(holderOf(Nested(() => Address, { required: true })), {}))).toEqual(['value:blank']);
    });
  });

  describe('partial', () => {
    const patch = (input, Class: unknown = Order) => engine.parse(Class as typeof Order, input, { partial: true });

    it('checks null, skips what was not sent, and keeps no default', () => {
      expect(found(patch({ name: null }))).toEqual(['name:blank']);
      expect(Object.keys(patch({}).orThrow())).toEqual([]);
      expect(found(patch({ name: 1 }))).toEqual(['name:invalid_type']);
    });

    it('patches nested objects, but wants list elements whole', () => {
      expect({ ...patch({ address: { street: 'x' } }).orThrow().address }).toStrictEqual({ street: 'x' });
      expect(patch({ address: { city: 'Graz' } }).valid).toBe(true);
      expect(found(patch({ lines: [{ quantity: 2 }] }))).toEqual(['lines[0].sku:blank']);
      expect(patch({ lines: [{ sku: 'a' }] }).orThrow().lines[0].quantity).toBe(1);
      expect({ ...patch({ payment: { kind: 'card' } }).orThrow().payment }).toStrictEqual({ kind: 'card' });
      expect(Object.keys(patch([{ quantity: 2 }], [Line]).orThrow()[0])).toEqual(['quantity']);
    });

    it('patches the records under the keys of a record', () => {
      expect(patch({ value: { home: { city: 'Graz' } } }, holderOf(Nested(() => recordOf(Address)))).valid).toBe(true);
    });

    it('lets record rules see defaults, and drops what they say of unsent attributes', () => {
      class Team {
        @Attribute('string') name;
        @Attribute(['string']) members = [];
        @Validate() hasMembers({ errors }) {
          if (this.members.length === 0) errors.add('members', 'empty');
        }
      }
      expect(patch({ name: 'x' }, Team).valid).toBe(true);
      expect(found(patch({ members: [] }, Team))).toEqual(['members:empty']);
    });

    it('keeps what a setter stored', () => {
      class Profile {
        stored;
        @Attribute('string') get nick() {
          return this.stored;
        }
        set nick(value) {
          this.stored = value;
        }
      }
      expect((patch({ nick: 'x' }, Profile).orThrow() as never as Profile).nick).toBe('x');
    });
  });

  describe('only', () => {
    it('checks one field, and returns nothing unchecked', () => {
      expect(found(engine.parse(Order, { name: '', lines: 5 }, { only: ['name'] }))).toEqual(['name:blank']);
      expect(engine.parse(Order, { name: 'Ann', address: {} }, { only: ['name'] }).orThrow()).not.toHaveProperty(
        'address',
      );
    });

    it('keeps undeclared fields', () => {
      expect({ ...order({}, { only: 'name' }).orThrow() }).toStrictEqual({ name: 'Ann', isAdmin: false });
    });

    it('prunes a record that came from a default', () => {
      class Shop {
        @Nested(() => Address) address = new Address();
      }
      const { address } = engine.parse(Shop, {}, { only: 'address.city' }).orThrow() as Shop;
      expect({ ...address }).toStrictEqual({ city: 'Vienna' });
    });

    it('keeps the paths into two records apart', () => {
      const Trip = decorate(class {}, { here: [Nested(() => Line)], away: [Nested(() => Line)] });
      const input = { here: { quantity: 0 }, away: { quantity: 0 } };
      expect(found(engine.parse(Trip, input, { only: ['here.sku', 'away.quantity'] }))).toEqual([
        'here.sku:blank',
        'away.quantity:greater_than',
      ]);
    });

    it('reaches the records of a root list', () => {
      expect(found(engine.parse([Line], [{ quantity: 0 }], { only: 'sku' }))).toEqual(['[0].sku:blank']);
    });

    it('follows a path of any length', () => {
      const Outer = holderOf(Nested(() => Order));
      expect(found(engine.parse(Outer, { value: { address: {} } }, { only: 'value.address.street' }))).toEqual([
        'value.address.street:blank',
      ]);
    });

    it('reaches into any class of a union', () => {
      const payment = { discriminator: 'kind', types: () => ({ card: Card, bank: Bank }) };
      expect(found(engine.parse(payment, { kind: 'bank' }, { only: 'iban' }))).toEqual(['iban:blank']);
      expect(() => engine.parse(payment, {}, { only: 'ibn' })).toThrow(/no declared attribute: last4, kind, iban\./);
    });

    it('reaches into nested records', () => {
      const input = { address: { city: 5 }, lines: [{ quantity: 0 }] };
      expect(found(engine.parse(Order, input, { only: ['address.street', 'lines.quantity'] }))).toEqual([
        'address.street:blank',
        'lines[0].quantity:greater_than',
      ]);
      expect(() => engine.parse(Order, input, { only: 'address.stret' })).toThrow(/"only" names "address.stret"/);
    });
  });

  describe('a derived class', () => {
    it('skips what is optional and was not sent, and keeps no default', async () => {
      class Update extends PartialOf(Order) {}
      expect(Object.keys(engine.parse(Update, { name: 'Ann' }).orThrow())).toEqual(['name']);
      expect(found(engine.parse(Update, { name: '' }))).toEqual(['name:blank']);
      const Slow = PartialOf(decorate(class extends Line {}, { sku: [Satisfies(async () => true)] }));
      expect(Object.keys((await engine.parseAsync(Slow, { sku: 'a' })).orThrow())).toEqual(['sku']);
    });

    it('keeps its undeclared fields where an attribute is still required', () => {
      class Update extends PartialOf(Order) {
        @Presence() reason: string;
      }
      expect({ ...engine.parse(Update, { reason: 'x' }).orThrow() }).toStrictEqual({ reason: 'x', isAdmin: false });
    });

    it('is left whole where it came from a default', () => {
      const Update = PartialOf(Order);
      class Draft {
        @Nested(() => Update) order = new Update();
      }
      expect(engine.parse(Draft, {}).orThrow().order).toStrictEqual(new Update());
    });

    it('drops what a record rule says of an omitted attribute, and of no other', () => {
      const Noisy = decorate(class extends Line {}, {}, [
        Validate((_, { errors }) => ['sku', 'undeclared'].forEach((name) => errors.add(name))),
      ]);
      expect(found(engine.parse(OmitOf(Noisy, ['sku']), {}))).toEqual(['undeclared:invalid']);
    });
  });

  it('checks what was not sent, also in a class with callbacks, at the root or in a list', () => {
    const called = jest.fn();
    const Watched = decorate(class extends Line {}, {}, [BeforeValidation(called)]);
    expect(found(engine.parse(Watched, {}))).toEqual(['sku:blank']);
    expect(found(engine.parse([Watched], [{ sku: 'a' }, {}]))).toEqual(['[1].sku:blank']);
    expect(called).toHaveBeenCalledTimes(3);
  });

  it('takes a form key as it is where any class of a union reads it', () => {
    const Dotted = holderOf(Attribute('string', { from: 'a[b]' }));
    const union = { discriminator: 'kind', types: () => ({ card: Card, dotted: Dotted }) };
    expect(engine.parse(union, new URLSearchParams('kind=dotted&a[b]=x')).orThrow()).toMatchObject({ value: 'x' });
  });

  it('names an unknown key in its message', () => {
    expect(order({ colour: 'red' }, { unknown: 'reject' }).errors.fullMessages()).toEqual([
      expect.stringMatching(/^Colour /i),
    ]);
  });

  it('awaits the rules of a plain run', async () => {
    const Holder = holderOf(
      Attribute('string'),
      Satisfies(() => tick().then(() => false)),
    );
    expect(found(await engine.parseAsync(Holder, { value: 'a' }))).toEqual(['value:invalid']);
  });

  it('skips a rule about several attributes where one has the wrong type', () => {
    const Contact = decorate(class {}, { a: [Attribute('string')], b: [Attribute('string')] }, [
      ExactlyOneOf('a', 'b'),
    ]);
    expect(found(engine.parse(Contact, { a: 5 }))).toEqual(['a:invalid_type']);
  });

  it('skips a callback on request, and refuses a misspelt one', () => {
    class Draft {
      @Presence() title: string;
      @BeforeValidation() fill() {
        this.title = 'Untitled';
      }
    }
    expect(found(engine.parse(Draft, {}, { skipCallbacks: 'fill' }))).toEqual(['title:blank']);
    expect(() => engine.parse(Draft, {}, { skipCallbacks: 'fil' })).toThrow(/no callback "fil"/);
  });

  it('runs nothing after an abort in an after-initialize callback', () => {
    const later = jest.fn();
    const Child = decorate(holderOf(Attribute('string')), {}, [AfterInitialize(() => abort('No'))]);
    const Parent = decorate(holderOf(Nested(() => Child)), {}, [AfterInitialize(later), Validate(later)]);
    expect(engine.parse(Parent, { value: {} }).errors.fullMessages()).toEqual(['No']);
    expect(later).not.toHaveBeenCalled();
  });

  it('reads another input key, and uses it in the path', () => {
    class Person {
      @Attribute('string', { from: 'first_name' }) @Presence() firstName;
      @Validate() check({ errors }) {
        if (this.firstName === 'x') errors.add('firstName', 'is odd');
      }
    }
    expect(engine.parse(Person, { first_name: 'Ann' }).orThrow().firstName).toBe('Ann');
    for (const input of [{ firstName: 'Ann' }, { first_name: 1 }, { first_name: 'x' }]) {
      expect(engine.parse(Person, input).errors.toJSON()).toMatchObject([
        { attribute: 'firstName', path: ['first_name'] },
      ]);
    }
  });

  it('accepts a confirmation undeclared, with the type and normalisers of its original', () => {
    class Account {
      @Normalizes((email) => email.toLowerCase()) @Confirmation() email: string;
    }
    const codesFor = (emailConfirmation) =>
      found(engine.parse(Account, { email: 'A@x', emailConfirmation }, { unknown: 'reject' }));
    expect(codesFor('a@X')).toEqual([]);
    expect(codesFor('b@x')).toEqual(['emailConfirmation:confirmation']);
    expect(codesFor({})).toEqual(['emailConfirmation:invalid_type']);
  });

  it('casts, normalises, initialises, calls back, then applies the rules', () => {
    const trace = [];
    class Child {
      @Normalizes((name) => (trace.push(`normalize ${name}`), name.trim())) name: string;
      @AfterInitialize() ready() {
        trace.push('child initialized');
      }
    }
    class Parent {
      @Nested(() => Child) @Satisfies(() => trace.push('rule')) child;
      @AfterInitialize() ready() {
        trace.push('parent initialized');
      }
      @BeforeValidation() look() {
        trace.push(`before sees "${this.child.name}"`);
      }
    }
    engine.parse(Parent, { child: { name: ' a ' } });
    expect(trace).toEqual(['normalize  a ', 'child initialized', 'parent initialized', 'before sees "a"', 'rule']);
  });

  it('awaits after-initialize callbacks, and halts at an abort in one', async () => {
    class Slow {
      @Presence() name: string;
      @AfterInitialize() async load() {
        await tick();
        if (this.name === 'no') abort('is not welcome');
        this.name ??= 'loaded';
      }
    }
    expect((await engine.parseAsync(Slow, {})).orThrow().name).toBe('loaded');
    expect(await engine.parseAsync(Slow, { name: 'no' })).toMatchObject({ valid: false, halted: true });
    expect(() => engine.parse(Slow, {})).toThrow(AsyncRuleError);
  });

  it('never normalises nil or a value of the wrong type', () => {
    const Holder = holderOf(
      Attribute('string'),
      Normalizes((text) => text.trim() || undefined),
      Normalizes((text) => text.toUpperCase()),
    );
    expect(engine.parse(Holder, { value: ' a ' }).orThrow()).toEqual({ value: 'A' });
    expect(engine.parse(Holder, { value: ' ' }).orThrow()).toEqual({ value: null });
    expect(engine.parse(Holder, { value: null }).valid).toBe(true);
    expect(found(engine.parse(Holder, { value: 5 }))).toEqual(['value:invalid_type']);
    expect(found(engine.validate(Object.assign(new Holder(), { value: 5 })))).toEqual(['value:invalid_type']);
    expect(engine.validate(Object.assign(new Holder(), { value: ' b ' })).orThrow()).toEqual({ value: 'B' });
  });

  it('applies @Each to a typed list', () => {
    const Holder = holderOf(Attribute(['string']), Each(Presence()));
    expect(found(engine.parse(Holder, { value: ['a', ' '] }))).toEqual(['value[1]:blank']);
    expect(found(engine.parse(Holder, { value: ['', 1] }))).toEqual(['value[1]:invalid_type']);
  });

  it('gives one error for bad children under @Associated, wrong types included', () => {
    const Holder = holderOf(
      Nested(() => [Line]),
      Associated(),
    );
    expect(found(engine.parse(Holder, { value: [{}, { sku: 5 }] }))).toEqual(['value:invalid']);
    expect(engine.parse(Holder, { value: [{ sku: 'a' }] }).valid).toBe(true);
    const Guarded = holderOf(
      Nested(() => [Line]),
      Associated({ on: 'brief' }),
    );
    expect(found(engine.parse(Guarded, { value: [{ sku: 5 }] }))).toEqual(['value[0].sku:invalid_type']);
  });
});

describe('a class that parse cannot fill', () => {
  class Loose {
    @Presence() id: string | number;
  }

  it('is refused whatever the input, with the remedy', () => {
    expect(() => parse(Loose, {})).toThrow(/Loose\.id: parse needs its type\. Add @Attribute/);
    expect(() => parse(holderOf(Nested(() => [Loose])), {})).toThrow(/Loose\.id/);
    expect(validate(Object.assign(new Loose(), { id: 1 })).valid).toBe(true);
  });

  it('is refused at any depth, before input reaches it', () => {
    const Inner = holderOf(Nested(() => Loose));
    const Union = holderOf(Nested({ discriminator: 'kind', types: () => ({ inner: Inner }) }));
    for (const Class of [holderOf(Nested(() => [Inner])), Union]) expect(() => parse(Class, {})).toThrow(/Loose\.id/);
  });

  it.each([
    [class Empty {}, /Empty: the class has no declarations/],
    [undefined, /give a class/],
    [[Line, Line], /one element/],
    [
      decorate(class Twice {}, { a: [Attribute('string', { from: 'b' })], b: [Attribute('string')] }),
      /Twice\.b: another attribute reads/,
    ],
  ])('is refused: %p', async (spec, message) => {
    expect(() => parse(spec as never, {})).toThrow(message);
    await expect(parseAsync(spec as never, {})).rejects.toThrow(DefinitionError);
  });
});

it.each([{ coerce: 'yes' }, { classTransformer: 1 }])('refuses the options %j', (options) => {
  expect(() => parse(Order, {}, options as never)).toThrow(/must be true, false or an object/);
});
