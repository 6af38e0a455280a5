import { Attribute, Confirmation, decorate, Nested, Normalizes, parse, validate } from 'proviso';
import { build, holderOf } from '../helpers';

const trim = (text) => text.trim();

it('refuses what is no function', () => {
  expect(() => holderOf(Normalizes('trim' as never))).toThrow(/@Normalizes.*give a function/);
});

it('refuses a getter', () => {
  class User {
    get name() {
      return ' Ada ';
    }
  }
  expect(() => validate(build(decorate(User, { name: [Normalizes(trim)] })))).toThrow('a getter cannot be rewritten');
});

it('refuses a promise, and names the callback that may wait', () => {
  const Holder = holderOf(
    Attribute('string'),
    Normalizes(async (text) => text),
  );
  expect(() => parse(Holder, { value: 'a' })).toThrow('use @BeforeValidation');
});

it('rewrites in parse an attribute that input does not fill', () => {
  class User {
    name = ' Ada ';
  }
  decorate(User, { name: [Attribute('string', { input: false }), Normalizes(trim)] });
  expect(parse(User, {}).orThrow().name).toBe('Ada');
});

it('gives a confirmation with normalisers of its own those alone', () => {
  const User = decorate(class {}, {
    email: [Attribute('string'), Normalizes(trim), Confirmation()],
    emailConfirmation: [Normalizes((text) => text.toLowerCase())],
  });
  expect(parse(User, { email: 'a', emailConfirmation: ' A' }).value).toHaveProperty('emailConfirmation', ' a');
});

it('does not write a value that is normal already', () => {
  const Holder = holderOf(Attribute('string'), Normalizes(trim));
  expect(validate(Object.freeze(build(Holder, { value: 'Ada' }))).valid).toBe(true);
});

it('is not given a nested record that holds a value of the wrong type', () => {
  const [normalize, Child] = [jest.fn(), holderOf(Attribute('string'))];
  parse(
    holderOf(
      Nested(() => Child),
      Normalizes(normalize),
    ),
    { value: { value: 5 } },
  );
  expect(normalize).not.toHaveBeenCalled();
});
