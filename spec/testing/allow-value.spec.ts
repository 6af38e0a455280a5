import { Attribute, Length, Nested, Presence } from 'proviso';
import { matchers } from 'proviso/testing';

expect.extend(matchers);

class Address {
  @Presence() city: string;
}

class User {
  @Attribute('string') @Length({ minimum: 3 }) @Presence({ on: 'create' }) name = 'Ann';
  @Nested(() => Address) address;
}

const TOO_SHORT = 'is too short (minimum is 3 characters)';

describe.each([
  ['too_short'],
  [TOO_SHORT],
  [{ code: 'too_short' }],
  [{ message: TOO_SHORT }],
  [{ code: 'too_short', message: /short/g }],
])('%j', (wanted) => {
  it('is found under .not', () => expect(User).not.toAllowValues('name', ['a', 'b'], wanted));
  it('fails the claim that the value is allowed', () => {
    expect(() => expect(User).toAllowValue('name', 'a', wanted)).toThrow('should give no');
  });
});

describe.each([['blank'], [{ code: 'blank' }], [{ message: 'is odd' }], [{ code: 'too_short', message: /long/ }]])(
  '%j',
  (other) => {
    it('is not satisfied by another error under .not', () => {
      expect(() => expect(User).not.toAllowValue('name', 'a', other)).toThrow(/should give .*(blank|saying)/);
    });
    it('lets another error pass', () => expect(User).toAllowValue('name', 'a', other));
  },
);

it('does not take a value of the wrong type for allowed', () => {
  expect(() => expect(User).toAllowValue('name', 5, 'too_short')).toThrow('invalid_type');
});

it('finds the code within the attribute', () => expect(User).not.toAllowValue('address', new Address(), 'blank'));

it('takes a context beside the code', () =>
  expect(User).not.toAllowValueAsync('name', '', { code: 'blank', context: 'create' }));
