import {
  Associated,
  Attribute,
  ClearValidators,
  Comparison,
  decorate,
  Each,
  Exclusion,
  failure,
  Format,
  Inclusion,
  Label,
  Length,
  Nested,
  Normalizes,
  Numericality,
  observe,
  parse,
  parseAsync,
  Presence,
  range,
  recordOf,
  ref,
  Satisfies,
  Uniqueness,
  Validate,
  validate,
  ValidatesEach,
} from 'proviso';
import { build, check, codes, found, holderOf } from '../helpers';

describe('a patch', () => {
  it('cannot get round a record rule whose error is on what was sent', () => {
    class Change {
      @Attribute('string') password;
      @Attribute('string') current = '';
      @Validate() knowsCurrent({ errors }) {
        if (this.password && this.current !== 'old') errors.add('password', 'needs the current one');
      }
    }
    expect(found(parse(Change, { password: 'new' }, { partial: true }))).toEqual(['password:invalid']);
  });

  it('must send the scope of a unique value', async () => {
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

  it('keeps what a setter stored, and nothing else', () => {
    class User {
      id = 7;
      _email = 'default';
      _nick = 'same';
      @Attribute('string') login;
      @Attribute('string') @Format({ with: /@/ }) get email() {
        return this._email;
      }
      set email(email) {
        this._email = email.trim();
      }
      @Attribute('string') get nick() {
        return this._nick;
      }
      set nick(nick) {
        this._nick = nick;
      }
    }
    const patch = parse(User, { nick: 'same' }, { partial: true }).orThrow();
    expect([{ ...patch }, patch.email]).toEqual([{ _nick: 'same' }, undefined]);
    expect(parse(User, { login: 'a', email: 'bad' }, { only: 'login' }).orThrow().email).toBeUndefined();
  });
});

it('does not open an attribute to input by labelling it', () => {
  class User {
    @Presence() name: string;
    @Label('Administrator') isAdmin: boolean = false;
  }
  expect(parse(User, { name: 'Ann', isAdmin: true }).orThrow().isAdmin).toBe(false);
});

it.each([Comparison, Numericality])('prints a bound unless it is a secret that was to match or differ', (Rule) => {
  const message = (name, other, option) =>
    validate(
      build(decorate(class {}, { [name]: [Rule({ [option]: ref(other) })] }), { [name]: 4711, [other]: 4711 }),
    ).errors.on(name)[0];
  expect(message('newPin', 'oldPin', 'otherThan')).toBe('must be other than old pin');
  expect(message('maxTokens', 'spinner', 'otherThan')).toBe('must be other than 4711');
  expect(message('token', 'limit', 'lessThan')).toBe('must be less than 4711');
});

it('cuts short a key that a thousand errors would repeat', () => {
  const { errors } = parse(holderOf(Attribute(recordOf(['string']))), {
    value: { ['k'.repeat(95_000)]: Array(1000).fill(1) },
  });
  expect([...errors][0].path).toEqual(['value', `${'k'.repeat(256)}…`, 0]);
  expect(JSON.stringify(errors).length).toBeLessThan(1_000_000);
});

it('does not blow a short exponent up into a long number', () => {
  const read = (type, value) => parse(holderOf(Attribute(type)), { value }, { coerce: true }).valid;
  expect([
    read('bigint', '1e400'),
    read('bigint', '1e4000'),
    read('decimal', '1e-4000'),
    read('decimal', 5e-324),
  ]).toEqual([true, false, false, true]);
});

it.each([
  [[0], '0.00', '1'],
  [['1.50'], '1.5', '15'],
  [range(1, 10), '5', '10.01'],
  [range(1, 10, { exclusive: true }), '9.99', '10.0'],
  [range(null, 0), '-1', '1'],
])('finds a decimal in %p by its value', (list, member, stranger) => {
  expect([member, stranger].map((value) => codes([Attribute('decimal'), Inclusion({ in: list })], value))).toEqual([
    [],
    ['inclusion'],
  ]);
  expect([member, stranger].map((value) => codes([Attribute(['decimal']), Exclusion({ in: list })], [value]))).toEqual([
    ['exclusion'],
    [],
  ]);
  expect(codes([Attribute('decimal'), Inclusion({ in: list })], null)).toEqual(['inclusion']);
});

it('keeps a range of letters to letters', () => {
  expect(['BC', 'B<'].map((value) => codes(Inclusion({ in: range('AA', 'ZZ') }), value))).toEqual([[], ['inclusion']]);
});

describe('a weaker check spares no stronger one', () => {
  class Address {
    @Attribute('string') city = 'Graz';
    @Attribute('string') @Presence() zip;
    @Validate() noticeable() {}
  }
  const shared = new Address();

  it('after a rule that only warns', () => {
    const result = parse(
      holderOf(
        Nested(() => Address),
        Associated({ warning: true }),
      ),
      { value: { city: 5, zip: '1' } },
    );
    expect([found(result), result.warnings.size]).toEqual([['value.city:invalid_type'], 1]);
    const Pair = decorate(class {}, { a: [Associated({ warning: true })], b: [Nested(() => Address)] });
    expect(found(validate(build(Pair, { a: shared, b: shared })))).toEqual(['b.zip:blank']);
    expect(codes(Each(Presence({ warning: true }), Length({ maximum: 1 })), 'abc')).toEqual(['invalid_type']);
  });

  it('under only and partial', () => {
    const pair = build(decorate(class {}, { a: [Nested(() => Address)], b: [Nested(() => [Address])] }), {
      a: shared,
      b: [shared],
    });
    expect(found(validate(pair, { only: ['a.city', 'b.zip'] }))).toEqual(['b[0].zip:blank']);
    expect(found(validate(pair, { partial: true }))).toEqual(['b[0].zip:blank']);
  });
});

it('counts a failure that a one-off rule returns, and no tokenizer that gives no list', () => {
  expect(
    codes(
      ValidatesEach(() => failure('blank')),
      'a',
    ),
  ).toEqual(['blank']);
  expect(
    codes(
      ValidatesEach((_, attribute, __, { errors }) => errors.add(attribute)),
      'a',
    ),
  ).toEqual(['invalid']);
  expect(codes(Length({ maximum: 3, tokenizer: async (text) => text.split(' ') }), 'a b c d')).toEqual(['invalid']);
});

it('says why a function did not get the record', () => {
  function isAfter(end, trip) {
    return end > trip.start;
  }
  expect(() => codes(Satisfies(isAfter), 1)).toThrow(
    /Holder\.value: a `function` gets the value alone\. Use an arrow function/,
  );
});

describe('bad data does not throw', () => {
  it('in a normaliser of an attribute without a type', () => {
    expect(
      check(
        Normalizes((text) => text.trim()),
        5,
      ).orThrow(),
    ).toEqual({ value: 5 });
    expect(() =>
      check(
        Normalizes(() => BigInt(0.5)),
        5,
      ),
    ).toThrow(RangeError);
  });

  it('in a range whose end is missing', () => {
    expect(codes(Inclusion({ in: (record) => range(record.low, record.high) }), 5, { low: 1 })).toEqual(['invalid']);
    expect(() => holderOf(Inclusion({ in: range(1, undefined) }))).toThrow(/"in" must be/);
  });

  it('in a pattern that runs out of stack', () => {
    expect(codes(Format({ with: /^([a-z]|-)+$/ }), `${'a'.repeat(20_000_000)}!`)).toEqual(['invalid']);
  });

  it('in a plain object that stands for a class with fields of its own', () => {
    class Address {
      #isStrict = true;
      needsZip = true;
      @Normalizes((zip) => zip.trim()) @Presence({ if: ['needsZip', 'isStrict'] }) zip = 'default';
      isStrict = () => this.#isStrict;
    }
    expect(
      codes(
        Nested(() => Address),
        { isStrict: false },
      ),
    ).toEqual(['blank']);
    expect(
      codes(
        Nested(() => Address),
        Object.freeze({ zip: ' 1 ' }),
      ),
    ).toEqual([]);
  });
});

it('lets orThrow be destructured', () => {
  const { orThrow, value } = check(Presence(), 1);
  expect(orThrow()).toBe(value);
});

it('takes an observer that has no prototype', () => {
  const Holder = holderOf(Presence());
  const afterValidation = jest.fn();
  observe(Holder, Object.assign(Object.create(null), { afterValidation }));
  validate(new Holder());
  expect(afterValidation).toHaveBeenCalledTimes(1);
});

it('reports the wrong type of an attribute whose rules were all cleared', () => {
  class Parent {
    @Presence() name: string;
  }
  @ClearValidators()
  class Child extends Parent {}
  expect(found(parse(Child, { name: 5 }))).toEqual(['name:invalid_type']);
});
