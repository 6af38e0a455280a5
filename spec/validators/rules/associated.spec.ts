import {
  abort,
  Associated,
  Attribute,
  BeforeValidation,
  decorate,
  Each,
  Length,
  Nested,
  Presence,
  Satisfies,
  validate,
  validateAsync,
  Validates,
} from 'proviso';
import { build, check, codes, found, holderOf } from '../../helpers';

class Page {
  @Presence() @Length({ maximum: 3, warning: true }) text;
  @Presence({ on: 'print' }) paper;
  @BeforeValidation({ if: (page) => page.text === 'halt' }) stop() {
    abort();
  }
}

const good = () => build(Page, { text: 'a' });
const bad = () => new Page();

it('gives one error, however many children are bad', () => {
  expect(check(Associated(), [good(), bad(), bad()]).errors.fullMessages()).toEqual(['Value is invalid']);
  for (const value of [bad(), new Set([bad()]), new Map([[1, bad()]]), { first: bad() }])
    expect(codes(Associated(), value)).toEqual(['invalid']);
  for (const value of [null, good(), [], [good(), null]]) expect(codes(Associated(), value)).toEqual([]);
});

it('passes the context down and the warnings up', () => {
  expect(codes(Associated(), good(), {}, { context: 'print' })).toEqual(['invalid']);
  expect(check(Associated(), build(Page, { text: 'long' })).warnings.has('value.text')).toBe(true);
});

it('takes a halted child for invalid, without halting', () => {
  expect(check(Associated(), build(Page, { text: 'halt' }))).toMatchObject({ valid: false, halted: false });
});

it('takes a halted child for invalid each time it is met, and at any depth', () => {
  const halting = build(Page, { text: 'halt' });
  expect(found(check(Each(Associated()), [halting, halting]))).toEqual(['value[0]:invalid', 'value[1]:invalid']);
  const parent = build(holderOf(Nested(() => Page)), { value: halting });
  expect(check(Associated(), parent)).toMatchObject({ valid: false, halted: false });
});

it('checks plain objects against the class that @Nested declares', () => {
  const rules = [Nested(() => [Page]), Validates({ associated: true })];
  expect([[{ text: 'a' }], [{}]].map((value) => codes(rules, value))).toEqual([[], ['invalid']]);
  expect(codes([Attribute('json'), Associated()], { text: 'a' })).toEqual(['invalid']);
});

it('marks each bad element under @Each beside @Nested', () => {
  expect(found(check([Nested(() => [Page]), Each(Associated())], [good(), bad()]))).toEqual(['value[1]:invalid']);
});

it('checks no further child once the run has its first error', () => {
  const spy = jest.fn();
  const Child = decorate(holderOf(Presence()), {}, [BeforeValidation(spy)]);
  expect(codes(Associated(), [new Child(), new Child()], {}, { stopAtFirstError: true })).toEqual(['invalid']);
  expect(spy).toHaveBeenCalledTimes(1);
});

it('never passes what it cannot check', () => {
  for (const value of ['text', [{ text: 'a' }], [5]]) expect(codes(Associated(), value)).toEqual(['invalid']);
  expect(() => codes(Associated(), new (class Bare {})())).toThrow(/Bare: the class has no declarations/);
});

it('does not let hidden errors use up the limits', () => {
  const result = check(
    [Associated(), Length({ maximum: 1 })],
    [bad(), bad(), bad(), bad()],
    {},
    { limits: { maxErrors: 2 } },
  );
  expect(found(result)).toEqual(['value:invalid', 'value:too_long']);
  expect(result.errors.truncated).toBe(false);
  expect(codes(Associated(), [bad()], {}, { stopAtFirstError: true })).toEqual(['invalid']);
});

it('marks each bad element under @Each, a shared one too', () => {
  const shared = bad();
  expect(found(check(Each(Associated()), [shared, good(), shared]))).toEqual(['value[0]:invalid', 'value[2]:invalid']);
});

it('ends on records that refer to each other', () => {
  class Author {
    @Presence() name = 'Ann';
    @Associated() books = [];
  }
  class Book {
    @Presence() title = 'Title';
    @Associated() author;
  }
  const author = new Author();
  author.books.push(build(Book, { author }));
  expect(validate(author).valid).toBe(true);
  author.name = '';
  expect(found(validate(author))).toEqual(['name:blank']);
  expect(found(validate(author.books[0]))).toEqual(['author:invalid']);
});

it('awaits async children', async () => {
  const Child = holderOf(Satisfies(async (value) => value));
  const parent = (value) => build(holderOf(Associated()), { value: [build(Child, { value })] });
  expect([(await validateAsync(parent(true))).valid, (await validateAsync(parent(false))).valid]).toEqual([
    true,
    false,
  ]);
});
