import {
  AsyncRuleError,
  Attribute,
  decorate,
  defineRule,
  DefinitionError,
  Each,
  EachValidator,
  OverrideValidator,
  parse,
  Presence,
  registerValidator,
  Satisfies,
  validate,
  Validate,
  validateAsync,
  Validates,
  ValidatesEach,
  ValidatesWith,
  Validator,
  ValidatorEngine,
  validators,
  validatorsOn,
} from 'proviso';
import { toJsonSchema } from 'proviso/schema';
import { build, check, codes, found, holderOf, tick } from '../helpers';

class PrefixValidator extends EachValidator {
  override checkValidity() {
    if (this.options.with === '') throw new Error('"with" is empty.');
  }
  validateEach(_, attribute, value, { errors }) {
    if (!`${value}`.startsWith(this.options.with ?? 'x'))
      errors.add(attribute, 'bad_prefix', { prefix: this.options.with });
  }
}

class GoodnessValidator extends Validator {
  validate(record, { errors }) {
    if (record.name === (this.options.evil ?? 'Evil')) errors.addToBase('This person is evil');
  }
}

const onClass = (...decorators) => decorate(class Person {}, {}, decorators);

describe('@ValidatesWith', () => {
  it('runs a Validator on a class, with its options', () => {
    const Person = onClass(ValidatesWith(GoodnessValidator, { evil: 'Eve', exceptOn: 'film' }));
    expect(validate(build(Person, { name: 'Eve' })).errors.fullMessages()).toEqual(['This person is evil']);
    expect(validate(build(Person, { name: 'Eve' }), { context: 'film' }).valid).toBe(true);
  });

  it('runs an EachValidator on a property, on elements, or on the attributes given', () => {
    expect(codes(ValidatesWith(PrefixValidator, { with: 'a' }), 'b')).toEqual(['bad_prefix']);
    expect(codes(ValidatesWith(PrefixValidator, { allowBlank: true }), '')).toEqual([]);
    expect(found(check(Each(ValidatesWith(PrefixValidator)), ['x', 'y']))).toEqual(['value[1]:bad_prefix']);
    const Person = onClass(ValidatesWith(PrefixValidator, { attributes: ['a', 'b', 'c'], allowNil: true }));
    expect(found(validate(build(Person, { a: 'y', c: 'y' })))).toEqual(['a:bad_prefix', 'c:bad_prefix']);
    expect(validators(Person)).toEqual([expect.any(PrefixValidator)]);
    expect(validators(Person)[0]).toMatchObject({
      kind: 'prefix',
      attributes: ['a', 'b', 'c'],
      options: { allowNil: true },
    });
  });

  it('sets the validator up once, and what that declares counts', () => {
    const setUp = [];
    class TermsValidator extends Validator {
      override setup(Class) {
        setUp.push(Class.name);
        decorate(Class, { terms: [Attribute('boolean', { required: true })] });
      }
      validate() {}
    }
    class Child extends onClass(ValidatesWith(TermsValidator)) {}
    expect(found(parse(Child, {}))).toEqual(['terms:blank']);
    expect(setUp).toEqual(['Person']);
  });

  it('sets up a validator under @Each too', () => {
    class TermsValidator extends PrefixValidator {
      override setup(Class) {
        decorate(Class, { terms: [Presence()] });
      }
    }
    expect(found(check(Each(ValidatesWith(TermsValidator)), []))).toEqual(['terms:blank']);
  });

  it('throws at declaration, or else at every use, where the setup fails', () => {
    class BrokenValidator extends GoodnessValidator {
      override setup() {
        throw new Error('no table');
      }
    }
    expect(() => onClass(ValidatesWith(BrokenValidator))).toThrow('no table');
    // A standard field decorator does not see its class, so there the setup waits for the first use.
    class Person {
      static [Symbol.metadata] = {};
    }
    const context = { kind: 'field', name: 'name', metadata: Person[Symbol.metadata] };
    ValidatesWith(BrokenValidator)(undefined, context as never);
    expect(() => validate(new Person())).toThrow('no table');
    expect(() => validate(new Person())).toThrow('no table');
  });

  it('lists a validator under its property, and under a kind of its own', () => {
    class NamedValidator extends PrefixValidator {
      override get kind() {
        return 'mine';
      }
    }
    expect(validatorsOn(holderOf(ValidatesWith(NamedValidator)), 'value')).toMatchObject([{ kind: 'mine' }]);
    expect(() => validators(new NamedValidator() as never)).toThrow('validators: give a class.');
  });

  it("lets a constructor's DefinitionError through at declaration", () => {
    class FussyValidator extends GoodnessValidator {
      constructor(options) {
        super(options);
        throw new DefinitionError('Give "evil".');
      }
    }
    expect(() => onClass(ValidatesWith(FussyValidator))).toThrow('Give "evil".');
  });

  it('adds to the JSON Schema where the validator says how', () => {
    class DescribedValidator extends PrefixValidator {
      override jsonSchema() {
        return { pattern: `^${this.options.with}` };
      }
    }
    const schemaWith = (Class) =>
      JSON.stringify(toJsonSchema(holderOf(Attribute('string'), ValidatesWith(Class, { with: 'a' }))));
    expect(schemaWith(DescribedValidator)).toContain('"pattern":"^a"');
    expect(schemaWith(PrefixValidator)).not.toContain('pattern');
  });

  it('lets a constructor take the options, or nothing', () => {
    class Forwarding extends GoodnessValidator {
      constructor(options) {
        super(options);
        this.seen = options.evil;
      }
    }
    class Defaulted extends GoodnessValidator {
      constructor(readonly clock = 'system') {
        super();
      }
    }
    expect(
      validators(onClass(ValidatesWith(Forwarding, { evil: 'a' }), ValidatesWith(Defaulted, { evil: 'b' }))),
    ).toMatchObject([{ seen: 'a' }, { clock: 'system', options: { evil: 'b' } }]);
  });

  it.each([
    [() => holderOf(ValidatesWith(PrefixValidator, { with: '' })), /@ValidatesWith on Holder\.value: "with" is empty/],
    [() => holderOf(ValidatesWith(class {})), /extends Validator/],
    [() => holderOf(ValidatesWith(class Idle extends EachValidator {})), /Idle needs a validateEach/],
    [() => onClass(ValidatesWith(PrefixValidator)), /needs the "attributes" option/],
    [() => holderOf(ValidatesWith(PrefixValidator, { attributes: ['a'] })), /for use on a class/],
    [
      () =>
        holderOf(
          ValidatesWith(
            class extends PrefixValidator {
              static knownOptions = ['with'];
            },
            { wit: 'a' },
          ),
        ),
      /unknown option "wit"/,
    ],
  ])('refuses misuse at declaration', (declare, message) => {
    expect(declare).toThrow(DefinitionError);
    expect(declare).toThrow(message);
  });
});

describe('resolve', () => {
  class BannedValidator extends EachValidator {
    constructor(private banned) {
      super();
    }
    validateEach(_, attribute, value, { errors }) {
      if (this.banned.includes(value)) errors.add(attribute, this.options.as ?? 'banned');
    }
  }
  const Pair = decorate(class Pair {}, {
    a: [ValidatesWith(BannedValidator, { as: 'first' })],
    b: [ValidatesWith(BannedValidator, { as: 'second' })],
  });
  const pair = build(Pair, { a: 'x', b: 'x' });

  it('is needed where a constructor takes dependencies', () => {
    expect(() => validate(pair)).toThrow(/Pair\.a: BannedValidator takes constructor arguments.*"resolve"/);
    expect(() => validate(pair, { resolve: () => undefined })).toThrow(/takes constructor arguments/);
    expect(() => validate(pair, { resolve: () => ({}) })).toThrow(/resolve gave no validator/);
  });

  it('is asked once per declaration and engine', () => {
    const resolve = jest.fn((Class) => new Class(['x']));
    const engine = new ValidatorEngine({ resolve });
    expect([engine.validate(pair).valid, engine.validate(pair).valid]).toEqual([false, false]);
    expect(resolve).toHaveBeenCalledTimes(2);
    expect(new ValidatorEngine({ resolve: (Class) => new Class([]) }).validate(pair).valid).toBe(true);
  });

  it("keeps each declaration's options on a container's one instance", () => {
    const singleton = new BannedValidator(['x']);
    const engine = new ValidatorEngine({ resolve: () => singleton });
    engine.validate(pair);
    expect(found(engine.validate(pair))).toEqual(['a:first', 'b:second']);
  });

  it('is needed where a constructor trips over its missing dependencies, and gives the cause', () => {
    class EagerValidator extends BannedValidator {
      constructor(repository) {
        super(repository.load());
      }
    }
    const Holder = holderOf(ValidatesWith(EagerValidator));
    expect(validators(Holder)).toMatchObject([{ kind: 'eager', attributes: ['value'] }]);
    expect(() => validate(new Holder())).toThrow(
      expect.objectContaining({ name: 'DefinitionError', cause: expect.objectContaining({ name: 'TypeError' }) }),
    );
    const resolve = (Class) => new Class({ load: () => ['x'] });
    expect(found(validate(build(Holder, { value: 'x' }), { resolve }))).toEqual(['value:banned']);
  });

  it('sets up the very instance that it gives, once', () => {
    class PrivateValidator extends BannedValidator {
      #owners = [];
      override setup(Class) {
        this.#owners.push(Class.name);
      }
      override validateEach(_, attribute, __, { errors }) {
        errors.add(attribute, `is checked for ${this.#owners}`);
      }
    }
    const record = new (holderOf(ValidatesWith(PrivateValidator, { as: 'x' })))();
    const engine = new ValidatorEngine({ resolve: (Class) => new Class([]) });
    engine.validate(record);
    expect(engine.validate(record).errors.on('value')).toEqual(['is checked for Holder']);
  });

  it('may be async, and is asked again after it failed', async () => {
    const resolve = jest.fn(async (Class) => new Class(['x'])).mockRejectedValueOnce(new Error('not ready'));
    await expect(validateAsync(pair, { resolve })).rejects.toThrow('not ready');
    expect((await validateAsync(pair, { resolve })).errors.size).toBe(2);
    expect(() => validate(pair, { resolve: async (Class) => new Class([]) })).toThrow(AsyncRuleError);
  });
});

describe('run.validateWith', () => {
  class SlowValidator extends Validator {
    async validate(_, { errors }) {
      await tick(this.options.ms);
      errors.add(this.options.name);
    }
  }

  it('runs a validator class with its options', () => {
    const Person = onClass(
      Validate((_, { validateWith, errors }) => {
        validateWith(PrefixValidator, { attributes: ['a', 'b'], allowNil: true, code: 'inner' });
        validateWith(GoodnessValidator, { if: () => false });
        errors.add('c');
      }),
    );
    expect(found(validate(build(Person, { a: 'y', name: 'Evil' })))).toEqual(['a:inner', 'c:invalid']);
  });

  it('is waited for, in order, even where the caller does not wait', async () => {
    const Person = onClass(
      Validate((_, run) => {
        run.validateWith(SlowValidator, { ms: 5, name: 'first', warning: true });
        run.validateWith(SlowValidator, { ms: 3, name: 'second' });
        run.validateWith(SlowValidator, { ms: 0, name: 'third' });
      }),
    );
    const result = await validateAsync(new Person());
    expect(found(result)).toEqual(['second:invalid', 'third:invalid']);
    expect(result.warnings.has('first')).toBe(true);
    expect(() => validate(new Person())).toThrow(/SlowValidator .* returned a promise/);
  });

  it("takes on the calling rule's options, and sees the errors so far", () => {
    class CountingValidator extends Validator {
      validate(_, { errors }) {
        errors.addToBase(`After ${errors.size}`);
      }
    }
    const Holder = decorate(holderOf(Presence()), {}, [
      Validate((_, run) => run.validateWith(CountingValidator), { warning: true }),
    ]);
    expect(validate(new Holder()).warnings.fullMessages()).toEqual(['After 1']);
  });

  it('checks nil too, unless told otherwise, and works with resolve', () => {
    const Person = onClass(Validate((_, run) => run.validateWith(PrefixValidator, { attributes: 'a' })));
    for (const options of [undefined, { resolve: (Class) => new Class() }])
      expect(found(validate(new Person(), options))).toEqual(['a:bad_prefix']);
  });

  it('is waited for where a validator calls it without waiting', async () => {
    class HastyValidator extends Validator {
      validate(_, run) {
        run.validateWith(SlowValidator, { ms: 2, name: 'inner' });
      }
    }
    const Person = onClass(Validate((_, run) => void run.validateWith(HastyValidator)));
    expect(found(await validateAsync(new Person()))).toEqual(['inner:invalid']);
  });

  it.each([undefined, class {}])('refuses %p', (validator) => {
    const Person = onClass(Validate((_, run) => run.validateWith(validator as never)));
    expect(() => validate(new Person())).toThrow('run.validateWith: give a Validator class.');
  });

  it('nests', async () => {
    class OuterValidator extends Validator {
      async validate(_, run) {
        await tick();
        await run.validateWith(SlowValidator, { name: 'inner' });
      }
    }
    expect(found(await validateAsync(new (onClass(Validate((_, run) => run.validateWith(OuterValidator))))()))).toEqual(
      ['inner:invalid'],
    );
  });
});

describe('Validates', () => {
  registerValidator('prefix', PrefixValidator);
  registerValidator('never', defineRule({ kind: 'never', check: () => () => 'never' }));

  it('takes registered keys, with shortcuts and shared options', () => {
    expect(check(Validates({ prefix: 'a', never: true }), 'b').errors.details()).toEqual({
      value: [{ error: 'bad_prefix', prefix: 'a' }, { error: 'never' }],
    });
    expect(codes(Validates({ prefix: true, never: false }, { allowNil: true }), null)).toEqual([]);
    expect(codes(Validates({ inclusion: new Set(['a']) }), 'b')).toEqual(['inclusion']);
  });

  it("lets a rule's own option replace a shared one", () => {
    expect(
      codes(Validates({ presence: { allowNil: false }, absence: { if: () => true } }, { allowNil: true }), null),
    ).toEqual(['blank']);
  });

  it('takes nil for off, and still declares the attribute', () => {
    const rule = Validates({ presence: undefined, absence: null, length: false });
    expect([null, 'a'].map((value) => codes(rule, value, {}, { only: 'value' }))).toEqual([[], []]);
  });

  it('lets a validator be registered again under its own key', () => {
    registerValidator('prefix', PrefixValidator);
    expect(codes(Validates({ prefix: 'a' }), 'b')).toEqual(['bad_prefix']);
  });

  it('overrides the named key alone, also with a rule from defineRule', () => {
    const Holder = decorate(holderOf(Validates({ presence: true, absence: true })), {}, [
      OverrideValidator('presence', defineRule({ kind: 'odd', check: () => () => 'odd' })),
    ]);
    expect(found(validate(build(Holder, { value: 'a' })))).toEqual(['value:odd', 'value:present']);
  });

  it('lets a class override a key for itself and its subclasses', () => {
    class Parent {
      @Validates({ presence: true }) inherited = 'a';
      @Presence() direct = 'a';
    }
    @OverrideValidator('presence', PrefixValidator)
    class Picky extends Parent {
      @Validates({ presence: true }) own = 'a';
    }
    expect(found(validate(new (class extends Picky {})()))).toEqual(['inherited:bad_prefix', 'own:bad_prefix']);
    expect(validators(Picky).map(({ kind }) => kind)).toEqual(['prefix', 'presence', 'prefix']);
    expect(validate(new Parent()).valid).toBe(true);
  });

  it.each([
    [
      () => holderOf(Validates({ presense: true })),
      /Holder\.value: unknown rule "presense"\. Known rules: presence, .*registerValidator/,
    ],
    [() => holderOf(Validates({ emial: false })), /unknown rule/],
    [() => holderOf(Validates({ presence: true, on: 'create' })), /second argument/],
    [() => holderOf(Validates({})), /at least one rule/],
    [() => holderOf(Validates({ length: true })), /@Length on Holder\.value/],
    [() => holderOf(Validates({ presence: true }, { minimum: 1 })), /unknown option "minimum"/],
    [() => registerValidator('presence', PrefixValidator), /is taken/],
    [() => registerValidator('if', PrefixValidator), /common option/],
    [() => registerValidator('x', {}), /give a Validator class/],
    [() => onClass(OverrideValidator('nope', PrefixValidator)), /unknown rule "nope"/],
  ])('refuses misuse', (declare, message) => {
    expect(declare).toThrow(message);
  });
});

it('lists each rule under its kind', () => {
  const rules = {
    absence: true,
    acceptance: true,
    associated: true,
    comparison: { lessThan: 1 },
    exclusion: ['a'],
    uniqueness: true,
  } as const;
  const Holder = decorate(holderOf(Validates(rules), Satisfies(Boolean), ValidatesEach(Boolean)), {}, [
    Validate(Boolean),
  ]);
  expect(validators(Holder).map(({ kind }) => kind)).toEqual([...Object.keys(rules), 'satisfies', 'block', 'validate']);
});
