import { Exclude, Expose, instanceToPlain, Transform } from 'class-transformer';
import { Attribute, Confirmation, mapOf, Nested } from 'proviso';
import { Model, serialize } from 'proviso/model';
import { build } from '../helpers';

class Author {
  @Expose({ name: 'full_name' }) fullName = 'Ann Lee';
  @Confirmation({ with: 'again' }) email = 'a@example.com';
  @Expose({ name: 'email_again' }) again = 'a@example.com';
  @Exclude() digest = 'x';
  initials() {
    return 'AL';
  }
}

class Editor extends Author {
  @Exclude() salary = 1;
}

class BlogPost extends Model {
  @Attribute('string') title = 'Hello';
  @Expose({ groups: ['admin'] }) views = 3;
  @Expose({ since: 2 }) @Transform(({ value, obj }) => `${obj.title}:${value}`) tag = 't';
  @Nested(() => Author) author;
  @Nested(() => [Author]) readers;
  @Nested(() => mapOf(Author)) roles;
  @Exclude() reviewer;
  get slug() {
    return this.title.toLowerCase();
  }
  firstReader() {
    return this.readers[0];
  }
}

const ANN = { full_name: 'Ann Lee', email: 'a@example.com' };
const post = (attributes = {}) => build(BlogPost, attributes);

it("keeps class-transformer's decorators, groups and versions", () => {
  expect(serialize(post())).toStrictEqual({ title: 'Hello', tag: 'Hello:t' });
  expect(post().serialize({ groups: 'admin', version: 1 })).toStrictEqual({ title: 'Hello', views: 3 });
  expect(JSON.parse(JSON.stringify([post({ author: new Author() })]))).toEqual([
    { title: 'Hello', tag: 'Hello:t', author: ANN },
  ]);
});

it('leaves out confirmations at any depth, renamed or not', () => {
  const author = new Author();
  const record = post({
    author,
    readers: [author, author],
    roles: new Map([['a', author]]),
    more: { set: new Set([author]) },
  });
  expect(serialize(record, { except: ['title', 'tag'] })).toStrictEqual({
    author: ANN,
    readers: [ANN, ANN],
    roles: { a: ANN },
    more: { set: [ANN] },
  });
});

it('holds to the @Exclude of a subclass in a nested place', () => {
  const record = post({ author: new Editor(), readers: [new Author(), new Editor()] });
  expect(serialize(record, { only: ['author', 'readers'] })).toStrictEqual({ author: ANN, readers: [ANN, ANN] });
  expect(instanceToPlain(record).author).not.toHaveProperty('salary');
});

it('holds to the decorators of records in a Map, through cycles and short of a transform', () => {
  class Team {
    @Transform(({ value }) => new Map([...value].map(([key, { email }]) => [key, { email }]))) brief = new Map([
      ['a', new Author()],
    ]);
    members = new Map([['a', [build(Editor, { team: this })]]]);
  }
  expect(serialize(new Team())).toStrictEqual({ brief: { a: { email: ANN.email } }, members: { a: [ANN] } });
});

it('selects by property name, and lets transforms see the whole record', () => {
  expect(serialize(new Author(), { except: 'fullName' })).toStrictEqual({ email: ANN.email });
  expect(serialize(new Author(), { only: ['fullName', 'digest', 'again'] })).toStrictEqual({ full_name: 'Ann Lee' });
  expect(serialize(post(), { only: 'tag' })).toStrictEqual({ tag: 'Hello:t' });
  expect(serialize(post(), { only: [] })).toStrictEqual({});
});

it('adds methods and getters', () => {
  expect(serialize(post({ readers: [new Author()] }), { only: [], methods: ['slug', 'firstReader'] })).toStrictEqual({
    slug: 'hello',
    firstReader: ANN,
  });
});

it('includes related records, each with its own selection', () => {
  const record = post({
    author: new Author(),
    readers: [new Author()],
    roles: new Map([['a', new Author()]]),
    reviewer: new Author(),
  });
  const brief = { only: 'email', methods: 'initials' };
  const shown = { email: ANN.email, initials: 'AL' };
  const include = ['author', 'reviewer', { readers: brief, roles: brief, firstReader: brief }];
  expect(serialize(record, { only: 'title', include } as never)).toStrictEqual({
    title: 'Hello',
    author: ANN,
    readers: [shown],
    roles: { a: shown },
    firstReader: shown,
  });
});

it('wraps in a root, for each record of a list', () => {
  expect(serialize([post()], { only: 'title', root: true })).toEqual([{ blog_post: { title: 'Hello' } }]);
  expect(serialize(post(), { only: 'title', root: 'data' })).toEqual({ data: { title: 'Hello' } });
});

it('leaves out a reference back, and keeps dates, null and a URL', () => {
  const record = post({ at: new Date(5), none: null, url: new URL('https://example.com/') });
  record.more = [record, new Author()];
  expect(serialize(record, { except: ['title', 'tag'] })).toStrictEqual({
    at: new Date(5),
    none: null,
    url: 'https://example.com/',
    more: [ANN],
  });
});

it('calls no handler that a field holds, but does call an exposed method', () => {
  class Form extends Model {
    #count = 0;
    submit = jest.fn();
    @Expose() next() {
      return this.#count + 1;
    }
  }
  const form = new Form();
  expect(JSON.stringify(form)).toBe('{"next":1}');
  expect(form.submit).not.toHaveBeenCalled();
});

it.each([
  [{ exept: 'title' }, /unknown option "exept"/],
  [{ except: 'titel' }, /BlogPost has no member "titel"/],
  [{ methods: 'slugg' }, /no member "slugg"/],
  [{ include: { author: { except: 'full_name' } } }, /Author has no member "full_name"/],
  [{ include: { author: { root: true } } }, /include "author": unknown option "root"/],
])('refuses %j', (options, message) => {
  expect(() => serialize(post({ author: new Author() }), options as never)).toThrow(message);
});

it('refuses what is no record', () => {
  expect(() => serialize([null])).toThrow(/give a record/);
});
