import { Attribute, Presence, Uniqueness, Validate } from 'proviso';
import { matchers } from 'proviso/testing';

expect.extend(matchers);

class User {
  @Uniqueness() email: string;
  @Uniqueness({ scope: ['teamId', 'year'], caseSensitive: false, allowNil: true, code: 'in_use' }) login: string;
  @Attribute('integer') @Uniqueness({ on: 'create', exists: () => Promise.reject(new Error('asked')) }) seat: number;
  @Presence() name: string;
}

const LOGIN = { scope: ['year', 'teamId'], caseSensitive: false, code: 'in_use' };

it('passes for the rule as it is declared, without a database', () => {
  expect(User).toValidateUniquenessOf('email', { allowNil: false });
  expect(User).toValidateUniquenessOf('login', { ...LOGIN, allowNil: true });
  expect(User).toValidateUniquenessOf('seat', { context: 'create' });
});

it.each([
  ['name', {}],
  ['seat', {}],
  ['email', { scope: 'teamId' }],
  ['email', { allowNil: true }],
  ['login', { ...LOGIN, scope: 'year' }],
  ['login', { ...LOGIN, caseSensitive: true }],
  ['login', { ...LOGIN, code: undefined }],
  ['login', { ...LOGIN, allowNil: false }],
] as const)('fails for %s with %j', (name, expected) => {
  expect(User).not.toValidateUniquenessOf(name, expected);
});

it('tells how the rule differs', () => {
  expect(() => expect(User).toValidateUniquenessOf('login')).toThrow(
    'It does so with scope [teamId, year] and caseSensitive: false.',
  );
});

it('has a twin for a class with other async rules', async () => {
  class Checked extends User {
    @Validate() async remote() {}
  }
  await expect(Checked).toValidateUniquenessOfAsync('email');
});

it.each(['scopes', 'store'])('refuses the option %s', (name) => {
  expect(() => expect(User).not.toValidateUniquenessOf('email', { [name]: 'a' })).toThrow(`unknown option "${name}"`);
});
