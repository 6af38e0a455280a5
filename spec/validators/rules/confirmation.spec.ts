import { Confirmation, decorate, Label, Normalizes, Presence, validate, validatorsOn } from 'proviso';
import { build, check, codes, found, holderOf } from '../../helpers';

it('can name the other property, and require it', () => {
  const rule = Confirmation({ with: 'again', required: true });
  expect(found(check(rule, 'a', { again: 'b' }))).toEqual(['again:confirmation']);
  expect(found(check(rule, 'a'))).toEqual(['again:confirmation']);
  expect(codes(rule, 'a', { again: 'a' })).toEqual([]);
  expect(codes(rule, undefined)).toEqual([]);
  expect(() => holderOf(Confirmation({ with: 'value' }))).toThrow(/another property/);
});

it('compares dates and arrays by value', () => {
  expect(codes(Confirmation(), new Date(1), { valueConfirmation: new Date(1) })).toEqual([]);
  expect(codes(Confirmation(), [1, [2]], { valueConfirmation: [1, [2]] })).toEqual([]);
});

it('folds only ASCII case', () => {
  expect(codes(Confirmation({ caseSensitive: false }), 'É', { valueConfirmation: 'é' })).toEqual(['confirmation']);
});

it('uses the label and the normalisers of the original', () => {
  class Account {
    @Label('E-mail') @Normalizes((email) => email.trim()) @Confirmation() email;
  }
  expect(validate(build(Account, { email: 'a ', emailConfirmation: ' a' })).valid).toBe(true);
  expect(validate(build(Account, { email: 'a', emailConfirmation: 'b' })).errors.fullMessages()).toEqual([
    "Email confirmation doesn't match E-mail",
  ]);
});

it('runs under "only" for either property', () => {
  for (const only of ['value', 'valueConfirmation'])
    expect(codes(Confirmation(), 'a', { valueConfirmation: 'b' }, { only })).toEqual(['confirmation']);
});

it('is skipped under "only" for another property', () => {
  const Account = decorate(holderOf(Confirmation()), { name: [Presence()] });
  expect(found(validate(build(Account, { value: 'a', valueConfirmation: 'b' }), { only: 'name' }))).toEqual([
    'name:blank',
  ]);
});

it('has the repeated value for %{value}', () => {
  const { errors } = check(Confirmation({ message: 'is %{value}' }), 'a', { valueConfirmation: 'b' });
  expect(errors.on('valueConfirmation')).toEqual(['is b']);
});

it('is listed as a rule of the original', () => {
  const Holder = holderOf(Confirmation());
  expect(validatorsOn(Holder, 'value')).toMatchObject([{ kind: 'confirmation', attributes: ['value'] }]);
  expect(validatorsOn(Holder, 'valueConfirmation')).toEqual([]);
});
