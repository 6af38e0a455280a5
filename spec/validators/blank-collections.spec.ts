import { Absence, Length, Presence } from 'proviso';
import { codes, PATHS } from '../helpers';

class Collection {
  constructor(private readonly items: Iterable<unknown>) {}
  [Symbol.iterator]() {
    return this.items[Symbol.iterator]();
  }
}

describe.each(PATHS)('an iterable collection with %j', (settings) => {
  const found = (rule, value) => codes(rule, value, {}, settings);

  it.each([[new Collection([])], [new URLSearchParams()], [new Uint8Array()]])('is blank when empty %#', (value) => {
    expect([found(Presence(), value), found(Absence(), value)]).toEqual([['blank'], []]);
  });

  it.each([[new Collection([undefined])], [{ [Symbol.iterator]: () => [1].values() }]])(
    'is present with an element %#',
    (value) => {
      expect([found(Presence(), value), found(Absence(), value)]).toEqual([[], ['present']]);
    },
  );

  it('is skipped by allowBlank when empty', () => {
    expect(found(Length({ minimum: 1, allowBlank: true }), new Collection([]))).toEqual([]);
  });

  it.each([[(iterator) => iterator], [(iterator) => new Collection(iterator)]])(
    'is not read if that would use it up %#',
    (wrap) => {
      const iterator = [1, 2].values();
      expect([found(Presence(), wrap(iterator)), [...iterator]]).toEqual([[], [1, 2]]);
    },
  );

  it('counts as present where it throws for not being loaded', () => {
    expect(found(Presence(), new Collection(undefined))).toEqual([]);
  });
});
