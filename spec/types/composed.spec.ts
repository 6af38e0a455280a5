import {
  anyOf,
  Attribute,
  Each,
  Length,
  Nested,
  nullable,
  oneOf,
  Presence,
  recordOf,
  tuple,
  ValidatorEngine,
} from 'proviso';
import { toJsonSchema } from 'proviso/schema';
import { build, found, holderOf, PATHS } from '../helpers';

enum Level {
  Low,
  High = 5,
}

describe.each(PATHS)('with %o', (path) => {
  const engine = new ValidatorEngine(path);
  const parsed = (type, value, options?) => engine.parse(holderOf(Attribute(type)), { value }, options);
  const read = (type, value, options?) => parsed(type, value, options).orThrow().value;
  const checked = (type, value) => found(engine.validate(build(holderOf(Attribute(type)), { value })));

  describe('oneOf', () => {
    it("takes a numeric enum's numbers, and not their names", () => {
      expect([read(oneOf(Level), 0), found(parsed(oneOf(Level), 'Low')), found(parsed(oneOf(Level), '5'))]).toEqual([
        0,
        ['value:invalid_type'],
        ['value:invalid_type'],
      ]);
    });

    it('reads a choice from a query', () => {
      const Search = holderOf(Attribute([oneOf(Level)]));
      expect(engine.parse(Search, new URLSearchParams('value=5&value=0')).orThrow().value).toEqual([5, 0]);
      expect([
        read(oneOf('a', true), ' a ', { coerce: true }),
        read(oneOf('a', true), 'true', { coerce: true }),
      ]).toEqual(['a', true]);
    });

    it('lists the choices', () => {
      expect(parsed(oneOf(['s', 'm']), 'x').errors.toJSON()).toMatchObject([
        { details: { allowed: ['s', 'm'] }, message: 'must be one of: s, m' },
      ]);
      expect([checked(oneOf('s', 1), 1), checked(oneOf('s', 1), '1')]).toEqual([[], ['value:invalid_type']]);
    });
  });

  describe('anyOf', () => {
    it('takes the first type that fits, and under coerce one that fits as it stands', () => {
      expect([5, '5'].map((value) => read(anyOf('number', 'string'), value, { coerce: true }))).toEqual([5, '5']);
      expect(read(anyOf('boolean', 'integer'), '7', { coerce: true })).toBe(7);
      expect(read(anyOf('date', 'string'), '2024-02-29')).toEqual(new Date('2024-02-29'));
      expect(read(anyOf('decimal', 'boolean'), '1.250', { coerce: { decimal: ',' } })).toBe('1250');
    });

    it('may hold lists, and gives one error', () => {
      const type = anyOf('string', ['string']);
      expect([read(type, 'a'), read(type, ['a']), checked(type, ['a'])]).toEqual(['a', ['a'], []]);
      expect(parsed(type, [1]).errors.fullMessages()).toEqual(['Value must be of one of these types: string, list']);
    });

    it('keeps to the limits', () => {
      expect(found(parsed(anyOf('string', ['string']), ['a', 'b', 'c'], { limits: { maxValues: 2 } }))).toEqual([
        'base:too_large',
      ]);
    });
  });

  it('checks a tuple by position, and its length', () => {
    const pair = tuple('string', 'date');
    expect(read(pair, ['a', '2024-02-29'])).toEqual(['a', new Date('2024-02-29')]);
    expect([found(parsed(pair, [null, 'x'])), checked(pair, ['a', 'b'])]).toEqual([
      ['value[0]:invalid_type', 'value[1]:invalid_type'],
      ['value[1]:invalid_type'],
    ]);
    expect(parsed(pair, ['a']).errors.toJSON()).toMatchObject([
      { code: 'wrong_length', message: 'is the wrong length (should be 2 items)' },
    ]);
  });

  it('has holes where a type is nullable, which rules skip', () => {
    const Holes = holderOf(Attribute([nullable('string')]), Each(Length({ minimum: 2 })));
    expect(found(engine.parse(Holes, { value: ['ab', null, 'a'] }))).toEqual(['value[2]:too_short']);
    expect([checked([nullable('integer')], [1, null]), checked([nullable('integer')], [undefined])]).toEqual([
      [],
      ['value[0]:invalid_type'],
    ]);
    const Line = holderOf(Attribute('string'), Presence());
    expect(found(engine.parse(holderOf(Nested(() => [nullable(Line)])), { value: [null, {}] }))).toEqual([
      'value[1].value:blank',
    ]);
  });

  it('takes null for JSON', () => {
    expect([read(['json'], [null]), read(recordOf('json'), { a: null }), checked(['json'], [null])]).toEqual([
      [null],
      { a: null },
      [],
    ]);
  });

  it('takes an unknown value as it is', () => {
    const value = new Map([[1, () => {}]]);
    expect(read('unknown', value)).toBe(value);
    expect(read(['unknown'], [value, null])).toEqual([value, null]);
  });

  it('takes an Invalid Date from a cast for a refusal', () => {
    expect(found(parsed((input) => new Date(input), 'nonsense'))).toEqual(['value:invalid_type']);
  });
});

it.each([
  ['draft-2020-12', { prefixItems: [{ type: 'string' }, { type: 'boolean' }] }],
  ['draft-07', { items: [{ type: 'string' }, { type: 'boolean' }] }],
  ['openapi-3.0', { items: { anyOf: [{ type: 'string' }, { type: 'boolean' }] } }],
])('writes a tuple as %s does', (target, expected) => {
  const { properties } = toJsonSchema(holderOf(Attribute(tuple('string', 'boolean'), { required: true })), { target });
  expect(properties.value).toEqual({ type: 'array', minItems: 2, maxItems: 2, ...expected });
});

it.each([
  [() => oneOf(), /give an enum/],
  [() => oneOf(undefined), /circular import/],
  [() => oneOf('a', {}), /give an enum/],
  [() => anyOf('string'), /two or more/],
  [() => tuple(), /one or more/],
  [() => holderOf(Attribute(tuple(class Line {}))), /For a class, use @Nested/],
  [() => toJsonSchema(holderOf(Nested(() => oneOf('a')))), /hold no records/],
  [() => toJsonSchema(holderOf(Nested(() => tuple(holderOf(Attribute('string')))))), /hold no records/],
])('refuses a mistake: %#', (declare, message) => {
  expect(declare).toThrow(message);
});
