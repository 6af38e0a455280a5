import { Expose, instanceToPlain } from 'class-transformer';
import {
  Attribute,
  BeforeValidation,
  ClearValidators,
  decorate,
  DefinitionError,
  Format,
  Length,
  Nested,
  parse,
  Presence,
  Validate,
  validate,
  validators,
  validatorsOn,
} from 'proviso';
import { build, found, holderOf } from '../helpers';

const says = (code) => Presence({ code });
const order = (Class) => [...validate(new Class()).errors].map(({ code }) => code).join(' ');

describe('order', () => {
  it('is ancestors, fields, getters, methods, class decorators; each top to bottom', () => {
    @Validate((_, { errors }) => errors.addToBase('class1'))
    @Validate((_, { errors }) => errors.addToBase('class2'))
    class Parent {
      @Validate() method({ errors }) {
        errors.addToBase('method');
      }
      @says('getter') get computed() {
        return null;
      }
      @says('a1') @says('a2') a;
      @says('b') b;
    }
    class Child extends Parent {
      @says('c') c;
      @says('a3') declare a;
    }
    expect(order(Child)).toBe('a1 a2 b getter method class1 class2 c a3');
    expect(order(Parent)).toBe('a1 a2 b getter method class1 class2');
  });

  it('is as given in decorate, call after call', () => {
    class Plain {
      check({ errors }) {
        errors.addToBase('method');
      }
    }
    const onClass = (code) => Validate((_, { errors }) => errors.addToBase(code));
    expect(
      decorate(Plain, { check: [Validate()], b: [says('b1'), says('b2')], a: says('a') }, [
        onClass('class1'),
        onClass('class2'),
      ]),
    ).toBe(Plain);
    decorate(Plain, { b: [says('b3')] });
    expect(order(Plain)).toBe('method b1 b2 a class1 class2 b3');
  });
});

it('applies a rule that is declared twice twice, and one decorator in many places', () => {
  const shared = says('x');
  expect(order(decorate(class {}, { a: [shared, shared], b: [shared] }))).toBe('x x x');
});

it('lets a late declaration take effect in subclasses and in the classes that nest it', () => {
  const Parent = holderOf(Attribute('string'));
  class Child extends Parent {}
  const Outer = holderOf(Nested(() => [Child]));
  const verdicts = () =>
    [
      validate(new Child()),
      parse(Child, {}),
      parse(Outer, { value: [{}] }),
      validate(build(Outer, { value: [new Child()] })),
    ].map(({ valid }) => valid);
  expect(verdicts()).toEqual([true, true, true, true]);
  decorate(Parent, { late: [Attribute('string'), Presence()] });
  expect(verdicts()).toEqual([false, false, false, false]);
  expect(parse(Outer, { value: [{ late: 'x' }] }).valid).toBe(true);
});

it('keeps classes of one name apart', () => {
  expect([holderOf(says('a')), holderOf(says('b'))].map(order)).toEqual(['a', 'b']);
});

it("lets decorate apply other libraries' decorators", () => {
  const Holder = holderOf(Presence(), Expose({ name: 'other' }));
  expect(instanceToPlain(build(Holder, { value: 1 }))).toEqual({ other: 1 });
});

describe('@ClearValidators', () => {
  class Parent {
    @says('a') @Attribute('string') a;
    @says('b') @Attribute('string') b;
    @Validate() check({ errors }) {
      errors.addToBase('method');
    }
    @BeforeValidation() note({ warnings }) {
      warnings.addToBase('called');
    }
  }

  it("drops a class's inherited rules, and keeps types, callbacks and its own", () => {
    @ClearValidators()
    class Child extends Parent {
      @says('c') @Attribute('string') c;
    }
    expect(order(Child)).toBe('c');
    expect(order(Parent)).toBe('a b method');
    const result = parse(Child, { a: 5, c: 'x' });
    expect([found(result), result.warnings.size]).toEqual([['a:invalid_type'], 1]);
  });

  it("drops one property's, wherever it is written", () => {
    expect(order(decorate(class extends Parent {}, { a: [says('new'), ClearValidators()] }))).toBe('b method new');
  });
});

it('lists the validators', () => {
  class Person {
    @Presence({ on: 'create' }) @Length({ maximum: 5 }) name;
    @Format({ with: /@/ }) email;
  }
  expect(validators(Person)).toEqual([
    { kind: 'presence', attributes: ['name'], options: { on: 'create' } },
    { kind: 'length', attributes: ['name'], options: { maximum: 5 } },
    { kind: 'format', attributes: ['email'], options: { with: /@/ } },
  ]);
  expect(validatorsOn(Person, 'email').map(({ kind }) => kind)).toEqual(['format']);
  expect([validatorsOn(Person, 'age'), validators(class {})]).toEqual([[], []]);
  expect(() => Object.assign(validators(Person)[1].options, { maximum: 1 })).toThrow(TypeError);
});

it.each([
  [
    () => {
      class Config {
        @Presence() static url;
      }
      return Config;
    },
    /@Presence on Config\.url: the member is static/,
  ],
  [
    () => {
      class Person {
        @Presence() name() {}
      }
      return Person;
    },
    /Person\.name: it goes on a property or getter/,
  ],
  [
    () => {
      @Presence()
      class Person {}
      return Person;
    },
    /not on the class/,
  ],
  [
    () => {
      class Person {
        @Presence name;
      }
      return Person;
    },
    /@Presence: write it, with its parentheses/,
  ],
  [
    () => {
      class Person {
        @Presence() [Symbol.iterator];
      }
      return Person;
    },
    /cannot name an attribute/,
  ],
  [
    () => {
      class Person {
        greet(@Presence() name) {
          return name;
        }
      }
      return Person;
    },
    /on a class or a member/,
  ],
  [() => decorate(class {}, JSON.parse('{"__proto__": 1}')), /array of decorators/],
  [() => decorate(class {}, { prototype: [Presence()] }), /cannot name an attribute/],
  [() => holderOf(Presence, Length({ is: 1 })), /Holder\.value: write Presence\(\), not Presence/],
  [() => holderOf(Length({ is: 1 }), Presence), /not Presence/],
  [() => decorate(class {}, {}, [ClearValidators]), /not Presence/],
  [() => decorate({}, {}), /give a class/],
  [() => holderOf(Attribute('text')), /unknown type\. Give one of string, number/],
  [() => holderOf(Attribute(String)), /unknown type/],
  [() => holderOf(Attribute(() => class {})), /use @Nested/],
  [() => holderOf(Attribute('string'), Attribute('number')), /two types/],
  [() => holderOf(Attribute('string', { requird: true })), /unknown option "requird"/],
  [() => holderOf(Attribute('string', { from: '__proto__' })), /cannot name/],
  [() => holderOf(Nested(class {})), /give a function/],
  [() => holderOf(Nested({ discriminator: 'kind' })), /needs "discriminator" and "types"/],
  [() => validate(new (holderOf(Nested(() => undefined)))()), /Holder\.value: .*circular import/],
  [() => validate(new (holderOf(Nested(() => class Empty {})))()), /Empty: the class has no declarations/],
])('refuses a declaration that cannot work: %#', (declare, message) => {
  expect(declare).toThrow(DefinitionError);
  expect(declare).toThrow(message);
});

it('reports the wrong type of an attribute whose rules were all cleared', () => {
  class Parent {
    @Presence() name: string;
  }
  @ClearValidators()
  class Child extends Parent {}
  expect(found(parse(Child, { name: 5 }))).toEqual(['name:invalid_type']);
});
