import { Attribute, Errors, Presence, validate } from 'proviso';
import { Model } from 'proviso/model';
import { lintModel, matchers } from 'proviso/testing';
import { build } from '../helpers';

expect.extend(matchers);

class Note {
  id = 1;
  @Presence() text;
  errors = new Errors(this);
  isValid() {
    return (this.errors = validate(this).errors).isEmpty;
  }
  isPersisted() {
    return true;
  }
  toKey() {
    return [this.id];
  }
  toParam() {
    return this.isPersisted() ? `${this.id}` : null;
  }
}

it('accepts a Model, and a class that keeps the contract by itself', () => {
  class Form extends Model {
    @Attribute('string') @Presence() text;
  }
  for (const record of [new Form(), Form.build({ text: 'a' }), new Note(), build(Note, { text: 'a' })])
    expect(record).toBeModelLike();
  expect(() => expect(Note).not.toBeModelLike()).toThrow('Expected Note not to be model-like');
});

it('leaves the record as it was', () => {
  const note = new Note();
  const { errors } = note;
  expect(lintModel(note)).toEqual([]);
  expect([note.errors === errors, Reflect.ownKeys(note)]).toEqual([true, ['id', 'text', 'errors']]);
});

const piling = () => {
  const list = [];
  return { errors: { on: () => [], fullMessages: () => list }, isValid: () => !list.push('bad') };
};

it.each([
  [{ toKey: undefined }, 'must have a method toKey()'],
  [{ errors: [] }, 'must have errors'],
  [{ isPersisted: () => 1 }, 'isPersisted() must give true or false'],
  [{ toKey: () => 1 }, 'toKey() must give nil, or an array'],
  [{ toKey: () => [undefined] }, 'toKey() must give nil, or an array'],
  [{ toParam: () => '1' }, 'toParam() must give nil while'],
  [{ toParam: () => null }, 'toParam() must give a string'],
  [{ errors: { on: () => undefined, fullMessages: () => [] } }, 'errors.on(attribute) must give an empty array'],
  [{ errors: { on: () => [], fullMessages: () => 'none' } }, 'fullMessages() must give an array'],
  [{ isValid: () => false }, 'true just when it leaves no errors'],
  [{ isValid: async () => true }, 'isValid() must give true or false'],
  [piling(), 'must replace the errors'],
  [{ toKey: () => JSON.parse('{') }, 'but it threw SyntaxError'],
])('finds what is amiss (%#)', (members, problem) => {
  const note = build(Note, members);
  expect(lintModel(note)).toContainEqual(expect.stringContaining(problem));
  expect(() => expect(note).toBeModelLike()).toThrow(problem);
});

it('needs an instance of a class with a name', () => {
  expect(lintModel(new ((() => class extends Note {})())())).toEqual([expect.stringContaining('must have a name')]);
  expect(() => lintModel({})).toThrow('give an instance');
});
