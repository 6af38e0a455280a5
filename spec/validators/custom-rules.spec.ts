import isISBN from 'validator/lib/isISBN';
import {
  AsyncRuleError,
  Confirmation,
  decorate,
  defineRule,
  dynamic,
  Each,
  failure,
  Inclusion,
  Length,
  Presence,
  ref,
  Satisfies,
  StrictValidationFailed,
  Validate,
  validate,
  validateAsync,
  Validates,
  ValidatesEach,
  validators,
  withOptions,
} from 'proviso';
import isEmail from 'validator/lib/isEmail';
import { build, check, codes, found, holderOf, PATHS, tick } from '../helpers';

describe.each(PATHS)('@Validate, with %o', (options) => {
  const classWith = (rule, ruleOptions?) => decorate(class Invoice {}, {}, [Validate(rule, ruleOptions)]);
  const complain = (_, { errors }) => errors.add('total', 'is off');

  it("calls a subclass's override of the method", () => {
    class Invoice {
      @Validate() check({ errors }) {
        errors.addToBase('Parent');
      }
    }
    class Credit extends Invoice {
      override check({ errors, warnings }) {
        errors.addToBase('Child');
        warnings.add('total', 'is odd');
      }
    }
    const result = validate(new Credit(), options);
    expect([result.errors.fullMessages(), result.warnings.fullMessages()]).toEqual([['Child'], ['Total is odd']]);
  });

  it('applies the common options to what it adds', () => {
    const run = (ruleOptions) => validate(new (classWith(complain, ruleOptions))(), options);
    expect(run({ code: 'off', message: 'is wrong' }).errors.toJSON()).toMatchObject([
      { code: 'off', fullMessage: 'Total is wrong' },
    ]);
    expect(run({ warning: true })).toMatchObject({ valid: true, warnings: { size: 1 } });
    expect(run({ if: () => false }).valid).toBe(true);
    expect(() => run({ strict: true })).toThrow(new StrictValidationFailed('Total is off'));
  });

  it('does not lend its options to what comes after', () => {
    const Invoice = decorate(class {}, {}, [Validate(() => {}, { strict: true }), Validate(complain)]);
    const { errors } = validate(new Invoice(), options);
    errors.add('late');
    expect(found({ errors })).toEqual(['total:invalid', 'late:invalid']);
  });

  it('sees the errors so far, and may take them back', () => {
    const Holder = decorate(holderOf(Presence()), {}, [
      Validate((_, { errors }) => errors.has('value') && errors.delete('value')),
    ]);
    expect(validate(new Holder(), options).valid).toBe(true);
  });

  it('ends the run under stopAtFirstError', () => {
    const later = jest.fn();
    const Invoice = decorate(class {}, {}, [
      Validate((...args) => [complain(...args), complain(...args)]),
      Validate(later),
    ]);
    expect(validate(new Invoice(), { ...options, stopAtFirstError: true }).errors.size).toBe(1);
    expect(later).not.toHaveBeenCalled();
  });
});

it('refuses @Validate in the wrong place', () => {
  expect(() => holderOf(Validate())).toThrow(/use @ValidatesEach or @Satisfies/);
  expect(() => decorate(class {}, {}, [Validate()])).toThrow(/give a function/);
  expect(() =>
    decorate(
      class {
        check() {}
      },
      { check: [Validate(() => {})] },
    ),
  ).toThrow(/options must be an object/);
});

it('refuses a second argument to @Validate on a method', () => {
  expect(() =>
    decorate(
      class {
        check() {}
      },
      { check: [Validate({}, { on: 'create' })] },
    ),
  ).toThrow(/on a method it takes options alone/);
});

it('shares options with @Validate and @Satisfies, and never exempts a record as nil', () => {
  const shared = (rule) => withOptions({ code: 'shared', allowNil: true }, rule);
  const Holder = decorate(holderOf(shared(Satisfies(() => false))), {}, [
    shared(Validate((_, { errors }) => errors.addToBase())),
  ]);
  expect(found(validate(build(Holder, { value: 1 })))).toEqual(['value:shared', 'base:shared']);
  expect(found(validate(new Holder()))).toEqual(['base:shared']);
});

it('gives @ValidatesEach the record, the attribute, the value and the run', () => {
  const rule = ValidatesEach(
    (record, attribute, value, { errors }) => errors.add(attribute, `is ${value} and ${record.other}`),
    { allowNil: true },
  );
  expect(check(rule, 'a', { other: 'b' }).errors.fullMessages()).toEqual(['Value is a and b']);
  expect(codes(rule, null)).toEqual([]);
});

describe('@Satisfies', () => {
  it('goes by the truthiness of the answer', async () => {
    const rule = Satisfies((value, record, run) => value === record.other && run.state);
    expect([1, 0].map((state) => codes(rule, 'a', { other: 'a' }, { state }))).toEqual([[], ['invalid']]);
    expect(found(await validateAsync(build(holderOf(Satisfies(async () => 0)))))).toEqual(['value:invalid']);
  });

  it('gives a function the value alone, and the record as this', () => {
    function isOther(...args) {
      return args.length === 1 && args[0] === this.other;
    }
    expect(codes(Satisfies(isOther), 'a', { other: 'a' })).toEqual([]);
  });

  it("takes the validator package's refusal of what is no text for a no", () => {
    expect(['a@example.com', 5].map((value) => codes(Satisfies(isEmail), value))).toEqual([[], ['invalid']]);
  });

  it('takes a predicate that trips over nil for a no, and hides no other exception', async () => {
    expect(
      codes(
        Satisfies((text) => text.startsWith('a')),
        undefined,
      ),
    ).toEqual(['invalid']);
    expect(found(await validateAsync(build(holderOf(Satisfies(async (text) => text.length)))))).toEqual([
      'value:invalid',
    ]);
    expect(
      codes(
        Satisfies((text) => text === undefined),
        undefined,
      ),
    ).toEqual([]);
    expect(() =>
      codes(
        Satisfies((text) => text.nope()),
        'a',
      ),
    ).toThrow(TypeError);
    expect(() =>
      codes(
        Satisfies(() => BigInt(0.5)),
        null,
      ),
    ).toThrow(RangeError);
  });
});

describe('defineRule', () => {
  const DivisibleBy = defineRule({
    kind: 'divisibleBy',
    options: { divisor: dynamic(['an integer', Number.isInteger]) },
    defaults: { allowNil: true },
    checkOptions: ({ divisor }) => divisor === 0 && 'nothing is divisible by 0.',
    check:
      ({ divisor }) =>
      (value) =>
        value % divisor === 0
          ? undefined
          : failure('not_divisible', { count: divisor }, 'must be divisible by %{count}'),
  });

  it('makes a rule with options, defaults and the common options', () => {
    expect(check(DivisibleBy({ divisor: 2 }), 3).errors.toJSON()).toMatchObject([
      { code: 'not_divisible', fullMessage: 'Value must be divisible by 2' },
    ]);
    expect(codes(DivisibleBy({ divisor: ref('by') }), 9, { by: 3 })).toEqual([]);
    expect(codes(DivisibleBy({ divisor: 2 }), undefined)).toEqual([]);
    expect(codes(DivisibleBy({ divisor: 2, unless: 'value' }), 3)).toEqual([]);
  });

  it('checks them at declaration', () => {
    expect(() => holderOf(DivisibleBy({ divisor: 0 }))).toThrow(
      '@DivisibleBy on Holder.value: nothing is divisible by 0.',
    );
    expect(() => holderOf(DivisibleBy({ divisor: 0.5 }))).toThrow(/must be an integer, a function or a ref/);
    expect(() => holderOf(defineRule({ kind: 'x', options: ['a'], check: () => () => {} })({ b: 1 }))).toThrow(
      /unknown option "b"/,
    );
    expect(() => defineRule({ kind: 'x' })).toThrow(/"check"/);
  });

  it.each([true, false])('understands each kind of verdict (pure: %p)', (pure) => {
    const Echo = defineRule({ kind: 'echo', pure, check: () => (value) => value });
    const verdicts = [undefined, null, true, [], false, 'odd', [failure('a'), { code: 'b' }]];
    expect(verdicts.map((verdict) => codes(Echo(), verdict))).toEqual([
      [],
      [],
      [],
      [],
      ['invalid'],
      ['odd'],
      ['a', 'b'],
    ]);
    expect(() => codes(Echo(), 5)).toThrow(/its check must give/);
    expect(() => codes(Echo(), Promise.resolve())).toThrow(AsyncRuleError);
  });

  it('refuses a list of verdicts with a gap in it', () => {
    const Gappy = defineRule({ kind: 'gappy', check: () => () => [undefined] });
    expect(() => codes(Gappy(), 1)).toThrow(/@Gappy on Holder\.value: its check must give/);
  });

  it('specialises the check once per class', () => {
    const specialise = jest.fn(() => () => undefined);
    const Holder = holderOf(defineRule({ kind: 'counted', check: specialise })());
    for (const options of [...PATHS, { context: 'x' }]) validate(new Holder(), options);
    expect(specialise).toHaveBeenCalledTimes(1);
  });
});

describe('@Each', () => {
  it.each([
    [['a', ''], 'value[1]', ['value', 1]],
    [new Set(['a', '']), 'value[1]', ['value', 1]],
    [new Map([['k', '']]), 'value.k', ['value', 'k']],
    [{ a: 'a', 'b c': '' }, 'value.b c', ['value', 'b c']],
  ])('checks the elements of %p', (value, attribute, path) => {
    expect([...check(Each(Presence()), value).errors]).toMatchObject([{ attribute, path }]);
  });

  it('goes element by element, nests, and reads well', () => {
    expect(found(check(Each(Presence(), Length({ minimum: 1 })), ['', '']))).toEqual([
      'value[0]:blank',
      'value[0]:too_short',
      'value[1]:blank',
      'value[1]:too_short',
    ]);
    expect(check([Each(Each(Presence())), Length({ is: 1 })], [['a'], ['b', '']]).errors.fullMessages()).toEqual([
      "Value #2 #2 can't be blank",
      'Value is the wrong length (should be 1 character)',
    ]);
  });

  it('passes nil, and refuses what is no collection', () => {
    expect([null, 'abc'].map((value) => codes(Each(Presence()), value))).toEqual([[], ['invalid_type']]);
  });

  it("keeps each rule's own options, and asks a guard once", () => {
    const guard = jest.fn(() => true);
    const result = check(
      withOptions(
        { if: guard },
        Each(Inclusion({ in: ['a'], allowNil: true, warning: true, message: 'has %{value}' })),
      ),
      [null, 'b', 'c'],
    );
    expect(result.warnings.messages()).toEqual({ 'value[1]': ['has b'], 'value[2]': ['has c'] });
    expect(guard).toHaveBeenCalledTimes(1);
    expect(codes(Each(Presence({ on: 'create' })), 'abc')).toEqual([]);
  });

  it('puts what a custom rule adds on the element, also after waiting', async () => {
    const rule = ValidatesEach(async (_, attribute, value, { errors }) => {
      await tick();
      if (value > 1) errors.add(attribute, 'invalid', { message: '%{value} is big' });
    });
    const { errors } = await validateAsync(build(holderOf(Each(rule)), { value: [1, 2, 3] }));
    expect(errors.messages()).toEqual({ 'value[1]': ['2 is big'], 'value[2]': ['3 is big'] });
  });

  it('runs a rule without a guard beside one whose guard fails', () => {
    expect(codes(Each(Presence({ if: () => false }), Length({ minimum: 1 })), [''])).toEqual(['too_short']);
  });

  it('leaves in place what a custom rule says of another attribute, or of the record', () => {
    const rule = ValidatesEach((_, __, ___, { errors }) => [errors.add('other'), errors.addToBase()]);
    expect([...check(Each(rule), [1]).errors].map(({ path }) => path)).toEqual([['other'], []]);
  });

  it.each(PATHS)('ends the run at its first error, with %o', (options) => {
    const later = jest.fn();
    const rules = [Each(Presence(), Satisfies(later)), Satisfies(later)];
    expect(found(check(rules, ['', 'a'], {}, { ...options, stopAtFirstError: true }))).toEqual(['value[0]:blank']);
    expect(later).not.toHaveBeenCalled();
  });

  it('takes @Validates, and lists its rules', () => {
    const rule = Each(Validates({ presence: true, length: { maximum: 1 } }));
    expect(found(check(rule, ['', 'ab']))).toEqual(['value[0]:blank', 'value[1]:too_long']);
    expect(validators(holderOf(rule))).toMatchObject([
      { kind: 'each', attributes: ['value'], options: { rules: [{ kind: 'presence' }, { kind: 'length' }] } },
    ]);
  });

  it('refuses a rule that is about more than the element', () => {
    expect(() => holderOf(Each(Confirmation()))).toThrow(/rules about a single value/);
  });

  it('takes only rules', () => {
    expect(() => holderOf(Each())).toThrow(/one or more rules/);
    expect(() => holderOf(Each(Presence))).toThrow(/Presence\(\), not Presence/);
  });
});

it('has @Each refuse what is no collection, though its first rule only warns', () => {
  expect(codes(Each(Presence({ warning: true }), Length({ maximum: 1 })), 'abc')).toEqual(['invalid_type']);
});

it('counts a failure that @ValidatesEach returns', () => {
  const rule = ValidatesEach(() => failure('blank'));
  expect(codes(rule, 'a')).toEqual(['blank']);
});

it('counts an error once that @ValidatesEach both adds and returns', () => {
  const rule = ValidatesEach((_, attribute, __, { errors }) => errors.add(attribute));
  expect(codes(rule, 'a')).toEqual(['invalid']);
});

describe('the arguments of @Satisfies', () => {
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

  it('says why a function did not get the record', () => {
    function isAfter(end, trip) {
      return end > trip.start;
    }
    expect(() => codes(Satisfies(isAfter), 1)).toThrow(
      /Holder\.value: a `function` gets the value alone\. Use an arrow function/,
    );
  });
});
