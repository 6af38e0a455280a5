import fc from 'fast-check';
import { Attribute, Errors, Label, Length, parse, Satisfies } from 'proviso';
import { check, holderOf } from '../helpers';
import { i18nOf } from './helpers';

const refusing = (message) => Satisfies(() => false, { message });
const shown = (value) => check(refusing('<%{value}>'), value).errors.on('value')[0].slice(1, -1);

const fail = () => {
  throw new Error('no');
};

describe('%{value}', () => {
  const cyclic = [];
  cyclic.push(1, cyclic);

  it.each([
    ['nil', null, ''],
    ['a number', 1.5, '1.5'],
    ['a bigint', 10n, '10'],
    ['false', false, 'false'],
    ['a day', new Date('2024-02-29'), '2024-02-29'],
    ['an instant', new Date('2024-02-29T10:00Z'), '2024-02-29T10:00:00.000Z'],
    ['a bad date', new Date(NaN), 'Invalid Date'],
    ['a list', ['a', 2], 'a, 2'],
    ['a list that holds itself', cyclic, '1, […]'],
    ['a symbol', Symbol('s'), 'Symbol(s)'],
    ['an object with no prototype', Object.create(null), '[object]'],
    ['a list of those', [Symbol('s'), Object.create(null)], 'Symbol(s), [object]'],
    ['a toString that throws', { toString: fail }, '[object]'],
    ['a toString that is no function', JSON.parse('{"toString":1,"valueOf":1}'), '[object]'],
  ])('prints %s', (_, value, text) => {
    expect(shown(value)).toBe(text);
  });

  it('is cut at 100 characters, but not within one', () => {
    expect(shown('x'.repeat(100))).toBe('x'.repeat(100));
    expect(shown('x'.repeat(1e6))).toBe(`${'x'.repeat(100)}…`);
    expect(shown(`${'x'.repeat(99)}😀`)).toBe(`${'x'.repeat(99)}…`);
    expect(shown(Array(1e5).fill('x'.repeat(1000)))).toHaveLength(101);
  });

  it('never throws', () => {
    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withTypedArray: true,
      withSparseArray: true,
    });
    fc.assert(
      fc.property(anything, (value) => shown(value).length <= 101),
      { seed: 6, numRuns: 300 },
    );
  });

  it('is the value that was rejected, though the record has changed since', () => {
    const { value, errors } = check(refusing('%{value}'), 'before');
    Object.assign(value, { value: 'after' });
    expect(errors.on('value')).toEqual(['before']);
  });
});

describe('text that is put into a template', () => {
  const TRICKS = "%{attribute} %{message} %{value} %{count} %{errors} %{parent} $& $1 $` $' $$";

  it('stays as it is in the message, the full message and the thrown error', () => {
    const result = check(refusing('is %{value}'), TRICKS);
    expect(result.errors.on('value')).toEqual([`is ${TRICKS}`]);
    expect(() => result.orThrow()).toThrow(`Validation failed: Value is ${TRICKS}`);
  });

  it('stays as it is as a label, a detail, literal text, a key, or what a function gives', () => {
    const errors = new Errors();
    expect(check([Label(TRICKS), refusing('%{attribute}')], 1).errors.fullMessages()).toEqual([`${TRICKS} ${TRICKS}`]);
    expect(errors.add('age', 'equal_to', { count: TRICKS }).message).toBe(`must be equal to ${TRICKS}`);
    expect(errors.add('age', TRICKS).fullMessage).toBe(`Age ${TRICKS}`);
    expect(errors.add(`tags[${JSON.stringify(TRICKS)}][0]`, 'blank').fullMessage).toBe(
      `Tags ${TRICKS} #1 can't be blank`,
    );
    expect(
      check(
        refusing((_, { value }) => value),
        TRICKS,
      ).errors.on('value'),
    ).toEqual([TRICKS]);
  });
});

describe('a template', () => {
  it('keeps a slot that nothing fills', () => {
    expect(check(refusing('%{nope} %{constructor} 100% %{'), 1).errors.on('value')).toEqual([
      '%{nope} %{constructor} 100% %{',
    ]);
  });

  it('can use the value, the names and the details from a catalogue too', () => {
    const i18n = i18nOf({ 'en.errors.messages.too_long': '%{model} %{attribute} %{value} %{count}' });
    expect(check(Length({ maximum: 1 }), 'ab', {}, { i18n }).errors.on('value')).toEqual(['Holder Value ab 1']);
  });
});

it('calls a message function when the message is read, with the record and the facts', () => {
  const message = jest.fn(() => 'no');
  const { errors, value } = check(Length({ maximum: 1, message }), 'ab');
  expect(message).not.toHaveBeenCalled();
  expect(errors.fullMessages()).toEqual(['Value no']);
  expect(message.mock.calls).toEqual([[value, { model: 'Holder', attribute: 'Value', value: 'ab', count: 1 }]]);
});

it('cuts short an unknown key', () => {
  const { errors } = parse(holderOf(Attribute('string')), { ['k'.repeat(1e5)]: 1 }, { unknown: 'reject' });
  expect(errors.fullMessages()).toEqual([`${'k'.repeat(100)}… is not a known attribute`]);
});
