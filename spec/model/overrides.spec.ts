import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { Attribute } from 'proviso';
import { Model, serialize, withModel } from 'proviso/model';
import { build } from '../helpers';

class Account extends Model {
  @Attribute('string') name = 'Ann';
  @Attribute('string') @Expose({ name: 'e_mail' }) email = 'a@example.com';
  @Attribute('string') secret = 'hunter2';
  @Expose({ groups: ['admin'] }) views = 3;
  initial() {
    return this.name[0];
  }
}

class Holder extends Model {
  held;
  computed() {
    return this.held;
  }
}

const SHOWN = { name: 'Ann', e_mail: 'a@example.com' };
const hide = ({ secret, ...rest }: Record<string, unknown>) => rest;
const json = (value) => JSON.parse(JSON.stringify(value));
const holding = (held) => build(Holder, { held });

const HIDERS = {
  'serialize, by except': class extends Account {
    serialize(options?) {
      return super.serialize({ ...options, except: 'secret' });
    }
  },
  'serialize, dropping its options': class extends Account {
    serialize() {
      return hide(super.serialize());
    }
  },
  'serialize, on the function': class extends Account {
    serialize(options?) {
      return serialize(this as Account, { ...options, except: 'secret' });
    }
  },
  'toJSON, on super': class extends Account {
    toJSON() {
      return hide(super.toJSON());
    }
  },
  'toJSON, on serialize': class extends Account {
    toJSON() {
      return this.serialize({ except: 'secret' } as never);
    }
  },
  'toJSON, on the function': class extends Account {
    toJSON() {
      return serialize(this as Account, { except: 'secret' });
    }
  },
};

describe.each(Object.entries(HIDERS))('an override of %s', (_, Hider) => {
  it.each([
    ['in JSON', (record) => json(record)],
    ['in the function', (record) => serialize(record)],
    ['in a list', (record) => serialize([record])[0]],
    ['under a root', (record) => serialize(record, { root: 'data' }).data],
    ['in a record', (record) => holding(record).serialize().held],
    ["in a record's JSON", (record) => json(holding(record)).held],
    ['in an array', (record) => json(holding([[record]])).held[0][0]],
    ['in a Set', (record) => json(holding(new Set([record]))).held[0]],
    ['in a Map', (record) => json(holding(new Map([['a', record]]))).held.a],
    ['in a plain object', (record) => serialize({ a: record }).a],
    ['in a method', (record) => holding(record).serialize({ methods: 'computed' }).computed],
    ['in an include', (record) => holding(record).serialize({ include: 'held' }).held],
  ])('holds %s', (_, show) => {
    expect(show(new Hider())).toStrictEqual(SHOWN);
  });

  it.each([
    [{ only: ['email', 'secret'] }, { e_mail: SHOWN.e_mail }],
    [{ except: 'email' }, { name: 'Ann' }],
    [{ only: [], methods: 'initial' }, { initial: 'A' }],
  ])('leaves the selection %j in force', (held, expected) => {
    expect(holding(new Hider()).serialize({ include: { held } }).held).toStrictEqual(expected);
  });

  it('leaves the groups in force', () => {
    expect(holding(new Hider()).serialize({ groups: 'admin' }).held).toStrictEqual({ ...SHOWN, views: 3 });
  });

  it('leaves out a reference back', () => {
    const holder = holding(new Hider());
    holder.held.holder = holder;
    expect([json(holder), json(holder.held)]).toEqual([{ held: SHOWN }, { ...SHOWN, holder: {} }]);
  });

  it('refuses a misspelt name', () => {
    expect(() => holding(new Hider()).serialize({ include: { held: { except: 'nmae' } } })).toThrow('no member "nmae"');
  });

  it('holds under a @Type and under a @Transform that rearranges a list', () => {
    class Team extends Model {
      @Type(() => Hider) lead = new Hider();
      @Transform(({ value }) => value.slice(1)) rest = [new Hider(), build(Hider, { name: 'Bob' })];
      @Transform(({ value }) => ({ name: value.name })) brief = new Hider();
    }
    expect(json(new Team())).toEqual({ lead: SHOWN, rest: [{ ...SHOWN, name: 'Bob' }], brief: { name: 'Ann' } });
  });
});

it.each([
  ['super', (_, inherited) => inherited()],
  ['serialize', (record) => record.serialize()],
  ['the function', (record) => serialize(record)],
])('applies once each of two overrides, where toJSON builds on %s', (_, read) => {
  class Price extends Model {
    cents = 100;
    serialize(options?) {
      return { euros: (super.serialize(options).cents as number) / 100 };
    }
    toJSON() {
      return { data: read(this, () => super.toJSON()) };
    }
  }
  const shown = { data: { euros: 1 } };
  expect([json(new Price()), json(holding(new Price())).held]).toEqual([shown, shown]);
});

it('shows what an override adds or masks, with bigints as text in JSON alone', () => {
  class Card extends withModel(class Entity {}) {
    number = '4111';
    limit = 5n;
    serialize(options?) {
      return { ...super.serialize(options), number: '****', twice: this.limit * 2n };
    }
  }
  expect(json(new Card())).toEqual({ number: '****', limit: '5', twice: '10' });
  expect(holding(new Card()).serialize().held).toEqual({ number: '****', limit: 5n, twice: 10n });
});

it('converts the records in an answer that is made by hand, and adds the methods asked for', () => {
  class Post extends Holder {
    toJSON() {
      return { held: this.held };
    }
  }
  const post = build(Post, { held: new HIDERS['toJSON, on super'](), draft: true });
  expect(serialize(post, { include: { held: { except: 'email' } }, methods: 'computed' })).toStrictEqual({
    held: { name: 'Ann' },
    computed: SHOWN,
  });
});

it('lets toJSON read a member that the selection leaves out', () => {
  class Loud extends Account {
    toJSON() {
      const shown = super.toJSON();
      return { ...shown, name: (shown.name as string).toUpperCase() };
    }
  }
  expect(serialize(new Loud(), { only: 'email' })).toStrictEqual({ e_mail: SHOWN.e_mail });
});

describe('the toJSON of a nested class that is no Model', () => {
  class Key {
    id = 1;
    secret = 'hunter2';
    @Exclude() digest = 'x';
    toJSON() {
      return hide({ ...this } as never);
    }
  }

  it('holds, and so does its @Exclude', () => {
    expect(json(holding(new Key()))).toEqual({ held: { id: 1 } });
  });

  it('may give text', () => {
    expect(json(holding(Object.assign(new Key(), { toJSON: () => 'key-1' })))).toEqual({ held: 'key-1' });
  });

  it('may build on the function', () => {
    class Wrapped {
      id = 1;
      toJSON() {
        return { data: serialize(this) };
      }
    }
    expect([json(new Wrapped()), json(holding(new Wrapped())).held]).toEqual(Array(2).fill({ data: { id: 1 } }));
  });
});

it('is as before once an override has thrown', () => {
  const record = new HIDERS['serialize, by except']();
  jest.spyOn(record, 'serialize').mockImplementationOnce(() => {
    throw new Error('once');
  });
  expect(() => json(holding(record))).toThrow('once');
  expect(json(holding(record)).held).toEqual(SHOWN);
});
