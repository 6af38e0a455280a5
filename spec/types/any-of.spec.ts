import { anyOf, Attribute, Dto, decorate, nullable, oneOf, parse, validate } from 'proviso';
import { build, codes, found, holderOf } from '../helpers';

const read = (type, value, options?) => parse(holderOf(Attribute(type)), { value }, options);
const valueOf = (type, value, options?) => read(type, value, options).orThrow().value;

it('takes null in a list where one of its types does', () => {
  expect(valueOf([anyOf(nullable('integer'), 'boolean')], [1, null])).toEqual([1, null]);
});

it('lets a @Dto attribute be null where one of its types is nullable', () => {
  const Holder = decorate(class {}, { value: [Attribute(anyOf(nullable('integer'), 'boolean'))] }, [Dto()]);
  expect(found(parse(Holder, { value: null }))).toEqual([]);
});

it('leaves text as it stands under a decimal comma, where one of its types takes text', () => {
  expect(valueOf(anyOf('number', 'string'), '1,5', { coerce: { decimal: ',' } })).toBe('1,5');
});

it('prefers a list that takes its elements as they stand', () => {
  expect(valueOf(anyOf(['integer'], ['string']), ['1'], { coerce: true })).toEqual(['1']);
});

it('coerces the elements of a list where no type takes them as they stand', () => {
  expect(valueOf(anyOf(['integer'], ['boolean']), ['2'], { coerce: true })).toEqual([2]);
});

it('goes on to the next type after a list of choices', () => {
  expect(valueOf(anyOf(oneOf('all'), 'integer'), 3)).toBe(3);
});

it.each([
  ['scalars', anyOf('integer', 'boolean'), true],
  ['a list and a scalar', anyOf(['integer'], 'boolean'), [1]],
])('checks a choice of %s in validate', (_, type, good) => {
  expect([good, 'x'].map((value) => codes(Attribute(type), value))).toEqual([[], ['invalid_type']]);
});

it('leaves nil to the rules', () => {
  const Holder = holderOf(Attribute(anyOf(['integer'], 'boolean')));
  expect(found(validate(build(Holder, { value: null }), { compile: false }))).toEqual([]);
});

it('tries each type on the input as it stands before it coerces, also beside a list', () => {
  expect(valueOf(anyOf('integer', 'string', ['string']), '1', { coerce: true })).toBe('1');
});
