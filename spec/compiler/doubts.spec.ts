import {
  AfterInitialize,
  Attribute,
  decorate,
  Dto,
  Format,
  Inclusion,
  Length,
  Nested,
  Normalizes,
  parse,
  Presence,
  validate,
} from 'proviso';
import { PartialOf } from 'proviso/schema';
import { build, found, holderOf, PATHS } from '../helpers';

// Each of these looks like a record that passes for certain, and is not.

const named = (...ofClass) => decorate(class Named {}, { name: [Attribute('string'), Presence()] }, ofClass);

describe.each(PATHS)('under %j', (path) => {
  it('checks a nested record that a normaliser has changed', () => {
    const Named = named();
    const Holder = decorate(class {}, {
      title: [Attribute('string')],
      value: [Nested(() => Named), Normalizes((record) => Object.assign(record, { name: '' }))],
    });
    expect(found(parse(Holder, { value: { name: 'Ada' } }, path))).toEqual(['value.name:blank']);
  });

  it('checks a record that an after-initialize callback has changed', () => {
    const Named = named(AfterInitialize((record) => void (record.name = '')));
    expect(found(parse(Named, { name: 'Ada' }, path))).toEqual(['name:blank']);
  });

  it("checks a nested record that its holder's setter has changed", () => {
    const Named = named();
    class Holder {
      held;
      get value() {
        return this.held;
      }
      set value(record) {
        this.held = Object.assign(record, { name: '' });
      }
    }
    decorate(Holder, { title: [Attribute('string')], value: [Nested(() => Named)] } as never);
    expect(found(parse(Holder, { value: { name: 'Ada' } }, path))).toEqual(['value.name:blank']);
  });

  it("checks a union's tag that lands on an attribute which input does not fill", () => {
    const Card = decorate(class {}, {
      kind: [Attribute('string', { input: false }), Inclusion({ in: ['card'], allowNil: true })],
    });
    const Holder = holderOf(Nested({ discriminator: 'kind', types: () => ({ card: Card, debit: Card }) }));
    expect(found(parse(Holder, { value: { kind: 'debit' } }, path))).toEqual(['value.kind:inclusion']);
  });

  it('checks the required attributes of a subclass of a PartialOf', () => {
    const Update = decorate(class extends PartialOf(named()) {}, { id: [Attribute('integer'), Presence()] });
    expect(found(parse(Update, {}, path))).toEqual(['id:blank']);
  });

  it('keeps the defaults of the required attributes of a subclass of a PartialOf', () => {
    class Update extends PartialOf(named()) {
      version = 1;
    }
    decorate(Update, { version: [Attribute('integer')] });
    expect({ ...parse(Update, {}, path).orThrow() }).toEqual({ version: 1 });
  });

  it('checks the elements of a list in a patch whole', () => {
    const Named = named();
    const holder = build(holderOf(Nested(() => [Named])), { value: [new Named()] });
    expect(found(validate(holder, { ...path, partial: true }))).toEqual(['value[0].name:blank']);
  });

  it('checks the types inside a list of lists', () => {
    const holder = build(holderOf(Attribute([['string']])), { value: [[5]] });
    expect(found(validate(holder, path))).toEqual(['value[0][0]:invalid_type']);
  });

  it("applies a nested class's own defaults", () => {
    const Named = named(Dto({ unknown: 'reject' }));
    const result = parse(holderOf(Nested(() => Named)), { value: { name: 'Ada', stray: 1 } }, path);
    expect(found(result)).toEqual(['value.stray:unknown']);
  });

  it('counts a character outside the basic plane once', () => {
    const Holder = holderOf(Attribute('string'), Length({ minimum: 2 }));
    expect(found(parse(Holder, { value: '\u{10000}' }, path))).toEqual(['value:too_short']);
  });

  it('holds a pattern to the whole of a very long text', () => {
    const Holder = holderOf(Attribute('string'), Format({ with: /^a+$/ }));
    expect(found(parse(Holder, { value: `${'a'.repeat(20_000)}b` }, path))).toEqual(['value:invalid']);
  });

  it('reads nothing from a polluted Object.prototype', () => {
    const Holder = decorate(class {}, { isAdmin: [Attribute('boolean', { from: 'is_admin' })] });
    Object.defineProperty(Object.prototype, 'is_admin', { value: true, configurable: true });
    try {
      expect({ ...parse(Holder, {}, path).orThrow() }).toEqual({});
    } finally {
      delete Object.prototype['is_admin'];
    }
  });
});

describe.each(PATHS)('under %j', (path) => {
  it('checks a nested record after a setter from the constructor has changed it', () => {
    class Blanking {
      constructor() {
        let held;
        const set = (child) => (held = Object.assign(child, { name: '' }));
        Object.defineProperty(this, 'child', { enumerable: true, configurable: true, get: () => held, set });
      }
    }
    const Child = named();
    decorate(Blanking, { child: [Nested(() => Child)] });
    expect(found(parse(Blanking, { child: { name: 'Ann' } }, path))).toEqual(['child.name:blank']);
  });

  it('takes no array for a record, even one that names the class as its constructor', () => {
    const Child = named();
    const value = Object.assign([], { constructor: Child, name: 'Ann' });
    expect(found(validate(build(holderOf(Nested(() => Child)), { value }), path))).toEqual(['value:invalid_type']);
  });

  it('ignores inherited options, also after a call that had them as its own', () => {
    const Named = named();
    parse(Named, {}, { ...path, partial: true });
    expect(found(parse(Named, {}, Object.assign(Object.create({ partial: true }), path)))).toEqual(['name:blank']);
  });
});
