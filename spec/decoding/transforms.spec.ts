import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { Attribute, decorate, Nested, parse, Presence, recordOf } from 'proviso';
import { found, holderOf } from '../helpers';

const read = (Class, input, options?) =>
  parse(Class, typeof input === 'string' ? new URLSearchParams(input) : input, { classTransformer: true, ...options });
const Trim = () => Transform(({ value }) => value.trim());

describe('a @Transform that throws', () => {
  class Pet {
    @Trim() @Attribute('string') name;
  }
  class Person {
    @Trim() @Presence() name: string;
    @Expose({ name: 'nick_name' }) @Trim() @Attribute('string') nick;
    @Transform(({ value }) => value.split(',')) @Attribute(['string']) tags;
    @Transform(({ value }) => value.map((each) => each.trim())) @Attribute(['string']) roles;
    @Nested(() => [Pet]) pets;
    @Nested(() => recordOf(Pet)) byId;
  }

  it.each([
    [{ name: 5 }, 'name:invalid_type'],
    [{ name: null }, 'name:blank'],
    [{ name: 'a', nick_name: {} }, 'nick:invalid_type'],
    [{ name: 'a', roles: ['a', 5] }, 'roles[1]:invalid_type'],
    [{ name: 'a', pets: [{ name: 'a' }, { name: [] }] }, 'pets[1].name:invalid_type'],
    [{ name: 'a', byId: { x: { name: 5 } } }, 'byId.x.name:invalid_type'],
  ])('on %j gives an error', (input, error) => {
    expect(found(read(Person, input))).toEqual([error]);
  });

  it('on nil leaves the other transforms to do their work', () => {
    const input = { name: ' a ', nick_name: null, tags: 'a,b', pets: [{ name: null }, { name: ' b' }] };
    expect(read(Person, input).orThrow()).toEqual({
      name: 'a',
      nick: null,
      tags: ['a', 'b'],
      pets: [{ name: null }, { name: 'b' }],
    });
  });

  it('does not hide an unknown key', () => {
    expect(found(read(Person, { name: 'a', nick_name: null, stray: 1 }, { unknown: 'reject' }))).toEqual([
      'stray:unknown',
    ]);
  });

  it('lets no value be coerced past it', () => {
    expect(found(read(Person, { name: 5 }, { coerce: true }))).toEqual(['name:invalid_type']);
  });

  it("gets a form's text for a list first, and then the list", () => {
    expect(read(Person, 'name=a&tags=a,b&roles=+c').orThrow()).toMatchObject({ tags: ['a', 'b'], roles: ['c'] });
  });

  it('on an emptied list lets it be cleared', () => {
    expect(read(Person, 'tags=', { partial: true }).orThrow()).toEqual({ tags: [] });
  });

  it.each([
    [Attribute('string'), 'a'],
    [Nested(() => Pet), { name: 'a' }],
  ])('on a good value is a fault of the program: %#', (type, value) => {
    const Holder = holderOf(type);
    Transform(({ value }) => value.trimm())(Holder.prototype, 'value');
    expect(() => read(Holder, { value })).toThrow(/trimm/);
  });

  it('on purpose is heard', () => {
    const Holder = holderOf(Attribute('string'));
    Transform(() => {
      throw new Error('refused');
    })(Holder.prototype, 'value');
    expect(() => read(Holder, { value: 5 })).toThrow('refused');
  });
});

describe('a discriminating @Type', () => {
  class Pet {
    @Presence() kind: string;
  }
  class Cat {
    @Trim() @Presence() name: string;
  }
  const Typed = () => Type(() => Pet, { discriminator: { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] } });
  const union = { discriminator: 'kind', types: () => ({ cat: Cat }) };
  class TypeFirst {
    @Typed() @Nested(union) pet;
    @Typed() @Nested(() => [union]) pets;
  }
  class TypeLast {
    @Nested(union) @Typed() pet;
    @Nested(() => [union]) @Typed() pets;
  }
  const cat = { kind: 'cat', name: ' Tom' };

  it.each([TypeFirst, TypeLast])('takes a good tag in %p', (Class) => {
    const built = Object.assign(new Cat(), { kind: 'cat', name: 'Tom' });
    expect({ ...(read(Class, { pet: cat, pets: [cat] }).orThrow() as object) }).toStrictEqual({
      pet: built,
      pets: [built],
    });
  });

  it.each([TypeFirst, TypeLast])('reports null and a bad tag in %p', (Class) => {
    expect(found(read(Class, { pets: [cat, null, { kind: 'dog' }] }))).toEqual([
      'pets[1]:invalid_type',
      'pets[2].kind:unknown_tag',
    ]);
  });

  it('leaves the tag to a parent class that reads it', () => {
    class Dog extends Pet {}
    class Home {
      @Type(() => Pet, { discriminator: { property: 'kind', subTypes: [{ name: 'dog', value: Dog }] } })
      @Nested(() => Pet)
      pet;
    }
    expect(read(Home, { pet: { kind: 'dog' } }).orThrow()).toEqual({ pet: { kind: 'dog' } });
  });
});

describe('a form', () => {
  class Line {
    @Attribute('string') sku;
    @Exclude() @Attribute('boolean') isFree;
  }

  it('gives its rows to a list that @Expose has renamed', () => {
    class Order {
      @Expose({ name: 'items' }) @Nested(() => [Line]) lines;
    }
    expect(read(Order, 'items[0][sku]=a&items[1][sku]=b').orThrow()).toEqual({ lines: [{ sku: 'a' }, { sku: 'b' }] });
  });

  it.each(['value={"sku":"a","isFree":true}', 'value[]={"sku":"a","isFree":true}', 'value[sku]=a&value[isFree]=1'])(
    'does not get %s past @Exclude',
    (form) => {
      expect(read(holderOf(Nested(() => [Line])), form).orThrow()).toEqual({ value: [{ sku: 'a' }] });
    },
  );

  it('has no empty field turned into 0', () => {
    class Page {
      @Type(() => Number) @Attribute('integer') size = 20;
    }
    expect(read(Page, 'size=').orThrow()).toEqual({ size: 20 });
  });

  it('keeps a file under implicit conversion, which never makes text of one', () => {
    class Note {
      @Attribute('file') scan: File;
      @Attribute('string') title: string;
    }
    const options = { classTransformer: { enableImplicitConversion: true } };
    const file = new File(['a'], 'a.txt');
    expect((read(Note, { scan: file }, options).orThrow() as Note).scan).toBe(file);
    expect(found(read(Note, { title: file }, options))).toEqual(['title:invalid_type']);
  });

  it.each([{}, { classTransformer: false }])('has its JSON text held to the limits, with %o', (options) => {
    const Node = decorate(class Node {}, { next: [Nested(() => Node)] });
    const { errors } = read(Node, `next=${'{"next":'.repeat(20_000)}{}${'}'.repeat(20_000)}`, options);
    expect([...errors].map(({ code }) => code)).toEqual(['too_deep']);
  });
});
