import { Normalizes } from 'proviso';
import { check } from '../helpers';

describe('a normaliser of an attribute without a type', () => {
  it('leaves a value alone that lacks its method', () => {
    const trims = Normalizes((text) => text.trim());
    expect(check(trims, 5).orThrow()).toEqual({ value: 5 });
  });

  it('lets any other exception through', () => {
    const throws = Normalizes(() => BigInt(0.5));
    expect(() => check(throws, 5)).toThrow(RangeError);
  });

  it.each(['a', 5])('throws for a misspelt method, on %p', (value) => {
    const misspelt = Normalizes((email) => email.trimm());
    expect(() => check(misspelt, value)).toThrow(/trimm is not a function/);
  });
});
