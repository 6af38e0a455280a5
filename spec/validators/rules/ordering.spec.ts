import { Comparison, decorate, Numericality, ref, validate } from 'proviso';
import { build } from '../../helpers';

it.each([Comparison, Numericality])('prints a bound unless it is a secret that was to match or differ', (Rule) => {
  const message = (name, other, option) =>
    validate(
      build(decorate(class {}, { [name]: [Rule({ [option]: ref(other) })] }), { [name]: 4711, [other]: 4711 }),
    ).errors.on(name)[0];
  expect(message('newPin', 'oldPin', 'otherThan')).toBe('must be other than old pin');
  expect(message('maxTokens', 'spinner', 'otherThan')).toBe('must be other than 4711');
  expect(message('token', 'limit', 'lessThan')).toBe('must be less than 4711');
});
