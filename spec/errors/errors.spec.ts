import { inspect } from 'node:util';
import {
  Errors,
  Length,
  Numericality,
  Presence,
  range,
  StrictValidationFailed,
  validate,
  ValidationError,
} from 'proviso';
import { build, check } from '../helpers';

class Person {
  @Presence() @Length({ minimum: 3 }) firstName;
  @Presence() authorId;
}

const errorsOf = () => validate(new Person()).errors;

it('reads in every shape', () => {
  const errors = errorsOf();
  expect([errors.size, errors.isEmpty, errors.truncated, [...errors].length]).toEqual([3, false, false, 3]);
  expect(errors.on('firstName')).toEqual(["can't be blank", 'is too short (minimum is 3 characters)']);
  expect([errors.on('nope'), errors.has('authorId'), errors.has('nope')]).toEqual([[], true, false]);
  expect(errors.messages()).toEqual({ firstName: errors.on('firstName'), authorId: ["can't be blank"] });
  expect(errors.details()).toEqual({
    firstName: [{ error: 'blank' }, { error: 'too_short', count: 3 }],
    authorId: [{ error: 'blank' }],
  });
  expect(errors.fullMessagesFor('authorId')).toEqual(["Author can't be blank"]);
  expect(JSON.parse(JSON.stringify(errors))[1]).toEqual({
    attribute: 'firstName',
    path: ['firstName'],
    code: 'too_short',
    details: { count: 3 },
    message: 'is too short (minimum is 3 characters)',
    fullMessage: 'First name is too short (minimum is 3 characters)',
  });
  expect(inspect(errors)).toContain("Author can't be blank");
});

it('finds errors by code, message and some details', () => {
  const errors = errorsOf();
  expect([
    errors.added('firstName', 'too_short'),
    errors.added('firstName', 'too_short', { count: 3 }),
    errors.added('authorId', "can't be blank"),
  ]).toEqual([true, true, true]);
  expect([
    errors.added('firstName', 'too_short', { count: 4 }),
    errors.added('firstName'),
    errors.added('authorId', 'too_short'),
  ]).toEqual([false, false, false]);
  expect([errors.where('firstName').length, errors.where('firstName', 'blank').length]).toEqual([2, 1]);
  expect(check(Numericality({ in: range(1, 2) }), 3).errors.added('value', 'in', { count: range(1, 2) })).toBe(true);
});

it('deletes, clears and merges', () => {
  const errors = errorsOf();
  expect(errors.delete('firstName', 'blank')).toEqual(["can't be blank"]);
  expect(errors.merge(errors).size).toBe(2);
  expect(errors.merge([...errors]).size).toBe(4);
  errors.truncated = true;
  expect(new Errors().merge(errors)).toMatchObject({ size: 4, truncated: true });
  errors.clear();
  expect([errors.size, errors.truncated]).toEqual([0, false]);
});

describe('add', () => {
  const added = (...args) => new Errors(build(Person, { firstName: 'Ann' })).add(...args).toJSON();

  it('takes lower_snake_case for a code, and all else for literal text', () => {
    expect(added('firstName')).toMatchObject({ code: 'invalid', message: 'is invalid' });
    expect(added('firstName', 'too_long', { count: 1 })).toMatchObject({
      code: 'too_long',
      message: 'is too long (maximum is 1 character)',
    });
    expect(added('firstName', 'no_such_code')).toMatchObject({ code: 'no_such_code', message: 'is invalid' });
    expect(added('firstName', 'is %{value} $&')).toMatchObject({
      code: 'invalid',
      fullMessage: 'First name is %{value} $&',
    });
  });

  it('keeps message, value and strict out of the details', () => {
    expect(added('firstName', 'odd', { message: '%{value} is %{how}', how: 'odd' })).toMatchObject({
      details: { how: 'odd' },
      message: 'Ann is odd',
    });
    expect(JSON.stringify(added('firstName', 'odd', { value: 'secret' }))).not.toContain('secret');
    expect(() => added('firstName', 'blank', { strict: true })).toThrow(
      new StrictValidationFailed("First name can't be blank"),
    );
  });

  it('reads a path', () => {
    expect(added('lines[3].sku', 'blank')).toMatchObject({
      attribute: 'lines[3].sku',
      path: ['lines', 3, 'sku'],
      fullMessage: "Lines #4 sku can't be blank",
    });
    expect(added('prices["a.b"]')).toMatchObject({ attribute: 'prices["a.b"]', path: ['prices', 'a.b'] });
  });

  it('refuses what is not text', () => {
    expect(() => added('firstName', { message: 'x' })).toThrow(/as strings/);
  });
});

it('takes base for the whole record, unless the class declares it', () => {
  expect(errorsOf().addToBase('Try later').toJSON()).toMatchObject({
    attribute: 'base',
    path: [],
    fullMessage: 'Try later',
  });
  expect(errorsOf().add('base', 'Try later').path).toEqual([]);
  class Triangle {
    @Presence() base;
  }
  const { errors } = validate(new Triangle());
  errors.add('base', 'is short');
  errors.addToBase('It is flat');
  expect(errors.fullMessages()).toEqual(["Base can't be blank", 'Base is short', 'It is flat']);
  expect(errors.on('base')).toHaveLength(2);
});

it('throws ValidationError from orThrow', () => {
  const result = check(Presence(), null);
  expect(() => result.orThrow()).toThrow(ValidationError);
  expect(() => result.orThrow()).toThrow(
    expect.objectContaining({
      name: 'ValidationError',
      message: "Validation failed: Value can't be blank",
      errors: result.errors,
    }),
  );
});
