import { anyOf, Attribute, decorate, Nested, parse, recordOf } from 'proviso';
import { found, holderOf, PATHS } from '../helpers';

const Price = decorate(class {}, { amount: [Attribute('decimal')] });
const untouched = new File([], '', { type: 'application/octet-stream' });
const photo = new File(['abc'], 'a.png', { type: 'image/png' });

describe.each(PATHS)('under %j', (path) => {
  const read = (decorator, value, coerce = {}) => parse(holderOf(decorator), { value }, { ...path, coerce });

  it.each([
    ['an empty field for an unknown value as missing', Attribute('unknown'), '', undefined],
    ['a list of one for an unknown value as it is', Attribute('unknown'), ['a'], ['a']],
    ['spaces for JSON as they are', Attribute('json'), ' ', ' '],
    ['a lone carriage return as a line break', Attribute('string'), 'a\rb', 'a\nb'],
    ['an array with gaps by its numbers', Attribute(recordOf('integer')), Object.assign([], { 3: '1' }), { 3: 1 }],
    ['a number among separated ones', Attribute(['integer'], { separator: ',' }), [1, '2,3'], [1, 2, 3]],
    ['a list of empty fields as an empty list', Attribute(['integer']), ['', ''], []],
    ['a comma in a list of text', Attribute(['string']), '1,2', ['1,2']],
    ['a file beside an untouched input', Attribute(['file']), [untouched, photo], [photo]],
    ['one value for the single value of an anyOf', Attribute(anyOf(['integer'], 'integer')), '1', 1],
    [
      'an object for the record of an anyOf',
      Attribute(anyOf('integer', recordOf('integer'))),
      { a: '1', b: '' },
      { a: 1 },
    ],
    ['one value past the record of an anyOf', Attribute(anyOf(recordOf('string'), 'string')), '{"a":"b"}', '{"a":"b"}'],
    ['JSON text after spaces', Nested(() => Price), ' {"amount":"1.250"}', { amount: '1.250' }],
  ])('reads %s', (_, decorator, value, expected) => {
    expect(read(decorator, value).orThrow()).toEqual({ value: expected });
  });

  it.each([
    ['no value at all for a boolean', Attribute('boolean'), []],
    ['the text null for a record', Nested(() => Price), 'null'],
    ['numbers with a comma and a space between them', Attribute(['integer']), '101, 102'],
  ])('refuses %s', (_, decorator, value) => {
    expect(found(read(decorator, value))).toEqual(['value:invalid_type']);
  });

  it.each(['1.250', '-125.000'])('refuses "%s" in JSON text under a decimal comma', (amount) => {
    const { errors } = read(
      Nested(() => Price),
      JSON.stringify({ amount }),
      { decimal: ',' },
    );
    expect(errors.toJSON()).toMatchObject([{ details: { reason: 'ambiguous_separator' } }]);
  });

  it('takes no JSON text for the input as a whole', () => {
    expect(found(parse(Price, '{"amount":"1"}', { ...path, coerce: true }))).toEqual(['base:invalid_type']);
  });
});
