import {
  Attribute,
  BeforeValidation,
  DefinitionError,
  Format,
  Length,
  Presence,
  StrictValidationFailed,
  validate,
  Validates,
  ValidatorEngine,
  withOptions,
} from 'proviso';
import { build, check, codes, found, holderOf, PATHS } from '../helpers';

describe.each(PATHS)('guards, with %o', (options) => {
  const applies = (conditions, others = {}, more = {}) =>
    codes(Presence(conditions), null, others, { ...options, ...more }).length === 1;

  it('may be a property, a getter, a method or a function', () => {
    class Payment {
      byCard = true;
      @Presence({ if: 'byCard' }) a;
      @Presence({ if: 'isCard' }) b;
      @Presence({ if: 'paysByCard' }) c;
      @Presence({ if: (payment) => payment.byCard }) d;
      get isCard() {
        return this.byCard;
      }
      paysByCard() {
        return this.byCard;
      }
    }
    expect(validate(new Payment(), options).errors.size).toBe(4);
    expect(validate(build(Payment, { byCard: false }), options).valid).toBe(true);
  });

  it('go by truthiness, and see the run', () => {
    expect([0, '', 1, 'x'].map((flag) => applies({ if: 'flag' }, { flag }))).toEqual([false, false, true, true]);
    expect(
      applies(
        { if: (_, run) => run.state.isAdmin && run.context === 'a' && run.locale === 'de' },
        {},
        { state: { isAdmin: true }, context: 'a', locale: 'de' },
      ),
    ).toBe(true);
  });

  it('are asked only while they matter, and before the value is read', () => {
    const never = jest.fn();
    expect(applies({ on: 'create', if: never })).toBe(false);
    expect(applies({ if: [() => false, never], unless: never })).toBe(false);
    expect(never).not.toHaveBeenCalled();
    class Cart {
      items;
      @Presence({ if: 'items' }) get first() {
        return this.items[0];
      }
    }
    expect(validate(new Cart(), options).valid).toBe(true);
  });

  it('throw on a name that is neither on the record nor declared, and never evaluate it', () => {
    expect(() => applies({ if: 'isAdmn' })).toThrow(/@Presence on Holder\.value: "isAdmn" is no member of Holder/);
    expect(() => applies({ unless: 'true || this.value' })).toThrow(DefinitionError);
    expect(applies({ unless: 'value' })).toBe(true);
  });
});

describe('message', () => {
  it('may be a function, called when it is read and not taken for a template', () => {
    const message = jest.fn(
      (record, { model, attribute, value, count }) => `${record.other} ${model} ${attribute} ${value} ${count}`,
    );
    const { errors } = check(Length({ maximum: 1, message }), '%{count}', { other: 'x' });
    expect(message).not.toHaveBeenCalled();
    expect(errors.on('value')).toEqual(['x Holder Value %{count} 1']);
  });

  it('shows the value as it was when the rule ran', () => {
    const result = check(Length({ maximum: 1, message: '%{value} is long' }), 'old');
    result.value.value = 'new';
    expect(result.errors.on('value')).toEqual(['old is long']);
  });
});

it("replaces the code, and keeps the rule's wording", () => {
  expect(check(Length({ minimum: 3, code: 'weak' }), 'a').errors.toJSON()).toMatchObject([
    { code: 'weak', details: { count: 3 }, message: 'is too short (minimum is 3 characters)' },
  ]);
});

it('throws StrictValidationFailed, or the given class, with the full message', () => {
  class TokenError extends Error {}
  expect(() => check(Presence({ strict: TokenError }), null)).toThrow(TokenError);
  expect(() => check(Presence({ strict: TokenError }), null)).toThrow("Value can't be blank");
  expect(() => check(Presence({ strict: StrictValidationFailed }), null)).toThrow(
    expect.objectContaining({ name: 'StrictValidationFailed', error: expect.objectContaining({ code: 'blank' }) }),
  );
  expect(codes(Presence({ strict: false }), null)).toEqual(['blank']);
});

it('keeps warnings apart, and the record valid', () => {
  const result = check([Length({ minimum: 3, warning: true }), Presence()], 'a', {}, { stopAtFirstError: true });
  expect(result.valid).toBe(true);
  expect(result.errors.isEmpty).toBe(true);
  expect(result.warnings.fullMessages()).toEqual(['Value is too short (minimum is 3 characters)']);
});

describe('withOptions', () => {
  it("shares options, and a rule's own win", () => {
    const rule = withOptions(
      { on: 'create', code: 'shared' },
      Presence(),
      Validates({ length: { minimum: 1, code: 'own' } }),
      withOptions({ on: 'update' }, Format({ with: /a/ })),
    );
    expect(codes(rule, null)).toEqual([]);
    expect(codes(rule, null, {}, { context: 'create' })).toEqual(['shared', 'own']);
    expect(codes(rule, null, {}, { context: 'update' })).toEqual(['shared']);
  });

  it('reaches callbacks', () => {
    class Draft {
      @Presence() title;
      @withOptions({ on: 'create', allowNil: true }, BeforeValidation()) fill() {
        this.title = 'Untitled';
      }
    }
    expect(found(validate(new Draft()))).toEqual(['title:blank']);
    expect(new ValidatorEngine({ context: 'create' }).validate(new Draft()).valid).toBe(true);
  });

  it.each([
    [() => withOptions({ on: 'create' }, Attribute('string')), /@Attribute takes no shared options/],
    [() => withOptions({ on: 'create' }, Presence), /Presence\(\), not Presence/],
    [() => withOptions({ on: 'create' }), /give the decorators/],
    [() => withOptions({ minimum: 1 }, Presence()), /unknown option "minimum"/],
  ])('refuses misuse', (make, message) => {
    expect(() => holderOf(make())).toThrow(message);
  });
});

it.each([
  [{ allownil: true }, /unknown option "allownil"\. Valid options: .*allowNil/],
  [{ if: 5 }, /"if" must be a member's name or a function/],
  [{ on: [] }, /could never apply/],
  [{ on: 'create', exceptOn: ['create'] }, /could never apply/],
  [{ strict: true, warning: true }, /contradict/],
  [{ strict: 'yes' }, /"strict" must be/],
  [{ message: 5 }, /"message" must be/],
  ['is needed', /options must be an object/],
])('refuses %j when the class is declared', (options, message) => {
  expect(() => holderOf(Presence(options))).toThrow(message);
  expect(() => holderOf(Presence(options))).toThrow(/^@Presence on Holder\.value: /);
});
