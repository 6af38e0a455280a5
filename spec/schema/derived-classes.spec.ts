import { Expose, plainToInstance } from 'class-transformer';
import { AtLeastOneOf, Attribute, BeforeValidation, Confirmation, decorate, I18n, Length } from 'proviso';
import { Nested, parse, Presence, validate, Validate } from 'proviso';
import { OmitOf, PartialOf, PickOf, toJsonSchema } from 'proviso/schema';
import { build, found, PATHS } from '../helpers';

class Address {
  @Presence() city: string;
}

@AtLeastOneOf('email', 'phone')
class User {
  @Presence() name: string;
  @Attribute() email: string;
  @Attribute() phone: string;
  @Length({ minimum: 8 }) @Confirmation() password: string;
  @Expose() @Presence() role: string = 'member';
  @Nested(() => Address) address: Address;

  @BeforeValidation() tidy() {
    if (this.name) this.name = this.name.trim();
  }

  @Validate() hasStrongPassword({ errors }) {
    if (!/\d/.test(this.password ?? '')) errors.add('password', 'weak');
  }
}

const sent = (result) => JSON.parse(JSON.stringify(result.orThrow()));

describe.each(PATHS)('with %o', (options) => {
  describe('PartialOf', () => {
    class UpdateUser extends PartialOf(User) {}

    it('checks what was sent, runs callbacks, and adds no default', () => {
      expect(Object.entries(parse(UpdateUser, { name: ' Ada ' }, options).orThrow())).toEqual([['name', 'Ada']]);
      expect(found(parse(UpdateUser, { name: null, role: 1 }, options))).toEqual(['name:blank', 'role:invalid_type']);
      expect(found(parse(UpdateUser, { password: 'short' }, options))).toEqual(['password:too_short', 'password:weak']);
    });

    it('is shallow, and holds in lists', () => {
      expect(found(parse([UpdateUser], [{}, { address: {} }], options))).toEqual(['[1].address.city:blank']);
      expect(sent(parse([UpdateUser], [{}, { email: 'a' }], options))).toEqual([{}, { email: 'a' }]);
    });

    it("leaves a subclass's own attributes required, and the base as it was", () => {
      class WithId extends PartialOf(User) {
        @Presence() id: string;
      }
      expect(found(parse(WithId, {}, options))).toEqual(['id:blank']);
      expect(found(parse(User, {}, options))).toContain('name:blank');
    });

    it('serves class-transformer', () => {
      const user = plainToInstance(UpdateUser, { address: { city: '' } });
      expect(user.address).toBeInstanceOf(Address);
      expect(found(validate(user, options))).toEqual(['address.city:blank']);
    });
  });

  describe('PickOf', () => {
    class Login extends PickOf(User, ['name', 'password']) {}

    it('keeps the named attributes with their confirmations, and nothing of the others', () => {
      const login = parse(Login, { name: ' Ada ', password: 'longer than 8', role: 'admin' }, options).orThrow();
      expect(Object.entries(login)).toEqual([
        ['name', 'Ada'],
        ['password', 'longer than 8'],
      ]);
      expect(found(parse(Login, { password: 'longer than 8', passwordConfirmation: '' }, options))).toEqual([
        'name:blank',
        'passwordConfirmation:confirmation',
      ]);
    });
  });

  describe('OmitOf', () => {
    class Profile extends OmitOf(User, ['password', 'role']) {}
    const good = { name: 'Ada', email: 'a' };

    it('drops the attributes, their defaults and what any rule says of them', () => {
      const profile = parse(Profile, { ...good, role: 'admin' }, options).orThrow();
      expect(['role' in profile, 'role' in new Profile()]).toEqual([false, false]);
      expect(found(validate(build(Profile, good), options))).toEqual([]);
      expect(found(parse([Profile], [good, { name: 'Ada' }], options))).toEqual(['[1]:at_least_one_of']);
    });

    it('makes their keys unknown', () => {
      const result = parse(
        Profile,
        { ...good, role: 'a', passwordConfirmation: 'b' },
        { ...options, unknown: 'reject' },
      );
      expect(found(result)).toEqual(['role:unknown', 'passwordConfirmation:unknown']);
    });

    it('lets a subclass declare one anew', () => {
      class Guest extends OmitOf(User, ['password', 'role']) {
        @Expose() @Attribute('integer') role: number;
      }
      expect(sent(parse(Guest, { ...good, role: 3 }, options))).toEqual({ ...good, role: 3 });
      expect(plainToInstance(Guest, { role: 3 }).role).toBe(3);
    });

    it('keeps them from class-transformer, even where the base exposes them', () => {
      expect('role' in plainToInstance(Profile, { role: 'admin' }, { excludeExtraneousValues: true })).toBe(false);
      expect(sent(parse(Profile, { ...good, role: 'admin' }, { ...options, classTransformer: true }))).toEqual(good);
    });

    it('combines with the others', () => {
      expect(sent(parse(PartialOf(Profile), { role: 'admin', phone: '1' }, options))).toEqual({ phone: '1' });
      expect(sent(parse(PickOf(PartialOf(User), ['role']), { name: 'Ada' }, options))).toEqual({});
    });
  });
});

describe('a derived class', () => {
  it("keeps the base's translations, and has a JSON Schema of its own", () => {
    const i18n = new I18n({ en: { activemodel: { attributes: { user: { name: 'Full name' } } } } });
    expect(parse(PickOf(User, ['name']), {}, { i18n }).errors.fullMessages()).toEqual(["Full name can't be blank"]);
    expect(toJsonSchema(PartialOf(Address))).toMatchObject({ title: 'PartialAddress', properties: { city: {} } });
    expect(toJsonSchema(PartialOf(Address)).required).toBeUndefined();
  });

  it('covers what the base declares later', () => {
    class Late extends Address {}
    const derived = [PickOf(Late, ['city']), PartialOf(Late)];
    decorate(Late, { zip: [Attribute('string'), Presence()] });
    expect(derived.map((Class) => parse(Class, { city: 'Graz' }).valid)).toEqual([true, true]);
  });

  it('refuses misuse', () => {
    expect(() => OmitOf(User, ['rol' as never])).toThrow('OmitOf(User): "rol" is no declared attribute');
    expect(() => PickOf(User, 'name' as never)).toThrow(/give an array/);
    expect(() => PartialOf(undefined)).toThrow(/circular import/);
    expect(() => PartialOf(class Empty {})).toThrow(/no declarations/);
  });
});
