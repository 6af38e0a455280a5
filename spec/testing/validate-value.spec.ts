import { Comparison, EachValidator, Length, Presence, ref, Validator } from 'proviso';
import { validateValue, validateValueAsync } from 'proviso/testing';
import { found, tick } from '../helpers';

class PrefixValidator extends EachValidator {
  validateEach(_, attribute, value, { errors }) {
    if (!value.startsWith(this.options.with)) errors.add(attribute, `must start with ${this.options.with}`);
  }
}

class SlowValidator extends Validator<{ value }> {
  async validate({ value }, { errors, state }) {
    await tick();
    if (state.includes(value)) errors.add('value', 'taken');
  }
}

it('runs a validator class with its options', () => {
  const options = { with: 'A', allowNil: true };
  expect(validateValue(PrefixValidator, 'B1', { options, attribute: 'itemCode' }).errors.fullMessages()).toEqual([
    'Item code must start with A',
  ]);
  expect(['A1', null].map((value) => validateValue(PrefixValidator, value, { options }).valid)).toEqual([true, true]);
});

it('runs rules, with other members and a context', () => {
  expect(found(validateValue([Presence(), Length({ is: 2 })], ''))).toEqual(['value:blank', 'value:wrong_length']);
  const rule = Comparison({ lessThan: ref('limit'), if: 'isCapped', on: 'pay' } as never);
  const check = (isCapped) => found(validateValue(rule, 5, { record: { limit: 3, isCapped }, context: 'pay' }));
  expect([check(true), check(false)]).toEqual([['value:less_than'], []]);
});

it('awaits in its async form alone', async () => {
  expect(found(await validateValueAsync(SlowValidator, 'a', { state: ['a'] }))).toEqual(['value:taken']);
  expect(() => validateValue(SlowValidator, 'a', { state: [] })).toThrow('Use validateValueAsync.');
});

it.each([
  [[], {}, /give a validator class, or rules/],
  ['presence', {}, /give a validator class, or rules/],
  [[Length({ is: 1 }), Presence], {}, /Presence\(\)/],
  [(value) => value === 1, {}, /give a validator class, or rules/],
  [Presence(), { options: {} }, /"options" is for a validator class/],
  [PrefixValidator, { with: 'A' }, /unknown option "with"/],
])('refuses misuse (%#)', (rules, options, message) => {
  expect(() => validateValue(rules as never, 1, options as never)).toThrow(message);
});
