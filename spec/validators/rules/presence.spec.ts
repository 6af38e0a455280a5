import { Absence, Attribute, decorate, DefinitionError, Presence, validate } from 'proviso';
import { codes, holderOf } from '../../helpers';

class Thing {}

it.each([[new Set()], [new Map()], [Object.create(null)], ['\u2003\u202f']])('takes %p for blank', (value) => {
  expect(codes(Presence(), value)).toEqual(['blank']);
  expect(codes(Absence(), value)).toEqual([]);
});

it.each([
  [new Set([null])],
  [new Map([[1, 1]])],
  [new Thing()],
  [new Date(0)],
  [NaN],
  [0n],
  ['\ufeff'],
  ['\0'],
  ['é'],
  [' x'],
])('takes %p for present', (value) => {
  expect(codes(Presence(), value)).toEqual([]);
  expect(codes(Absence(), value)).toEqual(['present']);
});

describe('on a boolean attribute', () => {
  it('is refused at declaration, in either order, pointing to required', () => {
    expect(() => holderOf(Presence(), Attribute('boolean'))).toThrow(/@Presence on Holder\.value: .*required: true/);
    expect(() => holderOf(Attribute('boolean'), Presence())).toThrow(DefinitionError);
  });

  it('is refused where the type is inherited', () => {
    const Child = decorate(class Child extends holderOf(Attribute('boolean')) {}, { value: [Presence()] });
    expect(() => validate(new Child())).toThrow(/Child\.value/);
  });
});
