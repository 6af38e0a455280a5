import { Attribute, decorate, parse } from 'proviso';

/** A patch of a class whose `name` is a setter, in front of fields that all have a default. */
function patchOf(set, name) {
  class User {
    held = 'guest';
    role = 'user';
    set name(value) {
      set(this, value);
    }
    get name() {
      return this.held;
    }
  }
  decorate(User, { name: [Attribute('string')] });
  return parse(User, { name }, { partial: true }).orThrow();
}

it('keeps a field in which the setter found the value already', () => {
  const setIfChanged = (user, name) => user.held === name || (user.held = name);
  expect({ ...patchOf(setIfChanged, 'guest') }).toEqual({ held: 'guest' });
});

it('drops a field that the setter only looked at', () => {
  expect({ ...patchOf((user, name) => (user.held = `${user.role} ${name}`), 'Ada') }).toEqual({ held: 'user Ada' });
});

it('leaves the field that the setter wrote a plain one', () => {
  const patch = patchOf((user, name) => (user.held = name), 'Ada');
  expect(Object.getOwnPropertyDescriptor(patch, 'held')).toMatchObject({ value: 'Ada', writable: true });
});
