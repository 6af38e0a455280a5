import { Attribute, decorate, Each, Nested, parse, Presence, recordOf, validate, Validate } from 'proviso';
import { build, check, found, holderOf, PATHS } from '../helpers';

class Node {
  @Attribute('string') name;
  @Nested(() => Node) next;
  @Nested(() => [Node]) children;
  @Attribute('json') data;
  @Attribute(['integer']) numbers;
}

class Item {
  @Presence() sku: string;
}

function nest(levels, wrap, innermost = {}) {
  let value = innermost;
  for (let level = 1; level < levels; level++) value = wrap(value);
  return value;
}

const codesOf = ({ errors }) => [...new Set([...errors].map(({ code }) => code))];

describe.each([...PATHS, { classTransformer: true }, { coerce: true }])('parse with %o', (options) => {
  it.each([
    ['records', (next) => ({ next })],
    ['lists of records', (child) => ({ children: [child] })],
    ['JSON objects', (data) => ({ data })],
    ['JSON arrays', (data) => ({ data: [data.data ?? 1] })],
  ])('refuses 20,000 levels of %s', (_, wrap) => {
    expect(codesOf(parse(Node, nest(20_000, wrap), options))).toEqual(['too_deep']);
  });

  it.each([(next) => ({ next }), (data) => ({ data })])('takes exactly maxDepth levels', (wrap) => {
    expect(validate(parse(Node, nest(100, wrap), options).orThrow()).valid).toBe(true);
    expect(codesOf(parse(Node, nest(101, wrap), options))).toEqual(['too_deep']);
    expect(parse(Node, nest(101, wrap), { ...options, limits: { maxDepth: 101 } }).valid).toBe(true);
  });

  it('ends on input that contains itself', () => {
    const input = { children: [] };
    input.children.push(input, input);
    expect(codesOf(parse(Node, input, options))).toEqual(['too_deep']);
    const forked = {};
    const Fork = decorate(class Fork {}, { a: [Nested(() => Fork)], b: [Nested(() => Fork)] });
    expect(parse(Fork, Object.assign(forked, { a: forked, b: forked }), options).valid).toBe(false);
  });

  it('reads exactly maxValues values', () => {
    const within = (input, maxValues) => codesOf(parse(Node, input, { ...options, limits: { maxValues } }));
    for (const input of [{ numbers: [1, 2, 3] }, { data: [1, 2, 3] }, { children: [{ name: 'a' }, {}] }]) {
      expect([within(input, 4), within(input, 3)]).toEqual([[], ['too_large']]);
    }
  });
});

describe.each(PATHS)('with %o', (options) => {
  const Basket = holderOf(Nested(() => [Item]));

  it.each([[5], [{}], [{ sku: '' }], [{ sku: 5 }]])('stops at maxErrors on 500,000 of %j', (element) => {
    const { valid, errors } = parse(Basket, { value: Array(500_000).fill(element) }, options);
    expect([valid, errors.size, errors.truncated]).toEqual([false, 1000, true]);
    expect([...errors].at(-1).path.slice(0, 2)).toEqual(['value', 999]);
  });

  it('sets truncated only where there were more', () => {
    const truncated = (count) =>
      parse(Basket, { value: Array(count).fill({ sku: 5 }) }, { ...options, limits: { maxErrors: 3 } }).errors
        .truncated;
    expect([truncated(3), truncated(4)]).toEqual([false, true]);
  });

  it('truncates warnings only where there were more', () => {
    const truncated = (count) =>
      check(Each(Presence({ warning: true })), Array(count).fill(''), {}, { ...options, limits: { maxErrors: 3 } })
        .warnings.truncated;
    expect([truncated(3), truncated(4)]).toEqual([false, true]);
  });

  it('takes Infinity for no limit', () => {
    const { errors } = parse(Basket, { value: Array(1001).fill({}) }, { ...options, limits: { maxErrors: Infinity } });
    expect([errors.size, errors.truncated]).toEqual([1001, false]);
  });

  it('counts the scalar attributes of the last record that it reads', () => {
    const Pair = decorate(class {}, { a: [Attribute('integer')], b: [Attribute('integer')] });
    const within = (maxValues) => codesOf(parse(Pair, { a: 1, b: 2 }, { ...options, limits: { maxValues } }));
    expect([within(2), within(1)]).toEqual([[], ['too_large']]);
  });

  it('counts once the elements of a list that have custom rules', () => {
    const Custom = decorate(class {}, {}, [Validate(() => {})]);
    const within = (maxValues) =>
      codesOf(
        check(
          Nested(() => [Custom]),
          [new Custom(), new Custom()],
          {},
          { ...options, limits: { maxValues } },
        ),
      );
    expect([within(2), within(1)]).toEqual([[], ['too_large']]);
  });

  it('counts single nested records in validate', () => {
    const Link = decorate(class {}, { next: [Nested(() => Link)] });
    const chain = nest(4, (next) => build(Link, { next }), new Link());
    const within = (limits) => codesOf(validate(chain, { ...options, limits }));
    expect([within({ maxValues: 3 }), within({ maxValues: 2 })]).toEqual([[], ['too_large']]);
    expect([within({ maxDepth: 4 }), within({ maxDepth: 3 })]).toEqual([[], ['too_deep']]);
  });

  it('counts a list and its elements in validate, against both limits', () => {
    const within = (limits) =>
      codesOf(
        validate(build(Basket, { value: [build(Item, { sku: 'a' }), build(Item, { sku: 'b' })] }), {
          ...options,
          limits,
        }),
      );
    expect([within({ maxValues: 2 }), within({ maxValues: 1 })]).toEqual([[], ['too_large']]);
    expect([within({ maxDepth: 3 }), within({ maxDepth: 2 })]).toEqual([[], ['too_deep']]);
  });

  it('never passes a list that it gave up reading', () => {
    const Pair = decorate(class {}, { a: [Attribute('integer')], b: [Attribute('integer')] });
    const input = { value: [{ b: 'x' }, { b: 'x' }, { a: 'x' }] };
    expect(
      parse(holderOf(Nested(() => [Pair])), input, { ...options, only: 'value.a', limits: { maxErrors: 1 } }).valid,
    ).toBe(false);
  });

  it('bounds unknown keys, errors and warnings from rules', () => {
    const limits = { maxErrors: 2 };
    expect(parse(Node, { a: 1, b: 1, c: 1 }, { ...options, limits, unknown: 'reject' }).errors).toMatchObject({
      size: 2,
      truncated: true,
    });
    expect(check(Each(Presence()), ['', '', ''], {}, { ...options, limits }).errors).toMatchObject({
      size: 2,
      truncated: true,
    });
    expect(check(Each(Presence({ warning: true })), ['', '', ''], {}, { ...options, limits })).toMatchObject({
      valid: true,
      warnings: { size: 2, truncated: true },
    });
    const Noisy = decorate(class {}, {}, [Validate((_, { errors }) => [1, 2, 3].map(() => errors.addToBase()))]);
    expect(validate(new Noisy(), { ...options, limits }).errors).toMatchObject({ size: 2, truncated: true });
  });

  it('applies the limits in validate', () => {
    expect(
      codesOf(
        validate(
          nest(20_000, (next) => build(Node, { next })),
          options,
        ),
      ),
    ).toEqual(['too_deep']);
    const data = {};
    expect(found(validate(build(Node, { data: Object.assign(data, { data }) }), options))).toEqual(['data:too_deep']);
    const { errors } = validate(build(Basket, { value: [new Item(), new Item(), new Item()] }), {
      ...options,
      limits: { maxValues: 2 },
    });
    expect(errors.fullMessages()).toEqual(['Holder is too large (maximum is 2 values)']);
  });
});

it('refuses a form key of 20,000 levels', () => {
  expect(codesOf(parse(Node, new URLSearchParams([[`next${'[next]'.repeat(20_000)}`, 'x']])))).toEqual(['too_deep']);
});

it.each(['number', 'integer', 'bigint', 'decimal', 'date', 'datetime', 'boolean'])(
  'refuses a megabyte of digits as %s',
  (type) => {
    for (const coerce of [false, true])
      expect(found(parse(holderOf(Attribute(type)), { value: '9'.repeat(2 ** 20) }, { coerce }))).toEqual([
        'value:invalid_type',
      ]);
  },
);

it('cuts short a key that a thousand errors would repeat', () => {
  const { errors } = parse(holderOf(Attribute(recordOf(['string']))), {
    value: { ['k'.repeat(95_000)]: Array(1000).fill(1) },
  });
  expect([...errors][0].path).toEqual(['value', `${'k'.repeat(256)}…`, 0]);
  expect(JSON.stringify(errors).length).toBeLessThan(1_000_000);
});
