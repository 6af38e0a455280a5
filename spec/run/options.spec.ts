import { Attribute, parse, Validate, validate, ValidatorEngine, decorate } from 'proviso';
import { build, found, holderOf } from '../helpers';

const Holder = holderOf(Attribute('string'));

it.each([
  [{ context: '' }, '"context"'],
  [{ only: [] }, 'one or more names'],
  [{ limits: 5 }, 'an object'],
  [{ limits: { maxDepth: 0 } }, /limits.*a whole number from 1/],
  [{ store: {} }, 'a store'],
  [{ skipCallbacks: 5 }, "a member's name, a function"],
  [{ coerce: 'yes' }, 'true, false or an object'],
  [{ coerce: { timeZone: 'Nowhere' } }, 'a time zone such as "Europe/Vienna"'],
])('refuses %j, and says what it takes', (options, message) => {
  expect(() => parse(Holder, {}, options as never)).toThrow(message);
});

it.each([
  ['parse', (options) => parse(Holder, {}, options)],
  ['validate', (options) => validate(build(Holder), options)],
  ['ValidatorEngine', (options) => new ValidatorEngine(options)],
])('names %s where it is given an option that there is not', (name, call) => {
  expect(() => call({ stray: true })).toThrow(new RegExp(`^${name}`));
});

it.each([[null], [5], [['create']]])('refuses %j in place of options', (options) => {
  expect(() => parse(Holder, {}, options as never)).toThrow(/^parse/);
});

it('takes stopAtFirstError: false', () => {
  expect(found(parse(Holder, { value: 5 }, { stopAtFirstError: false }))).toEqual(['value:invalid_type']);
});

it("keeps an engine's state where a call gives undefined", () => {
  const states = [];
  const Watched = decorate(class {}, {}, [Validate((_, run) => void states.push(run.state))]);
  new ValidatorEngine({ state: 'default' }).validate(new Watched(), { state: undefined });
  expect(states).toEqual(['default']);
});

it('takes a key whose value is undefined for one that was not sent', () => {
  expect(found(parse(Holder, { stray: undefined }, { unknown: 'reject' }))).toEqual([]);
});

it("takes the date order 'MDY'", () => {
  const { value } = parse(holderOf(Attribute('date')), { value: '03/04/2024' }, { coerce: { dateOrder: 'MDY' } });
  expect(value).toEqual({ value: new Date('2024-03-04') });
});
