import { AllOrNoneOf, AtLeastOneOf, decorate, ExactlyOneOf, validate, validatorsOn, withOptions } from 'proviso';
import { build, found, holderOf } from '../../helpers';

const classWith = (rule) => decorate(class Contact {}, {}, [rule]);
const RECORDS = [{ email: ' ' }, { email: 'a' }, { email: 'a', phoneNumber: 0 }];

it.each([
  [AtLeastOneOf, [false, true, true], 'At least one of Email, Phone number must be given'],
  [ExactlyOneOf, [false, true, false], 'Exactly one of Email, Phone number must be given'],
  [AllOrNoneOf, [true, false, true], 'Email, Phone number must all be given, or none'],
])('counts what is present', (Rule, verdicts, message) => {
  for (const rule of [Rule(['email', 'phoneNumber']), Rule('email', 'phoneNumber')]) {
    const results = RECORDS.map((attributes) => validate(build(classWith(rule), attributes)));
    expect(results.map(({ valid }) => valid)).toEqual(verdicts);
    expect(results.find(({ valid }) => !valid).errors.messages()).toEqual({ base: [message] });
  }
});

it('takes the common options, and is skipped where none of its attributes is', () => {
  const Contact = classWith(AtLeastOneOf(['email', 'phone'], { on: 'create' }));
  expect(validate(new Contact()).valid).toBe(true);
  expect(found(validate(new Contact(), { context: 'create' }))).toEqual(['base:at_least_one_of']);
  expect(validate(new Contact(), { context: 'create', partial: true }).valid).toBe(true);
  expect(validate(build(Contact, { email: null }), { context: 'create', partial: true }).valid).toBe(false);
});

it('takes shared options, but none that is about a value', () => {
  const Contact = classWith(withOptions({ on: 'create', allowNil: true }, AtLeastOneOf('email', 'phone')));
  expect(validate(new Contact()).valid).toBe(true);
  expect(validate(new Contact(), { context: 'create' }).errors.fullMessages()).toEqual([
    'At least one of Email, Phone must be given',
  ]);
});

it('is listed under each of its attributes', () => {
  expect(validatorsOn(classWith(AtLeastOneOf('email', 'phone')), 'phone')).toMatchObject([{ kind: 'atLeastOneOf' }]);
});

it('refuses misuse', () => {
  expect(() => classWith(ExactlyOneOf(['email']))).toThrow(/two or more/);
  expect(() => classWith(ExactlyOneOf(['a', 'b', 'a']))).toThrow(/different/);
  expect(() => classWith(ExactlyOneOf(['a', 'b'], { allowNil: true }))).toThrow(/unknown option "allowNil"/);
  expect(() => holderOf(ExactlyOneOf(['a', 'b']))).toThrow(/goes on the class/);
});
