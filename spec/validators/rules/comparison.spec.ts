import { Attribute, Comparison, Each, ref, validate } from 'proviso';
import { build, check, codes, holderOf } from '../../helpers';

const OPTIONS = ['greaterThan', 'greaterThanOrEqualTo', 'equalTo', 'lessThan', 'lessThanOrEqualTo', 'otherThan'];

it.each(OPTIONS)('finds unlike types invalid under %s', (option) => {
  for (const [value, bound] of [
    ['5', 5],
    [5, new Date(5)],
    [[5], 5],
    [NaN, 5],
    [new Date(NaN), new Date(5)],
  ]) {
    expect(codes(Comparison({ [option]: bound }), value)).toEqual(['invalid']);
  }
});

it('lets a missing bound be unequal, but not ordered', () => {
  const against = (option) => codes(Comparison({ [option]: ref('other') }), 5, { other: undefined });
  expect(['otherThan', 'equalTo', 'lessThan'].map(against)).toEqual([[], ['equal_to'], ['invalid']]);
});

it('compares booleans for equality', () => {
  expect(codes(Comparison({ equalTo: true }), true)).toEqual([]);
  expect(codes(Comparison({ otherThan: true }), true)).toEqual(['other_than']);
});

it('compares numbers with bigints', () => {
  expect(codes(Comparison({ greaterThan: 5n, lessThan: 7 }), 6)).toEqual([]);
});

it('compares text by code point', () => {
  expect(codes(Comparison({ greaterThan: '\ufffd' }), '😀')).toEqual([]);
});

it('compares a decimal attribute as a number', () => {
  expect(codes([Attribute('decimal'), Comparison({ greaterThan: '9.5' })], '10.0')).toEqual([]);
  expect(codes([Attribute([['decimal']]), Each(Each(Comparison({ greaterThan: '9.5' })))], [['10.0']])).toEqual([]);
  expect(codes(Comparison({ greaterThan: '9.5' }), '10.0')).toEqual(['greater_than']);
});

it('prints a time with its date', () => {
  expect(check(Comparison({ greaterThan: new Date('2024-03-04T10:00:00Z') }), new Date(0)).errors.on('value')).toEqual([
    'must be greater than 2024-03-04T10:00:00.000Z',
  ]);
});

it('names a secret instead of printing it', () => {
  class Change {
    oldPassword;
    @Comparison({ otherThan: ref('oldPassword') }) @Comparison({ otherThan: (change) => change.oldPassword }) password;
  }
  const { errors } = validate(build(Change, { oldPassword: 'hunter2', password: 'hunter2' }));
  expect(errors.on('password')).toEqual(['must be other than old password', 'must be other than [filtered]']);
  expect(JSON.stringify(errors)).not.toContain('hunter2');
});

it.each([
  ['token', 'must be other than token'],
  ['pin', 'must be other than pin'],
  ['spin', 'must be other than spin'],
  ['pinned', 'must be other than pinned'],
])('goes by the name %p of the other member to tell a secret', (name, message) => {
  expect(check(Comparison({ otherThan: ref(name) }), 'x', { [name]: 'x' }).errors.on('value')).toEqual([message]);
});

it('finds a boolean and a number unlike, even for equality', () => {
  expect(codes(Comparison({ otherThan: true }), 1)).toEqual(['invalid']);
  expect(codes(Comparison({ otherThan: 1 }), true)).toEqual(['invalid']);
});

it('orders decimals both ways, and never passes on a bound that is none', () => {
  const against = (floor) => codes([Attribute('decimal'), Comparison({ greaterThan: ref('floor') })], '9.5', { floor });
  expect(['9.49', '10', 'x', null].map(against)).toEqual([[], ['greater_than'], ['invalid'], ['invalid']]);
});

it('still compares as decimals where a later @Attribute gives options alone', () => {
  expect(
    codes([Attribute('decimal'), Attribute({ required: true }), Comparison({ greaterThan: '9.5' })], '10.0'),
  ).toEqual([]);
});

it('needs a bound', () => {
  expect(() => holderOf(Comparison({}))).toThrow(/give "greaterThan"/);
  expect(() => holderOf(Comparison({ lessThan: [] }))).toThrow(/"lessThan" must be/);
});
