// Run and type-checked by vitest.mjs.
import {
  Attribute,
  Confirmation,
  Inclusion,
  Length,
  Nested,
  Numericality,
  Presence,
  Satisfies,
  Validate,
} from 'proviso';
import { attributeMethods, Model, withModel } from 'proviso/model';
import { matchers, validateValue, type ModelLike } from 'proviso/testing';
import { expect, it } from 'vitest';

expect.extend(matchers);

class Tag {
  @Attribute('string') label = 'new';
}

class User extends Model {
  @Attribute('string') @Presence() @Length({ maximum: 5 }) @Confirmation() name = 'Ann';
  @Attribute('integer') @Numericality({ greaterThan: 0, if: (user) => user.hasChanged('age') }) age?: number;
  @Attribute('string') @Inclusion({ in: ['a', 'b'] }) plan = 'a';
  @Nested(() => [Tag]) tags: Tag[] = [];

  @Validate({ on: 'rename' })
  differs() {
    if (this.was('name') === this.name) this.errors.add('name', 'unchanged');
  }

  reset() {
    return this.assign({ name: 'Ann' }).restore(['age']).serialize({ only: 'name' });
  }
}

class Remote {
  @Satisfies(async (code) => code === 'ok') code = 'ok';
}

it('passes', () => {
  expect(new User()).toBeValid();
  expect(User.build({ name: '' })).toHaveErrorOn('name', 'blank');
  expect(User.build()).not.toBeValid({ context: 'rename' });
  expect(User).not.toAllowValues('plan', ['c', '']);
  expect(User).toValidatePresenceOf('name');
  expect(User).toValidateLengthOf('name', { maximum: 5 });
  expect(User).toValidateNumericalityOf('age', { greaterThan: 0, onlyInteger: true });
  expect(User).toValidateInclusionOf('plan', { in: ['a', 'b'] });
  expect(User).toBeModelLike();
  expect(validateValue(Presence(), '')).toHaveErrorOn('value');
});

it('fails with the errors that were found', () => {
  expect(() => expect(User.build({ name: '' })).toBeValid()).toThrow("name (blank): Name can't be blank");
  expect(() => expect(User).not.toBeValid()).toThrow('Expected User not to be valid');
  expect(() => expect(User).not.toAllowValues('plan', ['c', 'a'])).toThrow('plan = "a" should give an error');
  expect(() => expect(User).toValidateLengthOf('name', { maximum: 6 })).toThrow('should give no');
});

it('awaits async rules', async () => {
  const pending: Promise<void> = expect(Remote).toBeValidAsync();
  await pending;
  await expect(Remote).not.toAllowValueAsync('code', 'no');
  await expect(Promise.resolve(new User())).resolves.toValidatePresenceOf('name');
  await expect(expect(Remote).toAllowValueAsync('code', 'no')).rejects.toThrow('code (invalid)');
  expect(() => expect(Remote).toBeValid()).toThrow('Await toBeValidAsync');
});

it('refuses mistakes, when compiled and when run', () => {
  // @ts-expect-error no such attribute
  expect(() => expect(new User()).toValidatePresenceOf('nmae')).toThrow('no member');
  // @ts-expect-error no such option
  expect(() => expect(User).toValidateLengthOf('name', { max: 5 })).toThrow('unknown option');
  // @ts-expect-error no such attribute
  expect(() => User.build().was('nmae')).toThrow('no declared attribute');
  // @ts-expect-error no such attribute of a tag
  expect(() => User.build({ tags: [{}] }).serialize({ include: { tags: { only: 'lable' } } })).toThrow('no member');
  // @ts-expect-error no such attribute
  expect(User.build({ nmae: 'Bo' }).name).toBe('Ann');
});

it('types models', () => {
  const body: Record<string, unknown> = { age: '3' };
  const user = User.build({ name: 'Bo', nameConfirmation: 'Bo' }).assign(body).assign(new URLSearchParams('plan=b'));
  const age: number | undefined = user.attributes().age;
  const names: [string | undefined, string] | undefined = user.changes().name;
  expect([age, names, user.reset()]).toEqual([3, ['Ann', 'Bo'], { name: 'Ann' }]);

  class Labelled extends withModel(Tag) {}
  class Padded extends attributeMethods(
    Labelled,
    { prefix: 'pad', attributes: ['label'] },
    (tag, name, width: number) => tag[name].padEnd(width),
  ) {}
  const padded = Padded.build({ label: 'a' });
  const text: string = padded.padLabel(2);
  const like: ModelLike = padded;
  expect([text, padded.was('label')?.length, like.isValid()]).toEqual(['a ', 3, true]);
  // @ts-expect-error no such method
  expect(padded.padName).toBeUndefined();
});
