import {
  abort,
  AfterInitialize,
  AfterValidation,
  AsyncRuleError,
  Attribute,
  BeforeValidation,
  Confirmation,
  DefinitionError,
  I18n,
  Length,
  Nested,
  Normalizes,
  Numericality,
  parse,
  Presence,
  StrictValidationFailed,
  Validate,
  validate,
  validateAsync,
  ValidationError,
  ValidatorEngine,
} from 'proviso';
import { Model, rawValue, withModel } from 'proviso/model';
import { found, PATHS, tick } from '../helpers';

class Address {
  @Attribute('string') city;
  @Attribute('integer') floor;
}

class Pet extends Model {
  @Attribute('integer') legs = 4;
}

class Person extends Model {
  @Attribute('string') @Presence() name = 'nobody';
  @Attribute('integer') @Numericality({ greaterThan: 0, allowNil: true }) age;
  @Attribute('date') bornOn;
  @Attribute(['integer']) scores = [];
  @Attribute('string', { input: false }) role = 'user';
  @Attribute('string', { from: 'nick_name' }) @Length({ maximum: 3, warning: true }) nickName;
  @Attribute('string') @Presence({ on: 'signup' }) @Confirmation() password;
  @Nested(() => Address) address;
  @Nested(() => [Address]) homes;
  @Nested(() => [Pet]) pets;
}

const problemsOf = (record, options?) => (record.isValid(options), found(record));

describe('build and assign', () => {
  it('casts over the field initialisers, and does not validate', () => {
    const person = Person.build({ name: '', age: '42', bornOn: '2000-02-29', address: { floor: '3' } });
    expect(person).toMatchObject({ name: '', age: 42, bornOn: new Date('2000-02-29'), address: { floor: 3 } });
    expect(person.address).toBeInstanceOf(Address);
    expect(person.errors.isEmpty).toBe(true);
    expect(Person.build().name).toBe('nobody');
  });

  it('sets declared input attributes alone', () => {
    const person = Person.build(JSON.parse('{"role":"admin","isValid":1,"extra":1,"__proto__":{"admin":true}}'));
    expect(person).toEqual(new Person());
    expect([person.isValid(), (person as { admin? }).admin]).toEqual([true, undefined]);
  });

  it('takes an attribute by its input key or by its name', () => {
    expect(Person.build({ nickName: 'a' }).nickName).toBe('a');
    expect(Person.build({ nick_name: 'b', nickName: 'a' } as object).nickName).toBe('b');
  });

  it('reads forms', () => {
    const person = Person.build(new URLSearchParams('age=7&scores[]=1&scores[]=2&homes[0][city]=Graz'));
    expect(person).toMatchObject({ age: 7, scores: [1, 2], homes: [{ city: 'Graz' }] });
  });

  it('clears an attribute whose form field was emptied, and leaves one that was not sent', () => {
    const person = Person.build({ name: 'Ann', age: 3, scores: [1], address: { city: 'Graz' } });
    expect(person.assign({ age: '', scores: '', 'address.city': 'Linz', bornOn: '' } as object)).toBe(person);
    expect(person.attributes()).toMatchObject({
      name: 'Ann',
      age: null,
      scores: [],
      bornOn: undefined,
      address: { city: 'Linz' },
    });
  });

  it('is strict with coerce: false', () => {
    expect(problemsOf(Person.build({ age: '42' }, { coerce: false }))).toEqual(['age:invalid_type']);
  });

  it('keeps the instances that it is given', () => {
    const [pet, address] = [Pet.build({ legs: 'many' }), new Address()];
    const person = Person.build({ pets: [pet, { legs: '2' }], address });
    expect(person.pets[0]).toBe(pet);
    expect(person.address).toBe(address);
    expect(person.pets[1].legs).toBe(2);
    expect(problemsOf(person)).toEqual(['pets[0].legs:invalid_type']);
  });

  it('reports unknown keys on request, until the next assign', () => {
    const person = Person.build({ nmae: 'x', address: { zip: 1 } } as object, { unknown: 'reject' });
    expect(problemsOf(person)).toEqual(['address.zip:unknown', 'nmae:unknown']);
    expect(problemsOf(person.assign({ address: {} }))).toEqual([]);
  });

  it.each([[null], ['text'], [[1]], [7]])('reports %j, which is no object', (input) => {
    const person = Person.build(input as never);
    expect(person.isValid()).toBe(false);
    expect(person.errors.fullMessages()).toEqual(['Person must be an object']);
    expect(person.assign({}).isValid()).toBe(true);
  });

  it('runs after-initialize callbacks, children first and its own once', () => {
    const trace = [];
    class Part {
      @Attribute('string') name;
      @AfterInitialize() note() {
        trace.push(this.name);
      }
    }
    class Whole extends Model {
      @Nested(() => Part) part;
      @AfterInitialize() note() {
        trace.push(`whole of ${this.part.name}`);
      }
    }
    Whole.build({ part: { name: 'a' } }).assign({ part: { name: 'b' } });
    expect(trace).toEqual(['a', 'whole of a', 'b']);
  });

  it('throws where an after-initialize callback waits or halts', () => {
    class Slow extends Model {
      @AfterInitialize() async load() {}
    }
    class Halting extends Model {
      @AfterInitialize() stop() {
        abort('no');
      }
    }
    expect(() => Slow.build()).toThrow(AsyncRuleError);
    expect(() => Halting.build()).toThrow(/abort\(\).*no/);
  });

  it('refuses misuse', () => {
    class Empty extends Model {}
    class Clash extends Model {
      @Attribute('string') changes;
    }
    expect(() => new Empty().isValid()).toThrow(/Empty: the class has no declarations/);
    expect(() => Empty.build()).toThrow(DefinitionError);
    expect(() => Clash.build()).toThrow(/Clash.changes: Model has a member/);
    expect(() => Person.build({}, { coerse: true } as never)).toThrow(/Person.build: unknown option "coerse"/);
    expect(() => Person.build({}, { unknown: 'keep' } as never)).toThrow(/"unknown" must be/);
    expect(() => [{}].map(Person.build as never)).toThrow(/lost its class/);
    expect(() => Person.build().rawValue('agee' as never)).toThrow(/no member "agee"/);
  });
});

describe.each(PATHS)('input that could not be cast, %j', (path) => {
  it('fails every validation, with one error, and stays readable', () => {
    const person = Person.build({ age: 'abc', scores: ['1', 'x'], name: 'Ann' });
    for (let time = 0; time < 2; time++)
      expect(problemsOf(person, path)).toEqual(['age:invalid_type', 'scores[1]:invalid_type']);
    expect(found(validate(person, { ...path, partial: true, only: 'age' }))).toEqual(['age:invalid_type']);
    expect([person.age, person.scores]).toEqual([undefined, []]);
    expect(['age', 'scores', 'name'].map((name) => person.rawValue(name as never))).toEqual(['abc', ['1', 'x'], 'Ann']);
  });

  it.each([
    ['a plain assignment', (person) => (person.age = 5)],
    ['null', (person) => (person.age = null)],
    ['assigning the value that it has', (person) => person.assign({ age: 30 })],
    ['an emptied field', (person) => person.assign({ age: '' })],
    ['restore', (person) => person.restore('age')],
  ])('is forgotten after %s', (_, correct) => {
    const person = Person.build({ age: 30 }).assign({ age: 'abc' }).assign({ name: 'Ann' });
    expect([problemsOf(person, path), person.age]).toEqual([['age:invalid_type'], 30]);
    correct(person);
    expect([problemsOf(person, path), person.rawValue('age')]).toEqual([[], person.age]);
    person.age = 30;
    expect(problemsOf(person, path)).toEqual([]);
  });

  it('is not mended by a default from a callback or by a normaliser', () => {
    class Order extends Model {
      @Attribute('integer') count;
      @Attribute('integer') size;
      @Attribute('string') @Normalizes((text: string) => text.trim()) note = ' x ';
      @AfterInitialize() start() {
        this.size ??= 1;
      }
      @BeforeValidation() fill() {
        this.count ??= 1;
      }
    }
    const order = Order.build({ count: 'x', size: 'x', note: {} });
    for (let time = 0; time < 2; time++)
      expect(problemsOf(order, path)).toEqual(['count:invalid_type', 'size:invalid_type', 'note:invalid_type']);
  });

  it('is remembered for nested records, plain ones too', () => {
    const person = Person.build({ address: { floor: 'top' }, homes: [{}, { floor: 'x' }], pets: [{ legs: 'x' }] });
    expect(problemsOf(person, path)).toEqual([
      'address.floor:invalid_type',
      'homes[1].floor:invalid_type',
      'pets[0].legs:invalid_type',
    ]);
    expect(rawValue(person.address, 'floor')).toBe('top');
    expect(found(person.pets[0])).toEqual(['legs:invalid_type']);
    person.address.floor = 1;
    person.homes.reverse();
    person.pets = [];
    expect(problemsOf(person, path)).toEqual(['homes[0].floor:invalid_type']);
  });

  it('is reported for the good elements of a bad list', () => {
    expect(problemsOf(Person.build({ homes: [7, { floor: 'x' }] }), path)).toEqual([
      'homes[0]:invalid_type',
      'homes[1].floor:invalid_type',
    ]);
  });

  it('is reported where a plain record holds the Model', () => {
    class Shelter {
      @Nested(() => [Pet]) pets = [Pet.build(), Pet.build({ legs: 'x' })];
    }
    expect(found(validate(new Shelter(), path))).toEqual(['pets[1].legs:invalid_type']);
  });

  it('is remembered after parse', () => {
    const result = parse(Person, { age: 'x', address: { floor: 'y' } }, path);
    const person = result.value as Person;
    expect(found(result)).toEqual(['age:invalid_type', 'address.floor:invalid_type']);
    expect(person.errors).toBe(result.errors);
    expect(person.rawValue('age')).toBe('x');
    expect(problemsOf(person, path)).toEqual(found(result));
  });

  it('tells of limits', () => {
    const large = Person.build({ scores: Array(50).fill(1), address: {} }, { limits: { maxValues: 10 } });
    expect(problemsOf(large, path)).toEqual(['scores:too_large', 'address:too_large']);
    expect(large.errors.fullMessages()[0]).toBe('Scores is too large (maximum is 10 values)');
    expect(problemsOf(large.assign({ scores: [1], address: {} }), path)).toEqual([]);

    const cut = Person.build({ homes: Array(9).fill({ floor: 'x' }) }, { limits: { maxErrors: 2 } });
    expect([problemsOf(cut, path).length, cut.errors.truncated]).toEqual([3, true]);
    expect(problemsOf(Person.build({ homes: [{}] }, { limits: { maxDepth: 2 } }), path)).toEqual(['homes[0]:too_deep']);
  });

  it('ends on records that refer to each other', () => {
    class Node extends Model {
      @Attribute('integer') size;
      @Nested(() => Node) next;
    }
    const node = Node.build({ size: 'x' });
    node.next = node;
    expect(problemsOf(node, path)).toEqual(['size:invalid_type']);
  });
});

describe('validating', () => {
  it('takes a context or options, and replaces the errors and warnings', async () => {
    const person = Person.build({ nickName: 'Bobby' });
    expect(problemsOf(person, 'signup')).toEqual(['password:blank']);
    expect(problemsOf(person, { context: ['signup'] })).toEqual(['password:blank']);
    expect(await person.isValidAsync(['signup'])).toBe(false);
    person.errors.add('name', 'is odd');
    expect(found(person)).toEqual(['password:blank', 'name:invalid']);
    expect(problemsOf(person)).toEqual([]);
    expect(person.warnings.added('nickName', 'too_long')).toBe(true);
  });

  it('has a form that throws', async () => {
    const person = Person.build();
    expect(person.validateOrThrow()).toBe(person);
    expect(await person.validateOrThrowAsync()).toBe(person);
    expect(() => person.validateOrThrow('signup')).toThrow("Validation failed: Password can't be blank");
    await expect(person.validateOrThrowAsync('signup')).rejects.toThrow(ValidationError);
  });

  it("uses its class's engine", () => {
    const i18n = new I18n({ de: { errors: { messages: { blank: 'fehlt' } } } });
    class German extends Person {
      static engine = new ValidatorEngine({ i18n, locale: 'de', coerce: { dateOrder: 'DMY' } });
    }
    class Broken extends Person {
      static engine = {} as never;
    }
    const person = German.build({ name: '', bornOn: '03.04.2000' });
    expect([person.isValid(), person.errors.on('name'), person.bornOn]).toEqual([
      false,
      ['fehlt'],
      new Date('2000-04-03'),
    ]);
    expect(() => Broken.build()).toThrow(/Broken.engine: it must be a ValidatorEngine/);
  });

  class Booking extends Model {
    @Attribute('integer') seats;
    @Validate({ code: 'full' }) fits() {
      if (this.seats > 2) this.errors.add('seats', 'are too many');
    }
    @Validate({ on: 'strict', strict: true }) never() {
      this.errors.add('seats');
    }
    @AfterValidation() remark() {
      if (this.errors.has('seats')) this.warnings.addToBase('Try another day');
    }
  }

  it("makes this.errors the run's, however the run was started", () => {
    class Trip {
      @Nested(() => [Booking]) bookings;
    }
    expect(problemsOf(Booking.build({ seats: 3 }))).toEqual(['seats:full']);
    expect(found(validate(Booking.build({ seats: 3 })))).toEqual(['seats:full']);
    expect(parse(Booking, { seats: 3 }).warnings.fullMessages()).toEqual(['Try another day']);
    expect(found(parse(Trip, { bookings: [{ seats: 1 }, { seats: 3 }] }))).toEqual(['bookings[1].seats:full']);
    expect(found(validate(Object.assign(new Trip(), { bookings: [{ seats: 3 }] })))).toEqual([
      'bookings[0].seats:full',
    ]);
  });

  it('recovers from a run that threw', () => {
    const booking = Booking.build({ seats: 1 });
    expect(() => booking.isValid('strict')).toThrow(StrictValidationFailed);
    booking.errors.add('seats', 'later');
    expect(found(booking)).toEqual(['seats:later']);
    expect(problemsOf(booking)).toEqual([]);
  });

  it('may be started from within a rule', () => {
    class Draft extends Model {
      @Attribute('string') @Presence({ on: 'publish' }) title;
      @Validate({ exceptOn: 'publish' }) ready() {
        if (!this.isValid('publish')) this.errors.addToBase('unready');
      }
    }
    expect(problemsOf(Draft.build())).toEqual(['base:unready']);
  });

  it('keeps its bookkeeping out of keys and JSON, and works frozen', () => {
    const pet = Object.freeze(Pet.build({ legs: 'x' }));
    pet.changesApplied();
    expect(problemsOf(pet)).toEqual(['legs:invalid_type']);
    expect([Reflect.ownKeys(pet), JSON.stringify(pet), pet.attributes()]).toEqual([
      ['legs'],
      '{"legs":4}',
      { legs: 4 },
    ]);
    expect(Person.build({ passwordConfirmation: 'x' }).attributes()).not.toHaveProperty('passwordConfirmation');
  });
});

describe('validations that overlap', () => {
  class Account extends Model {
    @Attribute('string') name;
    @Validate({ on: 'slow', warning: true }) async advise({ state }) {
      await state.advice;
    }
    @Validate({ on: 'slow' }) async isFree({ state }) {
      await state.gate;
      if (this.errors.isEmpty) this.errors.add('name', 'taken');
    }
    @Validate({ on: 'exact' }) async isAllowed({ state, errors }) {
      await state.gate;
      if (state.isBad) errors.add('name', 'exclusion');
    }
    @Validate({ on: 'quick' }) isLong() {
      this.errors.add('name', 'too_short', { count: 2 });
    }
  }
  const gate = () => {
    let open;
    return Object.assign(new Promise((resolve) => (open = resolve)), { open: () => (open(), tick()) });
  };

  it.each([[[0, 1, 2]], [[2, 1, 0]], [[1, 2, 0]]])('each get the error once, ending in the order %j', async (order) => {
    const account = Account.build();
    const gates = order.map(gate);
    const runs = gates.map((each) => validateAsync(account, { context: 'slow', state: { gate: each } }));
    await tick();
    for (const index of order) await gates[index].open();
    expect((await Promise.all(runs)).map(found)).toEqual(Array(3).fill(['name:taken']));
    expect(found(account)).toEqual(['name:taken']);
  });

  it('lose no error to a warning rule that the other is in', async () => {
    const [account, advice] = [Account.build(), gate()];
    const late = account.isValidAsync({ context: 'slow', state: { advice } });
    expect(await account.isValidAsync({ context: 'slow', state: {} })).toBe(false);
    await advice.open();
    expect(await late).toBe(false);
  });

  it('stay apart where one is synchronous, or where rules use run.errors', async () => {
    const [account, shut] = [Account.build(), gate()];
    const runs = [true, false].map((isBad) =>
      validateAsync(account, { context: 'exact', state: { gate: shut, isBad } }),
    );
    expect(found(validate(account, { context: 'quick' }))).toEqual(['name:too_short']);
    await shut.open();
    expect((await Promise.all(runs)).map(found)).toEqual([['name:exclusion'], []]);
  });

  it('need the async form', () => {
    expect(() => Account.build().isValid({ context: 'slow', state: {} })).toThrow(/Use isValidAsync/);
  });
});

describe('withModel', () => {
  class Entity {
    #secret = 7;
    @Attribute('integer') id;
    static table = 'things';
    secret() {
      return this.#secret;
    }
  }
  class Thing extends withModel(Entity) {
    @Attribute('string') name = 'thing';
    @Validate() refuse() {
      this.errors.add('name', 'odd');
    }
  }

  it('gives all of Model to a class with a parent', () => {
    const thing = Thing.build({ id: 'x', name: 'a' });
    expect(thing).toBeInstanceOf(Entity);
    expect([problemsOf(thing), thing.changes(), thing.secret(), Thing.table]).toEqual([
      ['id:invalid_type', 'name:odd'],
      { name: ['thing', 'a'] },
      7,
      'things',
    ]);
    expect('isValid' in new Entity()).toBe(false);
  });

  it('does no harm twice, and needs a class', () => {
    class Again extends withModel(Thing) {}
    expect(problemsOf(Again.build(null))).toEqual(['base:invalid_type', 'name:odd']);
    expect(() => withModel({} as never)).toThrow(/withModel: give the class/);
  });
});
