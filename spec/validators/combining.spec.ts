import {
  decorate,
  EachValidator,
  OverrideValidator,
  Presence,
  Validate,
  validate,
  Validates,
  ValidatesWith,
  validators,
} from 'proviso';
import { classInfo } from '../../lib/metadata/class-info';
import { rulesOf } from '../../lib/validators/rule';
import { hasValidatorClass } from '../../lib/validators/validates-with';
import { check, found, holderOf, PATHS } from '../helpers';

const saying = (option) =>
  class extends EachValidator {
    static knownOptions = [option];

    validateEach(_, attribute, __, { errors }) {
      errors.add(attribute, `${option} is ${this.options[option]}`);
    }
  };

const [First, Second] = [saying('first'), saying('second')];

describe('@ValidatesWith several classes', () => {
  it('runs them in order, each with its options', () => {
    expect(check(ValidatesWith([First, Second], { first: 1, second: 2 }), 'a').errors.on('value')).toEqual([
      'first is 1',
      'second is 2',
    ]);
  });

  it('gives the common options to all', () => {
    expect(check(ValidatesWith([First, Second], { allowNil: true }), null).valid).toBe(true);
  });

  it('refuses an option that none knows', () => {
    expect(() => holderOf(ValidatesWith([First, Second], { third: 3 }))).toThrow('unknown option "third"');
  });

  it.each([[[]], [[First, Date]]])('refuses %p', (classes) => {
    expect(() => holderOf(ValidatesWith(classes as never))).toThrow('give a class that extends Validator');
  });

  it('declares which class stands behind each rule', () => {
    const rules = rulesOf(classInfo(holderOf(Presence(), ValidatesWith([First, Second]))));
    expect(rules.filter(hasValidatorClass).map(({ validatorClass }) => validatorClass)).toEqual([First, Second]);
  });
});

describe('options of an @OverrideValidator', () => {
  const Base = decorate(
    class {},
    { name: Validates({ presence: true }) },
    OverrideValidator('presence', First, { first: 1 }),
  );

  it('reach the validator', () => {
    expect(validate(new Base()).errors.on('name')).toEqual(['first is 1']);
  });

  it("give way to a subclass's Validates, though the usual rule would refuse them", () => {
    const Child = decorate(class extends Base {}, { title: Validates({ presence: { first: 2 } as object }) });
    expect(validate(new Child()).errors.on('title')).toEqual(['first is 2']);
  });

  it('stay refused in a class without the override', () => {
    expect(() => check(Validates({ presence: { first: 2 } as object }), '')).toThrow('unknown option "first"');
  });

  it('are refused where the validator does not know them', () => {
    expect(() => decorate(class {}, {}, OverrideValidator('presence', First, { odd: 1 }))).toThrow(
      'unknown option "odd"',
    );
  });
});

describe('prepend on @Validate', () => {
  const adding =
    (code) =>
    (_, { errors }) =>
      errors.addToBase(code);

  class Parent {
    @Presence() name;
  }

  class Child extends Parent {
    @Validate() last(run) {
      adding('last')(this, run);
    }
    @Validate({ prepend: true }) second(run) {
      adding('second')(this, run);
    }
  }

  @Validate(adding('first'), { prepend: true })
  class Grandchild extends Child {}

  it.each(PATHS)('runs the rule ahead of inherited ones, the latest first, with %j', (path) => {
    expect(found(validate(new Grandchild(), path))).toEqual(['base:first', 'base:second', 'name:blank', 'base:last']);
  });

  it('shows in validators()', () => {
    expect(validators(Child).map(({ kind }) => kind)).toEqual(['validate', 'presence', 'validate']);
  });
});
