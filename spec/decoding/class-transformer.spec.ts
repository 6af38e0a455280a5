import { Exclude, Expose, plainToInstance, Transform, Type } from 'class-transformer';
import { Attribute, mapOf, Nested, parse, Presence, recordOf, validate } from 'proviso';
import { found } from '../helpers';

class Tag {
  @Transform(({ value }) => `${value}!`) @Presence() label: string;
  @Attribute('integer') weight = 1;
  note = 'undeclared';
}

class Post {
  @Expose({ name: 'post_title' }) @Attribute('string') title;
  @Type(() => Number) @Attribute('integer') views;
  @Exclude() @Attribute('string') secret;
  @Expose({ groups: ['admin'] }) @Attribute('boolean') pinned;
  @Attribute('string', { input: false }) token = 'own';
  @Attribute('string', { from: 'by_line' }) byline;
  @Attribute('string') slug = `${Math.random()}`;
  @Nested(() => Tag) main;
  @Nested(() => [[Tag]]) grid;
  @Nested(() => recordOf(Tag)) byName;
  @Nested(() => mapOf(Tag)) byId;
  @Nested(() => [{ discriminator: 'kind', types: () => ({ tag: Tag }) }]) mixed;
}

const tag = { label: 'a' };
const nested = { main: tag, grid: [[tag]], byName: { x: tag }, byId: { x: tag }, mixed: [{ kind: 'tag', ...tag }] };
const tagsOf = (post) =>
  [post.main, post.grid[0][0], post.byName.x, post.byId.get('x'), post.mixed[0]].map((each) => [
    each.constructor,
    each.label,
  ]);
const transformed = (input, options?) => parse(Post, input, { classTransformer: true, ...options });

it('builds every nested shape in plainToInstance', () => {
  const post = plainToInstance(Post, nested);
  expect(tagsOf(post)).toEqual(Array(5).fill([Tag, 'a!']));
  expect(validate(post).valid).toBe(true);
});

it('is left out of parse unless asked for', () => {
  expect(parse(Post, { post_title: 'a', main: tag }).orThrow()).toMatchObject({
    title: undefined,
    main: { label: 'a' },
  });
});

it('applies each decorator once, before the type checks', () => {
  const input = { post_title: 'a', views: '5', secret: 'x', pinned: true, token: 'x', by_line: 'Ann', ...nested };
  const before = structuredClone(input);
  const post = transformed(input).orThrow();
  expect(post).toMatchObject({
    title: 'a',
    views: 5,
    secret: undefined,
    pinned: undefined,
    token: 'own',
    byline: 'Ann',
  });
  expect(tagsOf(post)).toEqual(Array(5).fill([Tag, 'a!']));
  expect(input).toEqual(before);
  expect(transformed(input, { classTransformer: { groups: ['admin'] } }).orThrow().pinned).toBe(true);
  expect(parse([Tag], [tag], { classTransformer: true }).orThrow()[0].label).toBe('a!');
});

it('still checks types', () => {
  expect(
    found(
      transformed({ post_title: {}, views: 'x', main: [], grid: [[null]], byName: 'x', mixed: [null, { kind: 'no' }] }),
    ),
  ).toEqual(
    ['title', 'views', 'main', 'grid[0][0]', 'byName', 'mixed[0]']
      .map((name) => `${name}:invalid_type`)
      .concat('mixed[1].kind:unknown_tag'),
  );
  for (const body of [null, 'x', []]) expect(found(transformed(body))).toEqual(['base:invalid_type']);
});

it('does not take defaults for input', () => {
  expect(JSON.parse(JSON.stringify(transformed({ main: tag }, { partial: true }).orThrow()))).toEqual({
    main: { label: 'a!' },
  });
  expect(JSON.parse(JSON.stringify(transformed({ post_title: 'a' }, { partial: true }).orThrow()))).toEqual({
    title: 'a',
  });
  expect(found(transformed({ post_title: 'a', main: { ...tag, stray: 1 } }, { unknown: 'reject' }))).toEqual([
    'main.stray:unknown',
  ]);
});

it('does not throw on an object that cannot be converted', () => {
  expect(found(transformed({ views: { valueOf: 1, toString: 1 } }))).toEqual(['views:invalid_type']);
});
