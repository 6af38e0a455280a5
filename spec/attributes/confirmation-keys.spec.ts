import { Attribute, Confirmation, decorate, parse } from 'proviso';
import { found, PATHS } from '../helpers';

const accountClass = (from, others = {}) =>
  decorate(class {}, { password: [Attribute('string', { from }), Confirmation()], ...others });

describe.each(PATHS)('under %j', (path) => {
  it.each([
    ['newPassword', 'newPasswordConfirmation'],
    ['new_password', 'new_password_confirmation'],
    ['new-password', 'new-password-confirmation'],
    ['new_Password', 'new_Password_confirmation'],
    ['New_password', 'New_password_confirmation'],
    ['secret', 'secret_confirmation'],
  ])('the confirmation of %s is at %s', (from, key) => {
    const [error] = parse(accountClass(from), { [from]: 'a', [key]: 'b' }, path).errors;
    expect([error.code, error.path]).toEqual(['confirmation', [key]]);
  });

  it.each(['secretConfirmation', 'passwordConfirmation'])('a confirmation is also read from %s', (key) => {
    const result = parse(accountClass('secret'), { secret: 'a', [key]: 'b' }, path);
    expect(found(result)).toEqual(['passwordConfirmation:confirmation']);
  });

  it('a confirmation leaves a key to the attribute that declares it', () => {
    const Account = accountClass('secret', { secretConfirmation: [Attribute('string')] });
    expect(parse(Account, { secret: 'a', secretConfirmation: 'b' }, path).orThrow()).toEqual({
      password: 'a',
      secretConfirmation: 'b',
    });
  });

  it('a confirmation is read from its own "from"', () => {
    const Account = accountClass('secret', { passwordConfirmation: [Attribute('string', { from: 'again' })] });
    expect(parse(Account, { secret: 'a', again: 'b' }, path).errors.toJSON()).toMatchObject([{ path: ['again'] }]);
  });
});
