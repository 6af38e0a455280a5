import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after } from './random.js';

/** The combinations of decorators that real applications use, without class-transformer's. */
export const COMBINATIONS = readFileSync(join(__dirname, '../fixtures/class-validator/usage.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) =>
    line
      .split('\t')[1]
      .split(' ')
      .filter((name) => !name.startsWith('Type:')),
  );

export const GROUPS = ['create', 'update', 'admin'];
const NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'long name', '7', '2', 'length', '$target'];
const ID = '507f1f77bcf86cd799439011';
const UUID = '123e4567-e89b-42d3-a456-426614174000';

/** For each decorator, the arguments before its options, and a value that it accepts. */
const DECORATORS = {
  Allow: [[], 1],
  ArrayMaxSize: [[2], ['abc']],
  ArrayMinSize: [[1], ['abc']],
  ArrayNotEmpty: [[], ['abc']],
  ArrayUnique: [[], ['abc', 'abd']],
  Equals: [['abc'], 'abc'],
  IsAlphanumeric: [[undefined], 'abc'],
  IsArray: [[], ['abc']],
  IsBoolean: [[], true],
  IsBooleanString: [[], 'true'],
  IsDate: [[], new Date(0)],
  IsDateString: [[undefined], '2024-02-29'],
  IsDecimal: [[undefined], '1.5'],
  IsDefined: [[], 'abc'],
  IsEmail: [[undefined], 'a@example.com'],
  IsEnum: [[{ 0: 'Zero', Zero: 0, Abc: 'abc' }], 'abc'],
  IsHexColor: [[], '#fff'],
  IsIn: [[['abc', '$&', '$value', 3]], 'abc'],
  IsInt: [[], 3],
  IsISO31661Alpha2: [[], 'AT'],
  IsISO4217CurrencyCode: [[], 'EUR'],
  IsISO8601: [[undefined], '2024-02-29'],
  IsJSON: [[], '{}'],
  IsJWT: [[], 'e30.e30.e30'],
  IsLocale: [[], 'de'],
  IsMongoId: [[], ID],
  IsNotEmpty: [[], 'abc'],
  IsNotIn: [[['', 0]], 'abc'],
  IsNumber: [[{}], 3],
  IsNumberString: [[undefined], '12'],
  IsObject: [[], {}],
  IsOptional: [[], undefined],
  IsPositive: [[], 3],
  IsString: [[], 'abc'],
  IsUrl: [[undefined], 'https://example.com'],
  IsUUID: [[undefined], UUID],
  Length: [[2, 5], 'abc'],
  Matches: [[/^ab.$/, undefined], 'abc'],
  Max: [[5], 3],
  MaxLength: [[5], 'abc'],
  Min: [[2], 3],
  MinLength: [[2], 'abc'],
  NotEquals: [[Symbol('no')], 'abc'],
  ValidateNested: [[], undefined],
  ValidatePromise: [[], undefined],
};

const MESSAGES = [
  '$property of $target is $value, not $constraint1 or $constraint2',
  '$constraint10 $value$value $$ $&',
  '',
  () => '',
  () => undefined,
  { text: 'neither text nor a function' },
];

const isLiked = (value) => (typeof value === 'string' ? value.length % 2 === 1 : !!value);

/**
 * Declares a family of classes with `library`. One property has `combination`, so that a test can go through them all.
 * All user code tells `note` how it was called.
 */
export function randomClasses(library, random, combination, note) {
  const { below, chance, pick, some } = random;
  const noting =
    (label, answer) =>
    (...args) => {
      note(label, args);
      return answer(...args);
    };

  const optionsOf = (each) => ({
    ...(each || chance(0.05) ? { each: true } : {}),
    ...(chance(0.15) && { groups: some(2, () => pick(GROUPS)) }),
    ...(chance(0.08) && { always: chance(0.6) }),
    ...(chance(0.2) && { context: { [pick(['code', 'level'])]: below(100) } }),
    ...(chance(0.1) && { message: pick(MESSAGES) }),
    ...(chance(0.1) && {
      message: noting('message', ({ targetName, property }) => `${targetName}.${property} $value`),
    }),
    ...(chance(0.05) && { validateIf: noting('validateIf', (_, value) => isLiked(value)) }),
  });

  function customValidator(isAsync) {
    const turns = below(4);
    const isSometimes = chance(0.3);
    const [yes, no] = pick([
      [true, false],
      ['yes', 0],
      [{}, undefined],
    ]);
    const verdict = (value) => (isLiked(value) ? yes : no);
    const promises = (value) => isAsync && (!isSometimes || typeof value === 'string');
    return {
      validate: noting('validate', (value) => (promises(value) ? after(turns, verdict(value)) : verdict(value))),
      ...(chance(0.7) && { defaultMessage: noting('defaultMessage', () => '$property is odd: $constraint1') }),
    };
  }

  function custom(options) {
    const isAsync = chance(0.5);
    const registered = {
      name: pick([undefined, 'odd', 'odd', 'isString', 'isDefined']),
      async: isAsync && chance(0.8),
    };
    const constraints = pick([undefined, [], [[1, 2], 'x'], Array.from({ length: 11 }, (_, index) => `c${index}`)]);
    const validator = customValidator(isAsync);
    if (chance(0.4)) {
      return ({ constructor: target }, propertyName) =>
        library.registerDecorator({ ...registered, target, propertyName, constraints, options, validator });
    }
    class Odd {}
    Object.assign(Odd.prototype, validator);
    // A class may be registered twice, or not at all.
    for (let times = pick([0, 1, 1, 1, 1, 1, 2]); times > 0; times--) library.ValidatorConstraint(registered)(Odd);
    return library.Validate(Odd, constraints ?? [], options);
  }

  function decoratorOf(written) {
    const [name, each] = written.split(':');
    const options = each || chance(0.6) ? optionsOf(each) : undefined;
    if (name === 'Validate') return custom(options);
    if (name !== 'ValidateIf') return library[name](...DECORATORS[name][0], options);
    const condition = pick([(object) => isLiked(object.a), (_, value) => value !== undefined, () => 1]);
    return library.ValidateIf(noting('condition', condition), options);
  }

  const nestings = [];

  function declare(Class, name, usual) {
    const extras = Object.entries({
      Validate: 0.25,
      ValidateNested: 0.15,
      ValidatePromise: 0.12,
      'Validate:each': 0.08,
    });
    const written = [...usual, ...extras.flatMap(([extra, share]) => (chance(share) ? extra : []))].filter(
      // The work doubles with each of these at each level, and would soon pass the limits.
      (each) => !each.startsWith('ValidateNested') || nestings.push(name) < 3 || !nestings.slice(0, -1).includes(name),
    );
    for (const each of written.toReversed()) decoratorOf(each)(Class.prototype, name);
    const has = (prefix) => written.some((each) => each.startsWith(prefix));
    Class.hints[name] = {
      good: written.map((each) => DECORATORS[each.split(':')[0]]?.[1]),
      isNested: has('ValidateNested'),
      isPromised: has('ValidatePromise'),
      isCollection: has('IsArray') || written.some((each) => each.endsWith(':each')),
    };
  }

  const classes = [];
  for (let index = 0, count = 1 + below(4); index < count; index++) {
    const Parent = index > 0 && chance(0.5) ? pick(classes) : undefined;
    const Class = Parent ? class extends Parent {} : class {};
    Object.defineProperty(Class, 'name', { value: `Dto${index}` });
    classes.push(Object.assign(Class, { hints: Object.create(Parent?.hints ?? null) }));
  }
  const declareOne = (Class = pick(classes)) => declare(Class, pick(NAMES), pick(COMBINATIONS));
  // In no order, since class-validator lists ancestors in the order in which they were first decorated.
  for (let count = below(classes.length * 4); count > 0; count--) declareOne();
  declare(classes.at(-1), pick(NAMES), combination);
  return { classes, declareOne };
}
