import { IsBoolean, IsEmail, IsInt, IsOptional, IsString, ValidateIf } from 'class-validator';
import { ValidateNested, ValidatePromise } from 'class-validator';
import { abort, AfterValidation, Around, AsyncRuleError, AtLeastOneOf, Attribute } from 'proviso';
import { BeforeValidation, Confirmation, decorate, DefinitionError, Format, I18n, Label, Length } from 'proviso';
import { Normalizes, Presence, Satisfies, StrictValidationFailed, Uniqueness, Validate } from 'proviso';
import { validate as validateInCore } from 'proviso';
import { createValidatorPackage, validate, validateSync } from 'proviso/class-validator';
import { de } from 'proviso/locales';
import { build, found, tick } from '../helpers/index.js';
import { keysOf } from './helpers.js';

// A class with a callback takes another route, on which the same must hold.
describe.each([
  ['without callbacks', []],
  ['with a callback', [BeforeValidation(() => {})]],
])('on a class %s', (_, onClass) => {
  const classOf = (members) => decorate(class User {}, members, onClass);
  const keysFor = async (members, values, options?) => keysOf(await validate(build(classOf(members), values), options));

  test("errors join class-validator's under their codes", () => {
    const User = classOf({ name: [IsEmail(), Presence(), Length({ minimum: 2 })], city: [Presence()] });
    const user = build(User, { name: '' });
    const constraints = {
      isEmail: 'name must be an email',
      blank: "Name can't be blank",
      too_short: 'Name is too short (minimum is 2 characters)',
    };
    expect(validateSync(user)).toEqual([
      { target: user, value: '', property: 'name', children: [], constraints },
      { target: user, property: 'city', children: [], constraints: { blank: "City can't be blank" } },
    ]);
  });

  test('two errors with one code are both kept', async () => {
    const name = [Format({ with: /^a$/ }), Format({ with: /^b$/ })];
    expect(await keysFor({ name }, { name: 'c' })).toEqual(['name:invalid', 'name:invalid_2']);
  });

  test('validationError hides the target and the value of these errors too', () => {
    const user = build(classOf({ pin: [Length({ is: 4 })] }), { pin: '123' });
    const [error] = validateSync(user, { validationError: { target: false, value: false } });
    expect(Object.keys(error)).toEqual(['property', 'children', 'constraints']);
  });

  test("a class with proviso's decorators alone is no unknown value", async () => {
    expect(await keysFor({ name: [Presence()] }, { name: 'Ann' }, { forbidUnknownValues: true })).toEqual([]);
  });

  describe('a guard that names a property of class-validator', () => {
    const members = () => ({ isFirm: [IsOptional(), IsBoolean()], vatId: [Presence({ if: 'isFirm' })] });

    test('reads it', async () => {
      expect(await keysFor(members(), { isFirm: true })).toEqual(['vatId:blank']);
    });

    test('takes it for false where it was not sent, and leaves it absent', async () => {
      const user = build(classOf(members()));
      expect([await validate(user), Object.keys(user)]).toEqual([[], []]);
    });
  });

  test.each([
    [undefined, []],
    [['create'], ['password:blank']],
    [['update'], []],
  ])('groups %j are contexts', async (groups, keys) => {
    expect(await keysFor({ password: [Presence({ on: 'create' })] }, {}, { groups })).toEqual(keys);
  });

  test('a strict rule rejects', async () => {
    await expect(keysFor({ token: [IsString(), Presence({ strict: true })] }, {})).rejects.toThrow(
      StrictValidationFailed,
    );
  });

  test('a warning goes to onWarnings, and is no error', async () => {
    const onWarnings = jest.fn();
    const user = build(classOf({ bio: [IsString(), Length({ minimum: 9, warning: true })] }), { bio: 'Hi' });
    expect(await validate(user, { onWarnings })).toEqual([]);
    expect(onWarnings.mock.calls.map(([errors, record]) => [found({ errors }), record])).toEqual([
      [['bio:too_short'], user],
    ]);
  });

  describe('@Uniqueness', () => {
    const store = { exists: jest.fn(async ({ value }) => value === 'ann@example.com') };
    const { validate, validateSync } = createValidatorPackage({ store });
    const userWith = (email) => build(classOf({ email: [IsEmail(), Uniqueness()] }), { email });
    beforeEach(() => store.exists.mockClear());

    test('asks the store', async () => {
      expect(keysOf(await validate(userWith('ann@example.com')))).toEqual(['email:taken']);
    });

    test('does not ask about a value that class-validator has refused', async () => {
      expect(keysOf(await validate(userWith('ann')))).toEqual(['email:isEmail']);
      expect(store.exists).not.toHaveBeenCalled();
    });

    test('throws in validateSync', () => {
      expect(() => validateSync(userWith('bob@example.com'))).toThrow(AsyncRuleError);
    });
  });

  describe('whitelist', () => {
    const whitelisted = (members, values) => {
      const user = build(classOf(members), values);
      validateSync(user, { whitelist: true });
      return Object.keys(user);
    };

    test('keeps what either library declares', () => {
      const members = { age: [IsInt()], pin: [Confirmation()], note: [Attribute('string')] };
      const values = { age: 1, pin: 'a', pinConfirmation: 'a', note: '', admin: true };
      expect(whitelisted(members, values)).toEqual(['age', 'pin', 'pinConfirmation', 'note']);
    });

    test('drops an attribute that input may not set', () => {
      expect(whitelisted({ role: [Attribute('string', { input: false })] }, { role: 'admin' })).toEqual([]);
    });
  });

  describe('rules are skipped', () => {
    const short = () => Length({ minimum: 3 });

    test.each([
      [undefined, []],
      [null, []],
      ['a', ['nick:too_short']],
    ])('by @IsOptional, given %j', async (nick, keys) => {
      expect(await keysFor({ nick: [IsOptional(), short()], name: [Presence()] }, { nick })).toEqual([
        ...keys,
        'name:blank',
      ]);
    });

    test('by @ValidateIf', async () => {
      expect(await keysFor({ nick: [ValidateIf(() => false), short()] }, { nick: 'a' })).toEqual([]);
    });

    test.each([
      ['skipMissingProperties', []],
      ['skipUndefinedProperties', ['b:too_short']],
      ['skipNullProperties', ['a:too_short']],
    ])('by %s', async (option, keys) => {
      expect(await keysFor({ a: [short()], b: [short()] }, { b: null }, { [option]: true })).toEqual(keys);
    });

    test('but for a @Presence with a guard of its own', async () => {
      const nick = [IsOptional(), Presence({ if: () => true }), short()];
      expect(await keysFor({ nick }, {})).toEqual(['nick:blank']);
    });

    test.each([
      ['@IsOptional', [IsOptional()], {}],
      ['@ValidateIf', [ValidateIf(() => false)], {}],
      ['@IsOptional, beside a guarded @Presence', [IsOptional(), Presence({ if: () => false })], {}],
      ['skipMissingProperties', [], { skipMissingProperties: true }],
    ])('by %s though they are strict', async (_, skipping, options) => {
      const members = { nick: [...skipping, Length({ minimum: 3, strict: true })], name: [Presence()] };
      expect(await keysFor(members, { name: '' }, options)).toEqual(['name:blank']);
    });

    test('without being called', async () => {
      const check = jest.fn();
      await keysFor({ nick: [ValidateIf(() => false), Satisfies(check)] }, { nick: 'a' });
      expect(check).not.toHaveBeenCalled();
    });

    test('with their warnings', async () => {
      const onWarnings = jest.fn();
      await keysFor({ nick: [IsOptional(), Presence({ warning: true })] }, {}, { onWarnings });
      expect(onWarnings).not.toHaveBeenCalled();
    });

    test('by stopAtFirstError, once the property has an error', async () => {
      const members = { a: [IsEmail(), short()], b: [Presence(), short()] };
      expect(await keysFor(members, { a: '' }, { stopAtFirstError: true })).toEqual(['a:isEmail', 'b:blank']);
    });
  });

  test('an async rule is awaited in a nested object', async () => {
    const Child = classOf({ name: [IsString(), Satisfies(() => tick().then(() => false))] });
    const child = () => build(Child, { name: 'a' });
    const members = { list: [ValidateNested()], late: [ValidatePromise(), ValidateNested()] };
    expect(await keysFor(members, { list: [child()], late: tick().then(child) })).toEqual([
      'list.0.name:invalid',
      'late.name:invalid',
    ]);
  });

  test("an async rule under @ValidatePromise is awaited where the parent has none of proviso's rules", async () => {
    class Parent {
      @ValidatePromise() @ValidateNested() child;
    }
    const child = tick().then(() => build(classOf({ name: [Satisfies(() => tick().then(() => false))] })));
    expect(keysOf(await validate(build(Parent, { child })))).toEqual(['child.name:invalid']);
  });

  test('the objects of a list are checked one after the other', async () => {
    const trace = [];
    const slowly = async (name) => trace.push(name) && tick().then(() => trace.push(`/${name}`));
    const Child = classOf({ name: [Satisfies(slowly)] });
    await keysFor({ list: [ValidateNested()] }, { list: ['a', 'b'].map((name) => build(Child, { name })) });
    expect(trace).toEqual(['a', '/a', 'b', '/b']);
  });

  test('an object that only claims the class is refused', async () => {
    const User = classOf({ name: [IsOptional(), Length({ maximum: 3 })] });
    expect(keysOf(await validate({ constructor: User }))).toEqual(['base:invalid_type']);
  });

  test('a key called constructor does not hide the rules', async () => {
    const options = { forbidUnknownValues: false };
    expect(await keysFor({ name: [Presence()] }, { constructor: 'x' }, options)).toEqual(['name:blank']);
  });

  test('messages have labels and a language', () => {
    const { validateSync } = createValidatorPackage({ i18n: new I18n(de), locale: 'en' });
    const [{ constraints }] = validateSync(build(classOf({ zip: [Label('PLZ'), Presence()] })), { locale: 'de' });
    expect(constraints.blank).toBe('PLZ darf nicht leer bleiben');
  });

  test('a rule that is declared after the first call holds', () => {
    const User = classOf({ name: [IsOptional()] });
    validateSync(new User());
    decorate(User, { city: [Presence()] });
    expect(keysOf(validateSync(new User()))).toEqual(['city:blank']);
  });
});

describe('a rule about the whole record', () => {
  test('reports on base, even where its attributes are optional', () => {
    @AtLeastOneOf('email', 'phone')
    class Contact {
      @IsOptional() @IsEmail() email;
      @IsOptional() @IsString() phone;
    }
    expect(keysOf(validateSync(new Contact()))).toEqual(['base:at_least_one_of']);
  });

  test('may report on a property that @IsOptional skips', () => {
    class Contact {
      @IsOptional() @Length({ minimum: 3 }) phone;
      @Validate() needsPhone({ errors }) {
        errors.add('phone', 'blank');
      }
    }
    expect(keysOf(validateSync(new Contact()))).toEqual(['phone:blank']);
  });
});

describe('callbacks', () => {
  test("class-validator's decorators see a normalised value", () => {
    class User {
      @Normalizes((email: string) => email.trim()) @IsEmail() email = ' ann@example.com ';
    }
    expect(validateSync(new User())).toEqual([]);
  });

  test("run around class-validator's decorators, and are awaited", async () => {
    const trace = [];
    class User {
      @ValidateIf(() => trace.push('theirs') > 0) @IsInt() @Satisfies(() => trace.push('ours')) age = 1;
      @BeforeValidation() async before() {
        await tick();
        trace.push('before');
      }
      @Around('validation') async around(next) {
        trace.push('around');
        await next();
        trace.push('/around');
      }
      @AfterValidation() after() {
        trace.push('after');
      }
    }
    await validate(new User());
    expect(trace).toEqual(['before', 'around', 'theirs', 'ours', '/around', 'after']);
  });

  test('an after callback sees which properties class-validator has refused', () => {
    let seen;
    class User {
      @IsEmail() email = 'nope';
      @IsInt() age = 1;
      @AfterValidation() look({ errors }) {
        seen = errors.details();
      }
    }
    validateSync(new User());
    expect(seen).toEqual({ email: [{ error: 'invalid', classValidator: 'isEmail' }] });
  });

  test.each([
    [undefined, { halted: 'validation was halted' }],
    ['The shop is closed', { invalid: 'The shop is closed' }],
  ])('abort(%j) gives an error', (reason, constraints) => {
    const Order = decorate(class Order {}, { count: [IsInt()] }, [BeforeValidation(() => abort(reason))]);
    expect(validateSync(new Order())).toMatchObject([{ property: 'base', constraints }]);
  });

  test('two runs of one record each get every error', async () => {
    const user = new (decorate(class User {}, { age: [IsInt()], name: [Presence()] }, [
      BeforeValidation(() => tick()),
    ]))();
    const answers = await Promise.all([validate(user), validate(user)]);
    expect(answers.map((errors) => keysOf(errors))).toEqual(Array(2).fill(['age:isInt', 'name:blank']));
  });

  test("the core's own validate is unchanged afterwards", () => {
    const User = decorate(class User {}, { age: [IsInt()], name: [Presence()] }, [BeforeValidation(() => {})]);
    const user = new User();
    validateSync(user);
    expect(found(validateInCore(user))).toEqual(['name:blank']);
  });
});

test('rules see the state of the call', () => {
  class Post {
    @Presence({ unless: (_, run) => run.state === 'admin' }) reason;
  }
  expect(validateSync(new Post(), { state: 'admin' })).toEqual([]);
});

test.each([{ stor: {} }, { store: {} }, { limits: { maxDepth: 0 } }])(
  'createValidatorPackage refuses %j',
  (options) => {
    expect(() => createValidatorPackage(options as never)).toThrow(DefinitionError);
  },
);
