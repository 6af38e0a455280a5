import { Attribute, decorate, parse } from 'proviso';
import { PATHS } from '../helpers';

describe.each(PATHS)('a patch under %j', (path) => {
  const patchOf = (Class, input = { name: 'Ada' }) =>
    parse(decorate(Class, { name: [Attribute('string')], role: [Attribute('string')] }), input, {
      ...path,
      partial: true,
    }).orThrow();

  const withMethod = () =>
    class {
      #secret = 1;
      reveal() {
        return this.#secret;
      }
    };

  it("keeps the #private fields that its class's methods read", () => {
    expect(patchOf(withMethod()).reveal()).toBe(1);
  });

  it("keeps the #private fields that an ancestor's methods read", () => {
    expect(patchOf(class extends withMethod() {}).reveal()).toBe(1);
  });

  it('keeps the #private fields that a static method reads', () => {
    class User {
      #secret = 1;
      static reveal(user) {
        return user.#secret;
      }
    }
    expect(User.reveal(patchOf(User))).toBe(1);
  });

  it('keeps what its constructor has put under a symbol', () => {
    const mark = Symbol('mark');
    class User {
      [mark] = 1;
    }
    expect(patchOf(User)[mark]).toBe(1);
  });

  it('has a key that has a default first, whatever an earlier call has sent', () => {
    class User {
      role = 'viewer';
    }
    decorate(User, { name: [Attribute('string')], role: [Attribute('string')] });
    const keysFor = (input) => Object.keys(parse(User, input, { ...path, partial: true }).orThrow());
    expect([keysFor({ role: 'admin' }), keysFor({ name: 'Ada', role: 'admin' })]).toEqual([['role'], ['role', 'name']]);
  });

  it('has its keys in the order of the fields', () => {
    class User {
      role;
      name;
    }
    expect(Object.keys(patchOf(User, { name: 'Ada', role: 'admin' }))).toEqual(['role', 'name']);
  });
});
