import fc from 'fast-check';
import { Attribute, Confirmation, Errors, Length, Nested, parse } from 'proviso';
import { Model } from 'proviso/model';
import { adoptResult, applyChanges } from '../../lib/model/tracking-hooks';

class Address {
  #zip;
  service = new (class Service {
    calls = 0;
  })();
  @Attribute('string') city;
  @Attribute('string') get zip() {
    return this.#zip;
  }
  set zip(zip) {
    this.#zip = zip;
  }
}

class User extends Model {
  @Attribute('string') name;
  @Attribute('string') role = 'user';
  @Attribute(['string']) tags;
  @Attribute('datetime') seenAt;
  @Nested(() => Address) address;
  @Attribute({ input: false }) extra;
  @Attribute('string')
  @Length({ minimum: 8, if: (user: User) => user.hasChanged('password') })
  @Confirmation()
  password;
  @Length({ maximum: 99 }) get shout() {
    return this.name?.toUpperCase();
  }
}

function stored(attributes = {}, extra?) {
  const user = Object.assign(User.build(attributes), { extra });
  user.changesApplied();
  return user;
}

it('follows a value through change, apply and restore', () => {
  const user = stored({ name: 'bob' });
  expect([user.changed(), user.hasChanged(), user.was('name')]).toEqual([[], false, 'bob']);
  user.name = 'robert';
  expect([user.changed(), user.changes(), user.was('name')]).toEqual([['name'], { name: ['bob', 'robert'] }, 'bob']);
  expect([user.hasChanged(), user.hasChanged('name'), user.hasChanged('role')]).toEqual([true, true, false]);
  user.changesApplied();
  expect([user.changes(), user.previousChanges()]).toEqual([{}, { name: ['bob', 'robert'] }]);
  user.assign({ name: 'rob', role: 'admin' }).restore('name');
  expect(user.changes()).toEqual({ role: ['user', 'admin'] });
  user.restore().changesApplied();
  expect([user.role, user.previousChanges()]).toEqual(['user', {}]);
});

it('starts from the defaults after build, and from nothing after new and parse', () => {
  expect(User.build({ name: 'a' }).changes()).toEqual({ name: [undefined, 'a'] });
  expect(User.build().previousChanges()).toEqual({});
  expect(new User().changed()).toEqual(['role']);
  expect(parse(User, { name: 'a' }).orThrow().changed()).toEqual(['name', 'role']);
});

it('sees no change in equal content, or between null and undefined', () => {
  const attributes = { tags: ['a'], seenAt: new Date(5) };
  const user = stored(attributes, { number: NaN, map: new Map([[1, [2]]]) }).assign({ ...attributes, name: null });
  user.extra = { map: new Map([[1, [2]]]), number: NaN };
  expect(user.changed()).toEqual([]);
});

it.each([
  ['an array', () => ['a'], (list) => list.push('b')],
  ['a date', () => new Date(0), (date) => date.setTime(1)],
  ['a nested object', () => ({ a: { b: [1] } }), ({ a }) => (a.b[0] = 2)],
  ['a key taken away', () => ({ a: 1 }), (object) => delete object.a],
  ['a key added', () => ({}), (object) => (object.a = 1)],
  ['a key called __proto__', () => JSON.parse('{"__proto__":{"a":1}}'), (object) => delete object.__proto__],
  ['a Set', () => new Set([1]), (set) => set.add(2)],
  ['a Map', () => new Map([['a', [1]]]), (map) => map.get('a').pop()],
  ['bytes', () => Buffer.from([1, 2]), (bytes) => (bytes[1] = 9)],
])('notices a change in place to %s', (_, make, change) => {
  const user = stored({}, make());
  const { extra } = user;
  change(extra);
  expect(user.changes()).toEqual({ extra: [make(), extra] });
  user.restore();
  expect(user.extra).toBe(extra);
  expect([extra, user.changed()]).toEqual([make(), []]);
});

it('tracks a nested record, through its accessors but not into its services', () => {
  const user = stored({ address: { city: 'Graz', zip: '1' } });
  const { address } = user;
  address.service.calls++;
  expect([user.changed(), user.was('address') === address]).toEqual([[], true]);
  address.zip = '2';
  expect(user.was('address')).toBeInstanceOf(Address);
  expect([user.changed(), user.was('address').zip]).toEqual([['address'], '1']);
  user.address = null;
  user.restore();
  expect([user.address === address, address.zip, address.service.calls]).toEqual([true, '1', 1]);
});

it('takes an object that shows nothing for changed once it is replaced', () => {
  class Opaque {}
  const user = stored({}, new Opaque());
  expect(user.changed()).toEqual([]);
  user.extra = new Opaque();
  expect(user.changed()).toEqual(['extra']);
});

it('gives old values that later changes do not reach', () => {
  const user = stored({ tags: ['a'] });
  user.was('tags').push('x');
  user.tags.push('b');
  user.changesApplied();
  user.tags.push('c');
  expect(user.previousChanges()).toEqual({ tags: [['a'], ['a', 'b']] });
});

it('copes with cycles and great depth', () => {
  const user = User.build();
  const leaf = { user, loop: undefined, count: 0 };
  user.extra = leaf.loop = leaf;
  for (let depth = 0; depth < 20_000; depth++) user.extra = [user.extra];
  user.changesApplied();
  user.name = 'a';
  expect(user.changed()).toEqual(['name']);
  leaf.count++;
  expect(Object.keys(user.changes())).toEqual(['name', 'extra']);
  expect([user.restore().changed(), leaf.count]).toEqual([[], 0]);
});

it('works in a guard', () => {
  const user = stored({ password: 'short' });
  expect(user.isValid()).toBe(true);
  expect(user.assign({ password: 'tiny' }).isValid()).toBe(false);
  expect(parse(User, { password: 'tiny' }).valid).toBe(false);
});

it('lists no confirmation, but restores it', () => {
  const user = stored({ password: 'the old one' }).assign({ password: 'a new one', passwordConfirmation: 'a new one' });
  expect(user.changed()).toEqual(['password']);
  expect(user.restore().isValid()).toBe(true);
});

it.each(['hasChanged', 'was', 'restore'])('%s refuses a name that it does not track', (method) => {
  for (const name of ['nmae', 'shout'])
    expect(() => stored()[method](name)).toThrow(`User.${method}: "${name}" is no declared attribute`);
});

it('agrees with JSON on what has changed, for any two values', () => {
  const canonical = (value) =>
    JSON.stringify(value, (_, each) =>
      each && typeof each === 'object' && !Array.isArray(each)
        ? { entries: Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)) }.entries.concat([['object', 0]])
        : each,
    );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, '', null),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('0', 'a'), tie('value')),
    ),
  }));
  const check = (before, after) => {
    const user = stored({}, [before]);
    user.extra[0] = after;
    expect(user.hasChanged('extra')).toBe(canonical(before) !== canonical(after));
    expect(canonical(user.was('extra'))).toBe(canonical([before]));
    expect(canonical(user.restore().extra)).toBe(canonical([before]));
  };
  fc.assert(fc.property(value, value, check), { seed: 8, numRuns: 500 });
});

describe('the hooks for persistence', () => {
  it('apply changes, and take that back', () => {
    const user = stored({ name: 'a' }).assign({ name: 'b' });
    const undo = applyChanges(user);
    expect([user.changes(), user.previousChanges()]).toEqual([{}, { name: ['a', 'b'] }]);
    undo();
    expect([user.changes(), user.previousChanges()]).toEqual([{ name: ['a', 'b'] }, { name: [undefined, 'a'] }]);
  });

  it("show a result's errors, and leave other records alone", () => {
    const [user, errors, plain] = [stored(), new Errors(), { changesApplied: jest.fn() }];
    adoptResult(user, { errors });
    expect(user.errors).toBe(errors);
    applyChanges(plain)();
    expect(plain.changesApplied).not.toHaveBeenCalled();
  });
});
