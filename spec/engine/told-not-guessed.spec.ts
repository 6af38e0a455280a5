import isISBN from 'validator/lib/isISBN';
import { Attribute, decorate, DefinitionError, Normalizes, parse, Presence, Satisfies } from 'proviso';
import { check, codes, found, PATHS } from '../helpers';

it('keeps in a patch no field that merely holds the same value as a setter got', () => {
  class Order {
    shipping = 5;
    held = 5;
    @Attribute('integer') get pin() {
      return this.held;
    }
    set pin(pin) {
      this.held = pin;
    }
  }
  expect({ ...parse(Order, { pin: 5 }, { partial: true }).orThrow() }).toStrictEqual({ held: 5 });
});

it('lets a typo in a normaliser without a type through', () => {
  expect(() =>
    check(
      Normalizes((email) => email.trimm()),
      'a',
    ),
  ).toThrow(/trimm is not a function/);
  expect(() =>
    check(
      Normalizes((email) => email.trimm()),
      5,
    ),
  ).toThrow(/trimm is not a function/);
});

describe('@Satisfies', () => {
  it("gives a library's bound check the value alone", () => {
    expect(['9780306406157', '1', null].map((value) => codes(Satisfies(isISBN.bind(null)), value).length)).toEqual([
      0, 1, 1,
    ]);
  });

  it('still serves a bound method that needs the record', () => {
    const isAfter = function (end, trip) {
      return end > trip.start;
    }.bind(null);
    expect([2, 0].map((end) => codes(Satisfies(isAfter), end, { start: 1 }).length)).toEqual([0, 1]);
  });

  it('can be told either way', () => {
    const count = function (...args) {
      return args.length === 3;
    };
    expect(codes(Satisfies(count, { withRecord: true }), 1)).toEqual([]);
    expect(
      codes(
        Satisfies((...args) => args.length === 1, { withRecord: false }),
        1,
      ),
    ).toEqual([]);
  });
});

describe.each(PATHS)('with %o', (path) => {
  it.each(['toString', 'valueOf'])('takes a field named %s for a field', (name) => {
    const Odd = decorate(class {}, { [name]: [Attribute('string'), Presence()] });
    expect(parse(Odd, { [name]: 'a' }, path).orThrow()[name]).toBe('a');
    expect(found(parse(Odd, {}, path))).toEqual([`${name}:blank`]);
  });

  it('names a class whose constructor needs arguments', () => {
    class Money {
      @Attribute('integer') cents;
      constructor({ cents }) {
        this.cents = cents;
      }
    }
    class Price extends Money {}
    expect(() => parse(Price, {}, path)).toThrow(DefinitionError);
    expect(() => parse([Price], [{}], path)).toThrow(/^Price: its constructor failed without arguments/);
  });
});
