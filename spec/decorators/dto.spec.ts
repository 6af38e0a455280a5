import { Transform } from 'class-transformer';
import {
  Attribute,
  Confirmation,
  decorate,
  Dto,
  Integer,
  Length,
  Max,
  Min,
  Nested,
  Normalizes,
  Nullable,
  oneOf,
  Optional,
  Presence,
  ValidatorEngine,
} from 'proviso';
import { Email, Url } from 'proviso/formats';
import { OmitOf, PartialOf, PickOf, toJsonSchema } from 'proviso/schema';
import { build, found, PATHS } from '../helpers';

enum Status {
  Open = 'open',
  Paid = 'paid',
}

@Dto()
class Line {
  @Length({ maximum: 3 }) itemCode: string;
}

@Dto({ keys: 'snake_case' })
class Order {
  @Email() email: string;
  @Attribute(oneOf(Status)) status: Status;
  @Integer() @Min(1) @Max(99) quantity = 1;
  @Optional() @Url() website?: string;
  @Nullable() @Attribute('date') dueOn: Date | null;
  @Nested(() => [Line]) @Length({ minimum: 1 }) lines: Line[];
  @Attribute('string', { input: false }) token;
}

const GOOD = { email: 'ann@example.com', status: 'open', due_on: null, lines: [{ itemCode: 'a' }] };

const dtoWith = (members, options?) => decorate(class Form {}, members, [Dto(options)]);

describe.each(PATHS)('with %o', (path) => {
  const engine = new ValidatorEngine(path);
  const order = (input, options?) => found(engine.parse(Order, { ...GOOD, ...input }, options));

  it('takes what the types allow', () => {
    expect(engine.parse(Order, GOOD).orThrow()).toMatchObject({ quantity: 1, dueOn: null, website: undefined });
  });

  it('says blank once for each attribute that is missing and has no default', () => {
    expect(found(engine.parse(Order, {}))).toEqual(['email:blank', 'status:blank', 'dueOn:blank', 'lines:blank']);
    expect(order({ lines: [{}] })).toEqual(['lines[0].itemCode:blank']);
  });

  it.each(['email', 'quantity', 'website', 'lines'])('refuses null for %s, in a patch too', (key) => {
    expect([order({ [key]: null }), order({ [key]: null }, { partial: true })]).toEqual([
      [`${key}:blank`],
      [`${key}:blank`],
    ]);
    expect(found(engine.parse(PartialOf(Order), { [key]: null }))).toEqual([`${key}:blank`]);
  });

  it('lets a patch leave anything out', () => {
    expect([engine.parse(Order, {}, { partial: true }).valid, engine.parse(PartialOf(Order), {}).valid]).toEqual([
      true,
      true,
    ]);
  });

  it('holds in validate, also for a type that the compiler recorded', () => {
    const record = engine.parse(Order, GOOD).orThrow();
    expect(engine.validate(record).valid).toBe(true);
    expect(found(engine.validate(Object.assign(record, { email: 5, quantity: null, dueOn: undefined })))).toEqual([
      'email:invalid_type',
      'quantity:blank',
      'dueOn:blank',
    ]);
  });

  it('holds in subclasses and derived classes', () => {
    class Rush extends Order {
      @Attribute('string') courierName;
    }
    expect(engine.parse(Rush, GOOD).errors.toJSON()).toMatchObject([{ code: 'blank', path: ['courier_name'] }]);
    expect(found(engine.parse(PickOf(Order, ['dueOn']), {}))).toEqual(['dueOn:blank']);
    expect(found(engine.parse(OmitOf(Order, ['email', 'status', 'dueOn']), {}))).toEqual(['lines:blank']);
  });

  it('takes what a normaliser leaves for the value', () => {
    const Form = dtoWith({ a: [Optional(), Attribute('string'), Normalizes((text) => text.trim() || undefined)] });
    expect(engine.parse(Form, { a: ' ' }).orThrow()).toEqual({ a: undefined });
  });

  it('takes the type from a format or a bound where nothing else tells it', () => {
    const Form = dtoWith({ email: [Email()], age: [Min(18)] });
    expect(found(engine.parse(Form, { email: 5, age: '20' }))).toEqual(['email:invalid_type', 'age:invalid_type']);
  });

  describe('keys', () => {
    it.each([
      ['snake_case', 'first_name'],
      ['kebab-case', 'first-name'],
      [(name) => name.toUpperCase(), 'FIRSTNAME'],
    ])('as %p are read, and are in paths and schemas', (keys, key) => {
      const Form = dtoWith(
        { firstName: [Attribute('string')], zipCode: [Attribute('string', { from: 'zip' })] },
        { keys },
      );
      expect(engine.parse(Form, { [key]: 'Ann', zip: '1' }).orThrow()).toEqual({ firstName: 'Ann', zipCode: '1' });
      expect(engine.parse(Form, { zip: '1' }).errors.toJSON()).toMatchObject([{ attribute: 'firstName', path: [key] }]);
      expect(toJsonSchema(Form).required).toEqual([key, 'zip']);
    });

    it('reach a confirmation, which needs no declaration and may be missing', () => {
      const Form = dtoWith({ newPassword: [Attribute('string'), Confirmation()] }, { keys: 'snake_case' });
      expect(engine.parse(Form, { new_password: 'a' }).valid).toBe(true);
      expect(engine.parse(Form, { new_password: 'a', new_password_confirmation: 'b' }).errors.toJSON()).toMatchObject([
        { code: 'confirmation', path: ['new_password_confirmation'] },
      ]);
    });

    it.each([
      ['new_password', 'new_password_confirmation'],
      ['new-password', 'new-password-confirmation'],
      ['secretWord', 'secretWordConfirmation'],
      ['pwd', 'pwd_confirmation'],
      ['pwd', 'pwdConfirmation'],
      ['new_password', 'newPasswordConfirmation'],
    ])('from %s reach a confirmation under %s, in any class', (from, key) => {
      const Form = decorate(class {}, { newPassword: [Attribute('string', { from }), Confirmation()] });
      const confirming = (text) => found(engine.parse(Form, { [from]: 'a', [key]: text }, { unknown: 'reject' }));
      expect([confirming('a'), confirming('b')]).toEqual([[], ['newPasswordConfirmation:confirmation']]);
    });

    it("reach a union's tag", () => {
      const Card = dtoWith({ payKind: [Attribute(oneOf('card'))] }, { keys: 'snake_case' });
      const Form = dtoWith({ pay: [Nested({ discriminator: 'payKind', types: () => ({ card: Card }) })] });
      expect(engine.parse(Form, { pay: { pay_kind: 'card' } }).orThrow().pay).toBeInstanceOf(Card);
      expect(engine.parse(Form, { pay: {} }).errors.toJSON()).toMatchObject([{ path: ['pay', 'pay_kind'] }]);
      expect(engine.validate(build(Form, { pay: { payKind: 'card' } })).valid).toBe(true);
    });
  });

  describe('defaults', () => {
    const members = () => ({ count: [Integer()] });
    const Closed = dtoWith(members(), { unknown: 'reject' });
    const Open = dtoWith(members(), { unknown: 'drop' });
    const Plain = dtoWith(members());
    const stray = { count: 1, stray: 1 };

    it("give way to a call's options, but not to an engine's", () => {
      const closing = new ValidatorEngine({ ...path, unknown: 'reject' });
      expect([engine.parse(Closed, stray).valid, engine.parse([Closed], [stray]).valid]).toEqual([false, false]);
      expect([engine.parse(Closed, stray, { unknown: 'drop' }).valid, closing.parse(Open, stray).valid]).toEqual([
        true,
        true,
      ]);
    });

    it('hold for a nested class, and reach those that have none', () => {
      const nested = { a: [Nested(() => [Closed])], b: [Nested(() => Open)], c: [Nested(() => Plain)] };
      const input = { a: [stray], b: stray, c: stray };
      expect(found(engine.parse(dtoWith(nested), input))).toEqual(['a[0].stray:unknown']);
      expect(found(engine.parse(dtoWith(nested, { unknown: 'reject' }), input))).toEqual([
        'a[0].stray:unknown',
        'c.stray:unknown',
      ]);
      const { $defs } = toJsonSchema(dtoWith(nested));
      expect(Object.values($defs).map((each) => each.additionalProperties)).toEqual([false, undefined, undefined]);
    });

    it('coerce', () => {
      const Price = dtoWith({ amount: [Attribute('number')] }, { coerce: { decimal: ',' } });
      expect(engine.parse(Price, { amount: '1,5' }).orThrow().amount).toBe(1.5);
      expect(engine.parse(Price, new URLSearchParams('amount=1,5')).orThrow().amount).toBe(1.5);
      expect(engine.parse(Price, { amount: '1,5' }, { coerce: false }).valid).toBe(false);
      const Holder = dtoWith({ price: [Nested(() => Price)], count: [Integer()] });
      expect(found(engine.parse(Holder, { price: { amount: '1,5' }, count: '1' }))).toEqual(['count:invalid_type']);
    });

    it('apply class-transformer, once, also to a nested class alone', () => {
      const Loud = dtoWith(
        { text: [Attribute('string'), Transform(({ value }) => `${value}!`)] },
        { classTransformer: true },
      );
      const Holder = dtoWith({ loud: [Nested(() => Loud)] });
      expect(engine.parse(Loud, { text: 'a' }).orThrow().text).toBe('a!');
      for (const options of [{}, { classTransformer: true }])
        expect(engine.parse(Holder, { loud: { text: 'a' } }, options).orThrow().loud.text).toBe('a!');
    });
  });

  describe('@Optional and @Nullable', () => {
    const codesFor = (decorators, input, options?) =>
      found(
        engine.parse(
          decorate(class {}, { a: [Attribute('string'), ...decorators], pays: [Attribute('boolean')] }),
          input,
          options,
        ),
      );

    it('skip the rules for their own value alone, on any class', () => {
      const inputs = [{}, { a: null }, { a: '' }];
      expect(inputs.map((input) => codesFor([Optional(), Presence()], input).length)).toEqual([0, 1, 1]);
      expect(inputs.map((input) => codesFor([Nullable(), Presence()], input).length)).toEqual([1, 0, 1]);
    });

    it('leave a Presence with a guard or a context running', () => {
      const guarded = [Optional(), Presence({ if: 'pays' }), Length({ minimum: 2, if: 'pays' })];
      expect([codesFor(guarded, { pays: true }), codesFor(guarded, {})]).toEqual([['a:blank'], []]);
      expect(codesFor([Nullable(), Presence({ on: 'pay' })], { a: null }, { context: 'pay' })).toEqual(['a:blank']);
    });
  });
});

it('has a JSON Schema that follows the types', () => {
  const { required, properties } = toJsonSchema(Order);
  expect(required).toEqual(['email', 'status', 'due_on', 'lines']);
  expect(properties).toMatchObject({
    status: { type: 'string', enum: ['open', 'paid'] },
    quantity: { type: 'integer', minimum: 1, maximum: 99 },
    website: { type: 'string' },
    due_on: { anyOf: expect.arrayContaining([{ type: 'null' }]) },
  });
});

it.each([
  [() => dtoWith({}, { key: 'snake_case' }), /unknown option "key"/],
  [() => dtoWith({}, { keys: 'camel' }), /"keys" must be/],
  [() => dtoWith({}, { coerce: { decimal: ';' } }), /"decimal" must be/],
  [() => Dto(class {}), /parentheses/],
  [() => dtoWith({ a: [Dto()] }), /goes on the class/],
  [() => dtoWith({ a: [Optional] }), /parentheses/],
  [() => Optional({ if: 'a' }), /takes no options/],
  [() => dtoWith({ a: [Optional(), Attribute('string', { required: true })] }), /contradicts/],
  [() => dtoWith({ a: [Nullable(), Attribute('string', { nullable: false })] }), /contradicts/],
  [() => dtoWith({ a: [Min()] }), /give the bound/],
  [() => dtoWith({ a: [Min(1, { odd: true })] }), /unknown option "odd"/],
  [() => toJsonSchema(dtoWith({ a: [Integer()] }, { keys: () => undefined })), /"keys" of Form/],
  [
    () => toJsonSchema(dtoWith({ aB: [Integer()], a_b: [Integer()] }, { keys: 'snake_case' })),
    /reads the key "a_b" too/,
  ],
])('refuses a mistake: %#', (declare, message) => {
  expect(declare).toThrow(message);
});
