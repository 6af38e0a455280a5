import { inspect } from 'node:util';
import {
  Attribute,
  Comparison,
  Confirmation,
  Each,
  Exclusion,
  Format,
  Inclusion,
  Length,
  Nested,
  Numericality,
  parse,
  parseAsync,
  ref,
  Satisfies,
  Validate,
  validate,
} from 'proviso';
import { Email } from 'proviso/formats';
import { errorSummary, errorsToXml, wrapField } from 'proviso/html';
import { build, check, PATHS } from '../helpers';

const PASSWORD = 'correct-horse-battery';

class Login {
  @Attribute('string') oldPassword;

  @Attribute('string')
  @Length({ maximum: 8 })
  @Length({ maximum: 9, warning: true })
  @Format({ with: /\d/ })
  @Inclusion({ in: ['a'] })
  @Exclusion({ in: (login: Login) => [login.oldPassword] })
  @Numericality()
  @Comparison({ otherThan: ref('oldPassword') })
  @Confirmation()
  @Email()
  @Satisfies(() => false, { message: () => 'is weak' })
  password;

  @Attribute('integer') pin;
  @Attribute(['string']) @Each(Length({ maximum: 1 })) earlier;

  @Validate()
  isNotCommon({ errors }) {
    errors.add('password', 'too_common', { value: this.password });
  }
}

class Signup {
  @Nested(() => [Login]) logins;
}

const INPUT = {
  oldPassword: PASSWORD,
  password: PASSWORD,
  passwordConfirmation: `${PASSWORD}!`,
  pin: PASSWORD,
  earlier: [PASSWORD],
};

/** Every way in which a logger might print something. */
const logged = (thing) => [
  JSON.stringify(thing),
  inspect(thing, { depth: null }),
  inspect(thing, { depth: null, showHidden: true }),
  inspect(thing, { depth: null, customInspect: false }),
  inspect({ ...thing }, { depth: null }),
  `${thing} ${thing.stack}`,
];

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

function outputsOf(result) {
  const { errors, warnings } = result;
  const things = [
    result,
    errors,
    warnings,
    ...errors,
    errors.toJSON(),
    errors.details(),
    errors.messages(),
    thrownBy(() => result.orThrow()),
  ];
  const fields = [...errors].map(({ attribute }) => wrapField(errors, attribute, ''));
  return [...things.flatMap(logged), errorSummary(errors), errorsToXml(errors), ...fields];
}

const leaks = (outputs) => outputs.filter((output) => output.includes(PASSWORD));

describe.each(PATHS)('a rejected password with %j', (path) => {
  it.each([
    ['validate', () => validate(build(Login, INPUT), path)],
    ['parse', () => parse(Login, INPUT, path)],
    ['parseAsync of a nested record', () => parseAsync(Signup, { logins: [INPUT] }, path)],
  ])('is in no output of %s', async (_, run) => {
    const result = await run();
    expect([result.errors.size, result.warnings.size]).toEqual([12, 1]);
    expect(leaks(outputsOf(result))).toEqual([]);
  });

  it('is in no output where it is the whole body', () => {
    expect(leaks(outputsOf(parse(Login, PASSWORD, path)))).toEqual([]);
  });

  it.each([true, RangeError])('is not in what a strict rule throws %#', (strict) => {
    const error = thrownBy(() => check(Length({ maximum: 8, strict }), PASSWORD, {}, path));
    expect(error.message).toBe('Value is too long (maximum is 8 characters)');
    expect(leaks(logged(error))).toEqual([]);
  });

  it('shows where the message asks for it, so these checks can see a leak', () => {
    expect(leaks(outputsOf(check(Length({ maximum: 8, message: '%{value}' }), PASSWORD, {}, path)))).not.toEqual([]);
  });
});
