import {
  abort,
  Absence,
  Acceptance,
  AsyncRuleError,
  Attribute,
  BeforeValidation,
  Comparison,
  Confirmation,
  Exclusion,
  Format,
  Inclusion,
  Length,
  Nested,
  Normalizes,
  Numericality,
  parse,
  Presence,
  range,
  Satisfies,
  ValidatorEngine,
} from 'proviso';
import { Model } from 'proviso/model';
import { matchers } from 'proviso/testing';
import { build, found, holderOf, tick } from '../helpers';

expect.extend(matchers);

class Line {
  @Attribute('string') @Presence() sku;
}

class Order extends Model {
  @Attribute('string')
  @Length({ minimum: 3, message: '%{value} is short' })
  @Normalizes((text: string) => text.trim())
  name = 'abc';
  @Attribute('string') @Presence({ on: 'ship' }) @Format({ with: /^\d+$/, allowNil: true }) zip;
  @Attribute('integer') count;
  @Nested(() => [Line]) lines = [];
  log = [];
  @BeforeValidation() note() {
    this.log.push('seen');
  }
  get total() {
    return 1;
  }
}

describe('toBeValid and toHaveErrorOn', () => {
  const bad = () => Order.build({ name: 'a', lines: [{}] });
  const FOUND =
    "Errors found:\n  name (too_short): Name a is short\n  lines[0].sku (blank): Lines #1 sku can't be blank";

  it('pass for records, classes and results', () => {
    expect(Order).toBeValid();
    expect(Order).not.toBeValid({ context: 'ship' });
    expect(Order).not.toBeValid({ engine: new ValidatorEngine({ context: 'ship' }) });
    expect(parse(Order, {})).toBeValid();
    expect(parse(Order, { count: 'x' })).toHaveErrorOn('count', 'invalid_type');
    expect(bad()).toHaveErrorOn('lines[0].sku', "can't be blank");
    expect(bad()).toHaveErrorOn('name', 'too_short', { details: { count: 3 } });
    expect(bad()).not.toHaveErrorOn('base');
    expect(bad()).not.toHaveErrorOn('lines[1].sku');
  });

  it.each([
    [() => expect(bad()).toBeValid(), `Expected Order to be valid.\n${FOUND}`],
    [() => expect(Order).not.toBeValid(), 'Expected Order not to be valid.\nNo errors were found.'],
    [() => expect(bad()).toHaveErrorOn('zip'), `Expected Order to have an error on zip.\n${FOUND}`],
    [() => expect(bad()).toHaveErrorOn('name', 'blank'), `to have an error "blank" on name.\n${FOUND}`],
    [() => expect(bad()).toHaveErrorOn('name', undefined, { details: { count: 4 } }), 'an error with count 4 on name'],
    [() => expect(bad()).not.toHaveErrorOn('name'), `Expected Order not to have an error on name.\n${FOUND}`],
    [
      () => expect(parse(Order, null)).toBeValid(),
      'Expected the result to be valid.\nErrors found:\n  base (invalid_type)',
    ],
  ])('fail with what was found (%#)', (assertion, message) => {
    expect(assertion).toThrow(message);
  });
});

describe('toAllowValue', () => {
  it('minds its own attribute alone, and what is within it', () => {
    const order = Order.build({ name: '' });
    expect(order).toAllowValue('zip', '123');
    expect(order).toAllowValues('zip', ['1', null]);
    expect(order).not.toAllowValue('zip', null, { context: 'ship' });
    expect(order).not.toAllowValues('zip', ['x', 5]);
    expect(order).not.toAllowValue('lines', [{}]);
    expect(order).not.toAllowValue('zip', 'x', { engine: new ValidatorEngine({ stopAtFirstError: true }) });
    expect(Order.build({ count: 'x' })).toAllowValue('count', undefined);
  });

  it('fails on the first value that is out of line', () => {
    expect(() => expect(Order).toAllowValue('name', ' x ')).toThrow(
      'Expected Order to allow " x " for name.\nname = " x " should give no error. Errors found:\n  name (too_short): Name x is short',
    );
    expect(() => expect(Order).toAllowValues('zip', ['1', 'x'])).toThrow('zip = "x" should give no error');
    expect(() => expect(Order).not.toAllowValue('zip', '1')).toThrow('not to allow "1" for zip');
    expect(() => expect(Order).not.toAllowValues('zip', ['x', '1'])).toThrow(
      'zip = "1" should give an error. No errors',
    );
  });
});

const day = new Date('2024-02-29');
const typed = (type, ...rules) => [Attribute(type), ...rules];

/** The matcher, what it expects, declarations that meet that, and declarations that just miss it. */
const RULES: [string, object, unknown[], unknown[]][] = [
  [
    'Presence',
    {},
    [
      Presence(),
      typed('integer', Presence()),
      typed(['string'], Presence()),
      Presence({ strict: true }),
      Attribute('boolean', { required: true }),
    ],
    [
      Absence(),
      Presence({ allowNil: true }),
      Presence({ on: 'create' }),
      Attribute('string', { required: true }),
      Presence({ warning: true }),
    ],
  ],
  ['Presence', { context: 'create', code: 'needed' }, [Presence({ on: 'create', code: 'needed' })], [Presence()]],
  ['Presence', { allowNil: true }, [Presence({ allowNil: true })], [Presence()]],
  ['Absence', {}, [Absence(), typed('date', Absence())], [Presence(), Attribute('string')]],
  [
    'Length',
    { minimum: 2, maximum: 4 },
    [Length({ in: range(2, 4) }), typed(['integer'], Length({ minimum: 2, maximum: 4 }))],
    [
      [1, 4],
      [3, 4],
      [2, 3],
      [2, 5],
    ].map(([minimum, maximum]) => Length({ minimum, maximum })),
  ],
  [
    'Length',
    { in: range(0, 3, { exclusive: true }) },
    [Length({ maximum: 2 })],
    [Length({ maximum: 3 }), Length({ in: range(1, 2) })],
  ],
  [
    'Length',
    { is: 3, allowNil: false },
    [Length({ is: 3 })],
    [Length({ is: 4 }), Length({ minimum: 3 }), Length({ is: 3, allowNil: true })],
  ],
  ['Length', { minimum: 0 }, [Length({ minimum: 0 })], [Attribute('integer')]],
  [
    'Numericality',
    {},
    [Numericality(), typed('decimal', Numericality()), typed('string', Numericality()), Attribute('bigint')],
    [Presence(), Attribute('string'), Attribute('date')],
  ],
  [
    'Numericality',
    { onlyInteger: true },
    [Numericality({ onlyInteger: true }), Attribute('integer')],
    [Numericality()],
  ],
  [
    'Numericality',
    { onlyInteger: false },
    [Numericality()],
    [Numericality({ onlyInteger: true }), Attribute('integer')],
  ],
  [
    'Numericality',
    { greaterThan: 0, lessThanOrEqualTo: 10 },
    ['number', 'integer', 'bigint', 'decimal', 'string'].map((type) =>
      typed(type, Numericality({ greaterThan: 0, lessThanOrEqualTo: 10 })),
    ),
    [
      [0.5, 10],
      [-0.5, 10],
      [0, 10.5],
      [0, 9],
    ].map(([greaterThan, lessThanOrEqualTo]) => Numericality({ greaterThan, lessThanOrEqualTo })),
  ],
  [
    'Numericality',
    { lessThan: 2.5 },
    [Numericality({ lessThan: 2.5 })],
    [Attribute('integer'), Numericality({ lessThanOrEqualTo: 2.5 })],
  ],
  [
    'Numericality',
    { equalTo: 3, odd: true },
    [Numericality({ equalTo: 3, odd: true })],
    [Numericality({ equalTo: 3 }), Numericality({ otherThan: 3, odd: true })],
  ],
  [
    'Numericality',
    { even: true, in: range(2, 8) },
    [Numericality({ even: true, in: range(2, 8) })],
    [Numericality({ in: range(2, 8) }), Numericality({ even: true, in: range(2, 8, { exclusive: true }) })],
  ],
  [
    'Comparison',
    { greaterThan: day },
    [Comparison({ greaterThan: day }), typed('date', Comparison({ greaterThan: () => day }))],
    [Comparison({ greaterThanOrEqualTo: day }), Comparison({ greaterThan: new Date(0) })],
  ],
  [
    'Inclusion',
    { in: ['a', 'b'] },
    [Inclusion({ in: ['b', 'a'] }), typed(['string'], Inclusion({ in: () => ['a', 'b'] }))],
    [Presence(), Inclusion({ in: ['a'] }), Inclusion({ in: ['a', 'b', 'z'] })],
  ],
  [
    'Inclusion',
    { in: [true, false] },
    [Inclusion({ in: [true, false] })],
    [Attribute('boolean'), Inclusion({ in: [true] })],
  ],
  [
    'Inclusion',
    { in: [true, false], allowNil: true },
    [Inclusion({ in: [true, false], allowNil: true })],
    [Inclusion({ in: [true, false] })],
  ],
  [
    'Inclusion',
    { in: range(1, 5) },
    [Inclusion({ in: range(1, 5) }), typed('integer', Inclusion({ in: [1, 2, 3, 4, 5] }))],
    [Inclusion({ in: range(1, 6) }), Inclusion({ in: range(1, null) })],
  ],
  [
    'Exclusion',
    { in: new Set(['www']) },
    [Exclusion({ in: ['www'] })],
    [Presence(), Exclusion({ in: ['www', 'ftp'] })],
  ],
  ['Exclusion', { in: range(1, 5) }, [Exclusion({ in: range(1, 5) })], [Exclusion({ in: range(2, 5) })]],
  [
    'Acceptance',
    {},
    [Acceptance(), typed('boolean', Acceptance()), typed('string', Acceptance())],
    [Presence(), Acceptance({ accept: 'yes' })],
  ],
  [
    'Acceptance',
    { accept: 'yes', allowNil: false },
    [Acceptance({ accept: 'yes', allowNil: false })],
    [Acceptance({ accept: 'yes' })],
  ],
  [
    'Confirmation',
    {},
    [Confirmation(), typed('integer', Confirmation()), typed('date', Confirmation()), Confirmation({ strict: true })],
    [Presence(), Confirmation({ with: 'again' })],
  ],
  ['Confirmation', { with: 'again' }, [Confirmation({ with: 'again' })], [Confirmation()]],
];

describe.each(RULES)('toValidate%sOf %p', (rule, expected, fitting, missing) => {
  const name = `toValidate${rule}Of`;
  const classOf = (declarations) => holderOf(...[declarations].flat());

  it.each(fitting.map((each) => [each]))('passes, and fails under .not (%#)', async (declarations) => {
    const Class = classOf(declarations);
    expect(Class)[name]('value', expected);
    await expect(Class)[`${name}Async`]('value', expected);
    expect(() => expect(Class).not[name]('value', expected)).toThrow(
      `Expected Holder not to validate the ${rule.toLowerCase()} of value.\nAll of this held`,
    );
  });

  it.each(missing.map((each) => [each]))('fails, and passes under .not (%#)', async (declarations) => {
    const Class = classOf(declarations);
    const message = /^Expected Holder to validate .*\nvalue = .* should give .*\. (No errors were found|Errors found:)/;
    expect(Class).not[name]('value', expected);
    expect(() => expect(Class)[name]('value', expected)).toThrow(message);
    await expect(expect(Class)[`${name}Async`]('value', expected)).rejects.toThrow(message);
  });
});

describe('the subject', () => {
  it('is left as it was found', () => {
    const order = Order.build({ count: 'x', lines: [{ sku: 'a' }] });
    order.isValid();
    order.name = ' untrimmed ';
    const { errors, lines } = order;
    const before = [JSON.stringify(order), Object.keys(order), order.changes()];
    expect(order).not.toBeValid();
    expect(order).toValidateLengthOf('name', { minimum: 3 });
    expect(order).toAllowValue('count', 1);
    expect(order).toValidateLengthOf('name', { minimum: 3 });
    expect(order).not.toValidateConfirmationOf('zip');
    expect(order).not.toAllowValue('lines', [{}]);
    expect(order).toBeModelLike();
    expect([JSON.stringify(order), Object.keys(order), order.changes()]).toEqual(before);
    expect([order.errors === errors, order.lines === lines, found(order), order.rawValue('count')]).toEqual([
      true,
      true,
      ['count:invalid_type'],
      'x',
    ]);
  });

  it('is put back when a rule throws, and so is the value', () => {
    class Parent {
      @Nested(() => Order) @Satisfies(() => JSON.parse('{')) order;
    }
    const [parent, order] = [new Parent(), build(Order, { name: ' abc ' })];
    expect(() => expect(parent).toAllowValue('order', order)).toThrow(/JSON/);
    expect([parent.order, order.name, order.log]).toEqual([undefined, ' abc ', []]);
  });

  it('proves nothing where a callback halts', () => {
    class Halting extends Order {
      @BeforeValidation() stop() {
        abort();
      }
    }
    for (const assertion of [
      () => expect(Halting).toBeValid(),
      () => expect(Halting).toAllowValue('zip', 'x'),
      () => expect(Halting).not.toAllowValue('zip', 'x'),
      () => expect(Halting).not.toHaveErrorOn('zip'),
      () => expect(Halting).not.toValidatePresenceOf('zip'),
    ])
      expect(assertion).toThrow('A callback halted the validation');
  });
});

describe('async rules', () => {
  class Account {
    @Satisfies(async (_, account: Account) => (await tick(), account.name !== 'taken')) name = 'free';
  }

  it('need the async twin', () => {
    expect(() => expect(Account).toBeValid()).toThrow(AsyncRuleError);
    expect(() => expect(Account).not.toAllowValue('name', 'x')).toThrow('Await toAllowValueAsync.');
  });

  it('are awaited, one matcher at a time', async () => {
    const account = new Account();
    const all = Promise.all([
      expect(account).not.toAllowValueAsync('name', 'taken'),
      expect(expect(account).toAllowValuesAsync('name', ['a', 'taken'])).rejects.toThrow('name (invalid)'),
      expect(account).toBeValidAsync(),
      expect(expect(account).toHaveErrorOnAsync('name')).rejects.toThrow('No errors were found'),
    ]);
    expect(() => expect(account).toBeValid()).toThrow('still at work');
    await all;
    expect(account.name).toBe('free');
  });
});

it.each([
  [() => expect(undefined).not.toBeValid(), /toBeValid: give expect\(\) a decorated class/],
  [() => expect({}).not.toBeValid(), /give expect\(\) a decorated class/],
  [() => expect(Promise.resolve()).not.toBeValid(), /Await a promise first/],
  [() => expect(class Bare {}).toBeValid(), /no declarations/],
  [() => expect(Order).toBeValid({ contxt: 'ship' } as never), /unknown option "contxt"/],
  [() => expect(parse(Order, {})).toBeValid({ context: 'ship' }), /a result is past validating/],
  [() => expect(Order).not.toHaveErrorOn('nmae'), /Order has no member "nmae"/],
  [() => expect(parse(Order, {})).not.toHaveErrorOn('nmae'), /Order has no member "nmae"/],
  [() => expect(Order).not.toHaveErrorOn('lines[0].skew'), /no declared attribute of a nested class/],
  [() => expect(Order).not.toHaveErrorOn('name', {} as never), /give an attribute, then a code/],
  [() => expect(Order).toAllowValue('nmae' as never, 1), /no member "nmae"/],
  [() => expect(Order).toAllowValue('total', 1), /"total" cannot be set/],
  [() => expect(Order).toAllowValue('name', '', { only: 'zip' }), /could keep the rules of name from running/],
  [() => expect(Order).toAllowValue('name', '', { stopAtFirstError: true }), /could keep the rules of name/],
  [() => expect(Order).toAllowValues('zip', []), /one or more values/],
  [() => expect(Order).not.toValidateLengthOf('name', {}), /give "is", "minimum"/],
  [() => expect(Order).not.toValidateLengthOf('name', { max: 1 } as never), /unknown option "max"/],
  [() => expect(Order).not.toValidateComparisonOf('count', {}), /give one of greaterThan/],
  [() => expect(Order).not.toValidateInclusionOf('zip', {} as never), /give "in"/],
])('refuses misuse, under .not too (%#)', (assertion, message) => {
  expect(assertion).toThrow(message);
});
