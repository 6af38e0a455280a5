import {
  Attribute,
  Comparison,
  decorate,
  I18n,
  Inclusion,
  Length,
  Max,
  Min,
  Numericality,
  parse,
  range,
  ref,
  validate,
} from 'proviso';
import { de } from 'proviso/locales';
import { toJsonSchema } from 'proviso/schema';
import { build, check, codes, found, holderOf, PATHS } from '../../helpers';

it('has Min and Max for the inclusive bounds', () => {
  expect([0, 1, 9, 10].map((value) => codes([Min(1), Max(9)], value))).toEqual([
    ['greater_than_or_equal_to'],
    [],
    [],
    ['less_than_or_equal_to'],
  ]);
});

it('counts decimal places by value', () => {
  const passes = (value) => check(Numericality({ maxDecimalPlaces: 2 }), value).valid;
  expect([0.07, '1.500', 100, 0, 0.001, '1.234', 1e-7].map(passes)).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(check(Numericality({ maxDecimalPlaces: 1 }), 0.25).errors.on('value')).toEqual([
    'is too precise (maximum is 1 decimal place)',
  ]);
});

describe('the length of a declared collection', () => {
  const messageIn = (options?) =>
    check([Attribute(['string']), Length({ minimum: 1 })], [], {}, options).errors.toJSON()[0];

  it('is counted in items, under the same code', () => {
    expect(messageIn()).toMatchObject({
      code: 'too_short',
      details: { count: 1 },
      message: 'is too short (minimum is 1 item)',
    });
    expect(messageIn({ i18n: new I18n() }).message).toBe('is too short (minimum is 1 item)');
    expect(messageIn({ i18n: new I18n(de), locale: 'de' }).message).toBe('braucht mindestens 1 Eintrag');
  });

  it("keeps an application's own wording for the attribute", () => {
    const models = { holder: { attributes: { value: { too_short: 'needs a tag' } } } };
    expect(messageIn({ i18n: new I18n({ en: { activemodel: { errors: { models } } } }) }).message).toBe('needs a tag');
  });
});

describe('a bound to equal or differ from', () => {
  class Login {
    other = 'hunter2';
    expected() {
      return 4711;
    }
  }

  it.each([
    ['another attribute', ref('other'), 'x', 'other'],
    ['a constant', 'hunter2', 'x', '[filtered]'],
    ['a function', (_, run) => run.state, 1, '[filtered]'],
    ['a method', ref('expected'), 1, 'expected'],
  ])('is not shown where it is text or computed: %s', (_, equalTo, value, shown) => {
    const Form = decorate(class extends Login {}, { value: [Comparison({ equalTo })] });
    const { errors } = validate(build(Form, { value }), { state: 4711 });
    expect(errors.toJSON()).toMatchObject([{ details: { count: shown }, message: `must be equal to ${shown}` }]);
  });

  it('is not in a schema', () => {
    expect(
      JSON.stringify(toJsonSchema(holderOf(Attribute('string'), Comparison({ equalTo: 'hunter2' })))),
    ).not.toContain('hunter2');
  });
});

describe.each(PATHS)('a bound that refers to another attribute, with %o', (path) => {
  const formOf = (options, rule = Numericality({ greaterThan: ref('low'), lessThan: 10 })) =>
    decorate(class {}, { high: [Attribute('integer'), rule], low: [Attribute('integer', options)] });

  it('is left out where that is refused or absent', () => {
    expect(found(parse(formOf(), { high: 5, low: 'x' }, path))).toEqual(['low:invalid_type']);
    expect(found(validate(build(formOf(), { high: 5, low: 'x' }), path))).toEqual(['low:invalid_type']);
    expect(found(parse(formOf({ required: true }), { high: 5 }, path))).toEqual(['low:blank']);
    expect(found(parse(formOf(), { high: 5 }, path))).toEqual([]);
  });

  it('leaves the other bounds in force', () => {
    expect(found(parse(formOf(), { high: 50 }, path))).toEqual(['high:less_than']);
  });

  it('never lets a value pass where nothing else would fail', () => {
    expect(found(parse(formOf(), { high: 5, low: 'x' }, { ...path, only: 'high' }))).toEqual(['high:invalid']);
    expect(found(parse(formOf({ input: false }), { high: 5 }, path))).toEqual(['high:invalid']);
    expect(found(parse(formOf({}, Inclusion({ in: ref('low') })), { high: 5 }, path))).toEqual(['high:invalid']);
    expect(found(parse(formOf({}, Comparison({ equalTo: ref('low') })), { high: 5 }, path))).toEqual(['high:equal_to']);
  });
});

it('compares a calendar date with the day of an instant', () => {
  const now = () => new Date('2024-02-29T15:00:00Z');
  const codesOn = (rule) =>
    ['2024-02-28', '2024-02-29'].map((day) => codes([Attribute('date'), rule], new Date(day)).length);
  expect(codesOn(Comparison({ greaterThanOrEqualTo: now }))).toEqual([1, 0]);
  expect(codesOn(Comparison({ lessThan: now }))).toEqual([0, 1]);
  expect(codesOn(Inclusion({ in: () => range(now(), null) }))).toEqual([1, 0]);
});
