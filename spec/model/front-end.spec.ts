import { inspect } from 'node:util';
import * as mobx from 'mobx';
import { Attribute, Errors, Length, Nested, parse, Presence, Validate, validate } from 'proviso';
import { Model } from 'proviso/model';
import { computed, effect, isReactive, reactive, readonly, ref } from 'vue';
import { markPersisted } from '../../lib/model/persisted';
import { found, PATHS, tick } from '../helpers';

let warn;
beforeEach(() => void (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => {
  const { calls } = warn.mock;
  warn.mockRestore();
  expect(calls).toEqual([]);
});

const WRAPPERS: [string, <T extends object>(value: T) => T][] = [
  ['reactive', reactive],
  ['ref', (value) => ref(value).value],
  ['computed', (value) => computed(() => reactive(value)).value],
  ['observable', (value) => mobx.observable({ value }).value],
  ['Proxy', (value) => new Proxy(value, {})],
];

const MODES = PATHS.flatMap((path) =>
  [{}, { partial: true }, { only: ['name', 'tags'] }, { coerce: true }, { classTransformer: true }].map((mode) => ({
    ...path,
    ...mode,
  })),
);

function userClass(setUp = (_user) => undefined) {
  class User {
    @Attribute('string') @Length({ maximum: 5 }) name = '';
    @Attribute('integer') age = 30;
    @Attribute(['string']) tags = [];
    draft = true;

    constructor() {
      return setUp(this);
    }
  }
  return User;
}

const User = userClass();
const [GOOD, BAD] = [{ name: 'Ann', tags: ['a'] }, { name: 'hunter22' }];
const asJson = (value) => JSON.parse(JSON.stringify(value));

describe.each([...WRAPPERS, ['makeAutoObservable', (value) => mobx.makeAutoObservable(value)]] as typeof WRAPPERS)(
  'behind %s',
  (_, wrap) => {
    it.each(MODES)('a result reads as it does bare with %j', (mode) => {
      const read = ({ valid, halted, errors, warnings, value }) =>
        asJson([valid, halted, errors, errors.fullMessages(), errors.on('name'), warnings.size, value]);
      for (const input of [GOOD, BAD])
        expect(read(wrap(parse(User, input, mode)))).toEqual(read(parse(User, input, mode)));
    });

    it('a collection can be changed', () => {
      const errors = wrap(new Errors());
      errors.add('name', 'blank');
      errors.merge(wrap(parse(User, BAD).errors));
      expect([errors.delete('name', 'blank'), errors.size]).toEqual([["can't be blank"], 1]);
    });

    it('an error has its messages', () => {
      expect(wrap([...parse(User, BAD).errors][0]).fullMessage).toBe('Name is too long (maximum is 5 characters)');
    });

    it('a rejected value stays out of logs', () => {
      const fresh = () => parse(User, BAD);
      const things = [fresh(), fresh().errors, ...fresh().errors].map((thing) => wrap(thing));
      const logs = things.flatMap((thing) => [JSON.stringify(thing), inspect(thing, { depth: null })]);
      expect(logs.join()).not.toContain('hunter22');
    });
  },
);

describe.each(WRAPPERS)('input behind %s', (_, wrap) => {
  it.each(MODES)('is parsed with %j', (mode) => {
    expect(parse(User, wrap({ ...GOOD }), mode).value).toEqual(parse(User, GOOD, mode).value);
  });
});

function withOwnAccessors(user) {
  for (const name of ['name', 'age']) {
    user[`_${name}`] = user[name];
    const [get, set] = [() => user[`_${name}`], (value) => void (user[`_${name}`] = value)];
    Object.defineProperty(user, name, { get, set, enumerable: false });
  }
}

describe.each([
  ['makeAutoObservable', (user) => mobx.makeAutoObservable(user)],
  ['makeObservable', (user) => mobx.makeObservable(user, { name: true, age: true, tags: true })],
  ['reactive', reactive],
  ['Proxy', (user) => new Proxy(user, {})],
  ['accessors of its own', withOwnAccessors],
])('a class whose constructor uses %s', (_, setUp) => {
  const Class = userClass(setUp);
  const read = ({ value: { name, age, tags, draft }, errors }) => asJson({ name, age, tags, draft, errors });

  it.each(MODES)('is parsed like a plain one with %j', (mode) => {
    for (const input of [GOOD, BAD, { name: '' }, { age: 'x' }])
      expect(read(parse(Class, input, mode))).toEqual(read(parse(User, input, mode)));
  });
});

describe.each(PATHS)('a patch with %j', (path) => {
  it('is still reactive', () => {
    expect(isReactive(parse(userClass(reactive), GOOD, { ...path, partial: true }).value)).toBe(true);
  });

  it.each([5, 7])('keeps the observable field in which a setter has put %d', (pin) => {
    class Card {
      stored = 5;
      @Attribute('integer') shipping = 5;
      @Attribute('integer') get pin() {
        return this.stored;
      }
      set pin(value) {
        this.stored = value;
      }
      constructor() {
        mobx.makeAutoObservable(this);
      }
    }
    const card = parse(Card, { pin }, { ...path, partial: true }).orThrow();
    expect([card.pin, card.shipping]).toEqual([pin, undefined]);
  });
});

class Address {
  @Attribute('integer') zip = 1;
}

class Person extends Model {
  @Attribute('string') @Presence() name = 'Ann';
  @Attribute('integer') age = 30;
  @Attribute(['string']) tags = ['a'];
  @Nested(() => Address) address = new Address();

  @Validate({ on: 'slow' }) async isFree() {
    this.errors.delete('name');
    await tick();
    this.errors.add('name', 'taken');
  }
}

class ProxiedPerson extends Person {
  static proxied = true;
}

class ObservablePerson extends Person {
  static createAtom = mobx.createAtom;

  constructor() {
    super();
    mobx.makeObservable(this, { name: true, age: true, tags: true, address: true });
  }
}

describe.each(WRAPPERS.map(([name, wrap]) => [name, wrap, name === 'Proxy' ? ProxiedPerson : Person] as const))(
  'a Model behind %s',
  (_, wrap, Person) => {
    it.each([
      [{ age: 'x' }, 'age'],
      [{ tags: [{}] }, 'tags[0]'],
      [{ address: { zip: 'x' } }, 'address.zip'],
    ])('keeps refusing %j', (input, attribute) => {
      expect(found(validate(wrap(Person.build(input))))).toEqual([`${attribute}:invalid_type`]);
    });

    it.each(MODES)('keeps the errors of parse with %j', (mode) => {
      expect(wrap(parse(Person, { name: '' }, mode).value).errors.on('name')).toEqual(["can't be blank"]);
    });

    it('shares what it is told first with the bare one', () => {
      const person = new Person();
      wrap(person).assign({ age: 'x' });
      expect([person.rawValue('age'), person.isValid(), wrap(person).errors.size]).toEqual(['x', false, 1]);
    });

    it('keeps its changes, and restores them', () => {
      const bare = Person.build();
      bare.name = 'Bob';
      const person = wrap(bare);
      person.tags.push('b');
      expect(asJson(person.changes())).toEqual({ name: ['Ann', 'Bob'], tags: [['a'], ['a', 'b']] });
      expect([person.restore().changed(), bare.tags]).toEqual([[], ['a']]);
    });

    it('stays persisted', () => {
      const person = new Person();
      markPersisted(person, true);
      expect(wrap(person).isPersisted()).toBe(true);
    });

    it('is serialised as the bare one', () => {
      expect(JSON.stringify(wrap(Person.build()))).toBe(JSON.stringify(Person.build()));
    });

    it('keeps refused input out of logs', () => {
      const person = wrap(Person.build({ age: 'hunter22' }));
      person.isValid();
      expect(inspect(person, { depth: null, showHidden: true })).not.toContain('hunter22');
    });
  },
);

it('needs no mark on a Model that is used through one proxy alone', () => {
  const person = new Proxy(new Person(), {}).assign({ age: 'x' });
  expect([person.isValid(), person.errors.size, Object.getOwnPropertySymbols(person)]).toEqual([false, 1, []]);
});

it('takes neither a copy nor an heir of a Model for a proxy', () => {
  const person = ProxiedPerson.build({ age: 'x' });
  const copy = Object.create(ProxiedPerson.prototype, Object.getOwnPropertyDescriptors(person));
  expect([copy.isValid(), Object.create(person).isValid(), person.isValid()]).toEqual([true, true, false]);
});

it("does not take data with one of Vue's keys for a proxy", () => {
  class Note extends Model {
    @Attribute('json') body;
  }
  const note = Note.build({ body: { __v_raw: {}, __v_isReactive: true, text: 'a' } });
  note.body.text = 'b';
  expect(note.changed()).toEqual(['body']);
});

describe.each([
  ['Vue', () => reactive(Person.build()) as Person, effect, (change) => change()],
  ['MobX', () => ObservablePerson.build(), mobx.autorun, mobx.runInAction],
])('a view in %s', (_, make, follow: (view: () => void) => unknown, act) => {
  function viewOf(show) {
    const [person, seen] = [make(), []];
    follow(() => void seen.push(show(person)));
    return { person, seen };
  }

  it('shows the errors after each isValid that changes them', () => {
    const { person, seen } = viewOf(({ errors }) => errors.fullMessages());
    for (const name of ['', ' ', 'Bob']) act(() => person.assign({ name }).isValid());
    expect(seen).toEqual([[], ["Name can't be blank"], []]);
  });

  it('shows an error that is added after a validation', () => {
    const { person, seen } = viewOf(({ errors }) => errors.size);
    person.isValid();
    person.errors.add('name', 'taken');
    expect(seen).toEqual([0, 1]);
  });

  it('shows the end of an async validation that it has seen half done', async () => {
    const { person, seen } = viewOf(({ errors, age }) => [age, errors.size]);
    await person.isValidAsync('slow');
    const pending = person.isValidAsync('slow');
    act(() => (person.age = 31));
    await pending;
    expect(seen.at(-1)).toEqual([31, 1]);
  });

  it('comes to rest where it starts an async validation', async () => {
    const { seen } = viewOf((person) => person.isValidAsync('slow'));
    await seen[0];
    await tick();
    expect(seen).toHaveLength(1);
  });

  it('comes to rest beside another that validates too', () => {
    const show = (person) => [person.isValid(), person.errors.size];
    const { person, seen } = viewOf(show);
    follow(() => void show(person));
    act(() => (person.name = ''));
    expect(seen.at(-1)).toEqual([false, 1]);
  });

  it('follows refused input', () => {
    const { person, seen } = viewOf((each) => [each.rawValue('age'), each.isValid()]);
    act(() => person.assign({ age: 'x' }));
    expect(seen.at(-1)).toEqual(['x', false]);
    act(() => person.assign({ age: 30 }));
    expect(seen.at(-1)).toEqual([30, true]);
  });

  it('follows changes until they are applied', () => {
    const { person, seen } = viewOf((each) => each.changed());
    act(() => person.tags.push('b'));
    person.changesApplied();
    expect(seen).toEqual([[], ['tags'], []]);
  });

  it('shows a list that is restored in place', () => {
    const { person, seen } = viewOf(({ tags }) => tags.join());
    act(() => person.tags.push('b'));
    act(() => person.restore());
    expect(seen.at(-1)).toBe('a');
  });

  it('follows isPersisted', () => {
    const { person, seen } = viewOf((each) => each.isPersisted());
    markPersisted(person, true);
    expect(seen).toEqual([false, true]);
  });
});

it("updates Vue's computed through a readonly proxy, when the bare Model is validated", () => {
  const person = Person.build({ name: '' });
  const size = computed(() => readonly(reactive(person)).errors.size);
  expect([size.value, person.isValid(), size.value]).toEqual([0, false, 1]);
});

it('shows an effect of Vue each change to a collection', () => {
  const [errors, seen] = [reactive(new Errors()), []];
  effect(() => seen.push(errors.size));
  errors.add('name');
  errors.clear();
  expect(seen).toEqual([0, 1, 0]);
});

it('refuses errors as a MobX computed, which would lose what a rule adds', () => {
  const person = mobx.makeObservable(Person.build(), { errors: mobx.computed });
  expect(() => person.isValid()).toThrow('Person.errors: it cannot be a MobX computed. Set static createAtom');
});
